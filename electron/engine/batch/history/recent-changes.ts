import { pathsAfter } from '#shared/plan/invert';
import { describeRule, type Rule } from '#shared/rules/kinds/index';
import { realDisk } from '../../system/io/disk';
import { Journal } from './journal';

/** A recipe that is run again the next day is a habit, not a slip. */
const RECENT_MS = 12 * 60 * 60 * 1000;
const MAX_BATCHES = 10;

interface Changes {
  batchId: string;
  committedMs: number;
  /** By their paths after the batch. */
  renamed: Set<string>;
  edited: Set<string>;
}

const inForce = (rules: readonly Rule[]): Rule[] => rules.filter(({ enabled }) => enabled);
const keyOf = (rules: readonly Rule[]): string => JSON.stringify(inForce(rules).map((rule) => ({ ...rule, id: '' })));

function ranThese(journal: Journal, rules: readonly Rule[]): boolean {
  const { state, time, rules: described } = journal.batch;
  if (state !== 'applied' || Date.now() - Date.parse(time) > RECENT_MS) return false;
  // The words are at hand, and rule out nearly every batch without a look at its recipe.
  const looksAlike = inForce(rules).every((rule, index) => describeRule(rule).startsWith(described[index] ?? '\0'));
  return looksAlike && keyOf(journal.readOrigin().recipe.rules) === keyOf(rules);
}

function changesOf(journal: Journal): Changes {
  const { moves, edits } = journal.readRun(1).plan;
  const after = pathsAfter(moves);
  return {
    batchId: journal.id,
    committedMs: realDisk.look(`${journal.folder}/state.json`)?.mtimeMs ?? 0,
    renamed: new Set(moves.map((move) => move.to)),
    edited: new Set(edits.filter((edit) => !edit.isNew).map((edit) => after(edit.path))),
  };
}

/** A history that cannot be read costs only the warning, and is reported elsewhere. */
function orNone<Item>(read: () => Item[]): Item[] {
  try {
    return read();
  } catch {
    return [];
  }
}

/** For a path, the id of the batch in which these same rules have just changed it. Null where there is no such batch. */
export function changedJustNow(home: string, rules: readonly Rule[]): ((path: string) => string | undefined) | null {
  const history = `${home}/history`;
  const ids = orNone(() => realDisk.list(history).names.filter((name) => /^\d+$/.test(name)));
  const newest = ids.sort((a, b) => Number(b) - Number(a)).slice(0, MAX_BATCHES);
  const batches = newest.flatMap((id) =>
    orNone(() => [Journal.open(realDisk, history, id)].filter((journal) => ranThese(journal, rules)).map(changesOf)),
  );
  if (batches.length === 0) return null;
  // What was written to a file since then is new work for the rules.
  const isAsLeft = (path: string, { committedMs }: Changes): boolean =>
    orNone(() => [realDisk.look(path)]).some((stats) => stats && stats.mtimeMs <= committedMs);
  return (path) => batches.find((batch) => batch.renamed.has(path) || (batch.edited.has(path) && isAsLeft(path, batch)))?.batchId;
}
