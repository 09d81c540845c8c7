/** Compiles a stack of rules, each of which sees the last one's output. */
import { outOfRoom, RuleError, type RuleFault } from '../core/errors';
import { compileGlobs, splitGlobs } from '../text/globs';
import { compileRule, type Rule } from '../kinds/index';
import { joinNeedles } from '../pattern/needles';
import { holdsGroup } from '../core/paper-facts';
import { WIDEST, type CompiledRule, type ContentStage } from '../core/primitives';
import { nameProgram, type RuleState } from './rename';
import { contentScopes } from '../core/scope';
import { chain, type Link } from '../stream/chain';
import { onlyFinding } from '../stream/finding';
import { pastMark } from '../stream/mark';
import { factGroups, TARGET_COUNTER } from '../template/tokens';
import type { ContentProgram, FactGroup, RuleFile, SplitProgram, Stack, StackOptions, TextInput } from '../core/types';

interface Entry extends CompiledRule, RuleState {
  id: string;
  tokens: Set<string>;
  holds?: FactGroup;
}

function compileFiles(rule: Rule, field: 'only' | 'except'): RuleState['covers'] {
  const globs = splitGlobs(rule[field]);
  try {
    return globs.length === 0 ? null : compileGlobs(globs);
  } catch (error) {
    throw new RuleError(`This is no file pattern: ${(error as Error).message}`, 0, rule[field].length, field);
  }
}

/** Whether a rule's own file filters take a path. Null where it has none. */
export function compileReach(rule: Rule): RuleState['covers'] {
  const [only, except] = [compileFiles(rule, 'only'), compileFiles(rule, 'except')];
  return except ? (path) => !except(path) && (only?.(path) ?? true) : only;
}

async function compileEntry(rule: Rule): Promise<Entry> {
  const tokens = new Set<string>();
  try {
    const holds = rule.containing === '' ? undefined : holdsGroup(rule.containing);
    const entry = { id: rule.id, tokens, holds, isActive: false, covers: compileReach(rule), ...(await compileRule(rule, { tokens })) };
    if (entry.contents && tokens.has(WIDEST))
      throw new RuleError('pad:auto works on names only. In contents, give the width, as in pad:3.');
    if (entry.contents && tokens.has(TARGET_COUNTER)) throw new RuleError('n.target works on names only. In contents, use n.folder.');
    return entry;
  } catch (error) {
    throw error instanceof RuleError ? new RuleError(error.message, error.offset, error.length, error.field, rule.id) : error;
  }
}

/** The enabled rules that do something, and the first mistake of each that has one. */
async function compileEntries(rules: readonly Rule[]): Promise<{ entries: Entry[]; errors: RuleError[] }> {
  const entries: Entry[] = [];
  const errors: RuleError[] = [];
  for (const rule of rules.filter(({ enabled }) => enabled)) {
    try {
      const entry = await compileEntry(rule);
      if (entry.names || entry.contents || entry.split) entries.push(entry);
    } catch (error) {
      if (!(error instanceof RuleError)) throw error;
      errors.push(error);
    }
  }
  const splitter = entries.length > 1 && entries.find(({ split }) => split);
  if (splitter)
    errors.push(new RuleError('Splitting runs by itself. Switch the other rules off, and run them afterwards.', 0, 0, '', splitter.id));
  return { entries, errors };
}

const covers = (entry: Entry, file: RuleFile): boolean =>
  (entry.covers?.(file.path) ?? true) && (!entry.holds || file.facts[entry.holds] !== undefined);

/** V8 gives up with a `RangeError` on a string that is too long and on a match that backtracks too deep. */
function withinLimits(input: TextInput): TextInput {
  const guard = (work: () => void): void => {
    try {
      work();
    } catch (error) {
      throw error instanceof RangeError ? outOfRoom(error) : error;
    }
  };
  return { write: (lines) => guard(() => input.write(lines)), end: () => guard(() => input.end()) };
}

