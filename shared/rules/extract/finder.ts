import { eachLine } from '../each-line';
import { inField } from '../kinds/kind';
import { readAttributes, readTexts, type OnValue } from '../markup/read';
import { compilePattern } from '../pattern/pattern';
import { contentScopes } from '../scope';
import { parseScript } from '../sed/parse';
import { compileProgram } from '../sed/program';
import { printScript } from '../sed/run';
import { factGroups } from '../template/tokens';
import type { FactGroup, Needles, RuleFile, StackOptions, TextInput } from '../types';
import type { Backlog } from './backlog';
import type { OnFound } from './found';
import { matchesByLine, matchesInWhole } from './matches';
import type { Query } from './query';

/** A compiled query. */
export interface Finder {
  /** The query is not filled in yet. */
  isEmpty: boolean;
  /** Each group's name or number. */
  groups: string[];
  needs: readonly FactGroup[];
  /** A counter is in use, so one finder must see all files in order. */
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
  needs: [],
  counts: false,
  needles: null,
  beyondAscii: false,
  readsMarkup: false,
  open: () => ({ write: () => undefined, end: () => undefined }),
};
const PLAIN: Finder = { ...NOTHING, isEmpty: false };
const KEEPS_LAYOUT = /^(?:pre|script|style|textarea)$/;

function matchFinder({ pattern: source, regex, ignoreCase, dialect, wholeFile }: Query): Finder {
  if (source === '') return NOTHING;
  const pattern = inField('pattern', () => compilePattern(source, { dialect: regex ? dialect : 'plain', ignoreCase }));
  const { groupCount, groupNames } = pattern;
  const groups = groupNames.length === groupCount ? groupNames : Array.from({ length: groupCount }, (_, index) => String(index + 1));
  const find = wholeFile ? matchesInWhole : matchesByLine;
  return {
    ...PLAIN,
    groups,
    needles: pattern.needles,
    beyondAscii: pattern.beyondAscii,
    open: (_file, onFound, backlog) => find(pattern, onFound, backlog),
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
    counts: tokens.has('n') || tokens.has('n.folder'),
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

/** The source's own indentation and line breaks mean nothing, and one result should be one line. */
const onOneLine = (text: string): string => text.replace(/[ \t\r\n]+/g, (space) => (/[\r\n]/.test(space) ? ' ' : space)).trim();

async function elementFinder({ selector, attribute }: Query, inner: Finder | null): Promise<Finder> {
  const selection = (await import('../markup/select')).compileSelection(selector);
  const report = (file: RuleFile, onFound: OnFound): OnValue => {
    if (!inner) {
      return (text, { name, line }) =>
        onFound({ text: attribute !== '' || KEEPS_LAYOUT.test(name) ? text : onOneLine(text), line, groups: NO_GROUPS });
    }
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
    beyondAscii: (inner?.beyondAscii ?? false) || /[^\0-\x7f]/.test(selector),
    readsMarkup: true,
    open: (file, onFound) =>
      attribute === ''
        ? readTexts(selection, file.path, inner === null, report(file, onFound))
        : readAttributes(selection, file.path, attribute, report(file, onFound)),
  };
}

/** Throws a `RuleError` that names the query's field. */
export async function compileFinder(query: Query, options: StackOptions): Promise<Finder> {
  const inner = query.by === 'matches' ? matchFinder(query) : query.by === 'script' ? await scriptFinder(query, options) : null;
  return query.selector.trim() === '' ? (inner ?? NOTHING) : elementFinder(query, inner);
}
