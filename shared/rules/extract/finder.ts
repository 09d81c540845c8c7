import { csvLine } from '../../tables/csv-out';
import { isAscii } from '../text/characters';
import { eachLine } from '../text/each-line';
import { inField } from '../kinds/kind';
import { asShown, attributeReader, textReader, type OnValue } from '../markup/read';
import { compilePattern } from '../pattern/pattern';
import { pairsRewriter } from '../rewrite/literals';
import { contentScopes } from '../core/scope';
import { parseScript } from '../sed/parse';
import { compileProgram } from '../sed/program';
import { printScript } from '../sed/run';
import { SeenLines } from '../text/seen-lines';
import { factGroups } from '../template/tokens';
import type { FactGroup, Needles, RuleFile, StackOptions, TextInput } from '../core/types';
import type { Backlog } from './backlog';
import type { OnFound } from './found';
import { linesThat, matchesByLine, matchesInWhole } from './matches';
import type { Query } from './query';

/** A compiled query. */
export interface Finder {
  /** The query is not filled in yet. */
  isEmpty: boolean;
  /** Each group's name or number. */
  groups: string[];
  needs: readonly FactGroup[];
  /** A result is its groups alone, and its text is their row of CSV. */
  givesRecords: boolean;
  /** Each file is a result, and none is read. */
  givesFiles: boolean;
  /** It counts, or drops repeats, so one finder must see all files in order. */
  counts: boolean;
  /** A file that holds none of these gives nothing. */
  needles: Needles | null;
  beyondAscii: boolean;
  /** Its input may be cut anywhere, not only after a line. */
  readsMarkup: boolean;
  /** With a backlog, it may leave work there, which the caller must finish before it writes on or ends. */
  open(file: RuleFile, onFound: OnFound, backlog?: Backlog): TextInput;
}

const NO_GROUPS: readonly string[] = [];
const NOTHING: Finder = {
  isEmpty: true,
  groups: [],
  givesRecords: false,
  givesFiles: false,
  needs: [],
  counts: false,
  needles: null,
  beyondAscii: false,
  readsMarkup: false,
  open: () => ({ write: () => undefined, end: () => undefined }),
};
const PLAIN: Finder = { ...NOTHING, isEmpty: false };

function matchFinder({ pattern: source, regex, ignoreCase, word, wholeLines, dialect, wholeFile }: Query): Finder {
  if (source === '') return NOTHING;
  const pattern = inField('pattern', () => compilePattern(source, { dialect: regex ? dialect : 'plain', ignoreCase, word }));
  const { groupCount, groupNames, needles, beyondAscii } = pattern;
  if (wholeLines) {
    const holds = (line: string, ending: string): boolean => pattern.test(pattern.rawEndings ? line + ending.replace('\n', '') : line);
    return { ...PLAIN, needles, beyondAscii, open: (_file, onFound) => linesThat(holds, onFound) };
  }
  const groups = groupNames.length === groupCount ? groupNames : Array.from({ length: groupCount }, (_, index) => String(index + 1));
  const find = wholeFile ? matchesInWhole : matchesByLine;
  return {
    ...PLAIN,
    groups,
    needles,
    beyondAscii,
    open: (_file, onFound, backlog) => find(pattern, onFound, backlog),
  };
}

function listFinder({ items, ignoreCase, word }: Query, options: StackOptions): Finder {
  const deletions = items.flatMap((item): [string, string][] => (item === '' ? [] : [[item, '']]));
  if (deletions.length === 0) return NOTHING;
  const deleter = pairsRewriter(deletions, { ignoreCase, word, forNames: false });
  const scopeOf = contentScopes(options);
  return {
    ...PLAIN,
    needles: deleter.needles,
    beyondAscii: deleter.beyondAscii,
    open(file, onFound) {
      const scope = scopeOf(file);
      return linesThat((line) => {
        let holdsOne = false;
        deleter.rewrite(line, scope, { replace: () => void (holdsOne = true) });
        return holdsOne;
      }, onFound);
    },
  };
}