function contentProgram(steps: { stage: ContentStage; entry: Entry }[], options: StackOptions): ContentProgram {
  // Among real changes a match would look like one more, so there it is only counted.
  const onlyFinds = steps.length === 1 && steps.every(({ entry }) => entry.onlyFinds);
  const seesMark = steps.some(({ stage }) => stage.seesMark);
  const converting = steps.filter(({ stage }) => stage.convertsTo !== undefined).reverse();
  const linkMakers = steps.map(({ stage: given, entry }) => {
    const stage = seesMark && !given.seesMark ? pastMark(given) : given;
    const scopeOf = contentScopes(options);
    const link = (file: RuleFile): Link => ({
      lineByLine: stage.lineByLine,
      open: (sink) =>
        stage.open(scopeOf(file), {
          keep: (length) => sink.keep(length),
          change(length, inserted) {
            if (!file.isTrial) entry.isActive = true;
            sink.change(length, inserted);
          },
        }),
    });
    const own = (file: RuleFile): Link => (entry.onlyFinds ? onlyFinding(link(file), onlyFinds) : link(file));
    return (file: RuleFile): Link[] => (covers(entry, file) ? [own(file)] : []);
  });
  return {
    onlyFinds,
    needles: joinNeedles(steps.map(({ stage }) => stage.needles)),
    row: (steps.length === 1 && steps[0]?.stage.row) || null,
    lineByLine: steps.every(({ stage }) => stage.lineByLine),
    beyondAscii: steps.some(({ stage }) => stage.beyondAscii),
    seesMark,
    conversionOf(file) {
      const last = converting.find(({ entry }) => covers(entry, file));
      return last?.stage.convertsTo ? { to: last.stage.convertsTo, credit: () => void (last.entry.isActive = true) } : null;
    },
    covers: (file) => steps.some(({ entry }) => covers(entry, file)),
    open: (file, sink) =>
      withinLimits(
        chain(
          linkMakers.flatMap((make) => make(file)),
          sink,
        ),
      ),
  };
}

function splitProgram(entry: Entry | undefined): SplitProgram | null {
  const split = entry?.split;
  if (!split) return null;
  return {
    outFolder: split.outFolder,
    covers: (file) => covers(entry, file),
    open: (file, sink) =>
      withinLimits(
        split.open(file, {
          piece(start, end) {
            entry.isActive = true;
            sink.piece(start, end);
          },
        }),
      ),
  };
}

/** Throws the first `RuleError`. Counters start at 1, so each pass over the files needs a stack of its own. */
export async function compileStack(rules: readonly Rule[], options: StackOptions): Promise<Stack> {
  const { entries, errors } = await compileEntries(rules);
  if (errors[0]) throw errors[0];
  const names = entries.flatMap((entry) => (entry.names ? [{ step: entry.names, state: entry }] : []));
  const contents = entries.flatMap((entry) => (entry.contents ? [{ stage: entry.contents, entry }] : []));
  const counting = entries.filter(({ tokens }) => tokens.has('n') || tokens.has('n.folder') || tokens.has(TARGET_COUNTER));
  const used = new Set(entries.flatMap(({ tokens }) => [...tokens]));
  return {
    needs: [...factGroups(used), ...new Set(entries.flatMap(({ holds }) => holds ?? []))],
    usesTokens: used.size > 0 || entries.some(({ holds }) => holds),
    tokens: used,
    counts: { names: counting.some((entry) => entry.names), contents: counting.some((entry) => entry.contents) },
    padsToWidest: entries.some(({ tokens }) => tokens.has(WIDEST)),
    names: names.length > 0 ? nameProgram(names, options, used.has(TARGET_COUNTER)) : null,
    contents: contents.length > 0 ? contentProgram(contents, options) : null,
    split: splitProgram(entries[0]),
    takeActiveRules() {
      const ids: string[] = [];
      for (const entry of entries) {
        if (entry.isActive) ids.push(entry.id);
        entry.isActive = false;
      }
      return ids;
    },
    takeMatchedRows(hear) {
      for (const { id, matchedRows } of entries) {
        if (!matchedRows?.size) continue;
        for (const row of matchedRows) hear(id, row);
        matchedRows.clear();
      }
    },
  };
}

/** The first mistake in each enabled rule. */
export async function findRuleFaults(rules: readonly Rule[]): Promise<RuleFault[]> {
  return (await compileEntries(rules)).errors.map((error) => error.toFault());
}