async function scriptFinder({ script, dialect, wholeFile }: Query, options: StackOptions): Promise<Finder> {
  if (script.trim() === '') return NOTHING;
  const tokens = new Set<string>();
  const parsed = inField('script', () => parseScript(script, { dialect, quiet: true }));
  const program = await compileProgram(parsed, { tokens });
  const scopeOf = contentScopes(options);
  return {
    ...PLAIN,
    needs: factGroups(tokens),
    counts: tokens.has('n') || tokens.has('n.folder') || tokens.has('n.target'),
    beyondAscii: /[^\0-\x7f]/.test(script),
    open(file, onFound) {
      let isUnended = false;
      return printScript(program, scopeOf(file), wholeFile, (printed, line) => {
        // sed ends a last line that had no ending only when it prints more. That ending is no result of its own.
        eachLine(isUnended ? printed.replace(/^\n/, '') : printed, (text) => onFound({ text, line, groups: NO_GROUPS }));
        isUnended = !printed.endsWith('\n');
      });
    },
  };
}

async function recordFinder(selector: string, typed: string[]): Promise<Finder> {
  const [{ compileSelection }, { compileField, recordReader }] = await Promise.all([
    import('../markup/select'),
    import('../markup/records'),
  ]);
  const selection = compileSelection(selector, typed);
  const fields = typed.map(compileField);
  return {
    ...PLAIN,
    groups: fields.map(({ heading }) => heading),
    givesRecords: true,
    beyondAscii: !isAscii(selector + typed.join('')),
    readsMarkup: true,
    open: (file, onFound) =>
      selection(
        file.path,
        recordReader(fields, (groups, { line }) => onFound({ text: csvLine(groups).slice(0, -1), line, groups })),
      ),
  };
}

async function elementFinder({ selector, attribute, fields: typed }: Query, inner: Finder | null): Promise<Finder> {
  const fields = typed.filter((field) => field.trim() !== '');
  if (!inner && fields.length > 0) return recordFinder(selector, fields);
  const selection = (await import('../markup/select')).compileSelection(selector);
  const report = (file: RuleFile, onFound: OnFound): OnValue => {
    if (!inner)
      return (text, element) => onFound({ text: attribute === '' ? asShown(text, element) : text, line: element.line, groups: NO_GROUPS });
    return (text, { line }) => {
      const input = inner.open(file, (found) => onFound({ ...found, line: line + found.line - 1 }));
      if (text !== '') input.write(text);
      input.end();
    };
  };
  return {
    ...(inner ?? PLAIN),
    // Text may be written with entities, or broken up by tags.
    needles: null,
    beyondAscii: (inner?.beyondAscii ?? false) || !isAscii(selector),
    readsMarkup: true,
    open(file, onFound) {
      const onValue = report(file, onFound);
      return selection(file.path, attribute === '' ? textReader(inner === null, onValue) : attributeReader(attribute, onValue));
    },
  };
}

function withoutRepeats(finder: Finder): Finder {
  const seen = new SeenLines();
  const open: Finder['open'] = (file, onFound, backlog) =>
    finder.open(file, (found) => void (seen.add([found.text, ...found.groups].join('\0')) || onFound(found)), backlog);
  return { ...finder, counts: true, open };
}

async function textFinder(query: Query, options: StackOptions): Promise<Finder | null> {
  if (query.by === 'script') return scriptFinder(query, options);
  return query.by === 'matches' ? matchFinder(query) : query.by === 'list' ? listFinder(query, options) : null;
}

/** Throws a `RuleError` that names the query's field. */
export async function compileFinder(query: Query, options: StackOptions): Promise<Finder> {
  if (query.by === 'files') return { ...PLAIN, givesFiles: true };
  const inner = await textFinder(query, options);
  const finder = query.selector.trim() === '' ? (inner ?? NOTHING) : await elementFinder(query, inner);
  return query.unique ? withoutRepeats(finder) : finder;
}
