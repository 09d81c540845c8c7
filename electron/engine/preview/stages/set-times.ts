/** Sets each file's modified time from one of its dates. */
import { cameraOf } from '#shared/media/clocks';
import { secondsFor } from '#shared/media/counts';
import type { Shift } from '#shared/media/shift';
import { MINUTE_MS, takenOf, type Taken } from '#shared/media/taken';
import { makesCopies } from '#shared/options';
import type { Plan, Retime } from '#shared/plan/plan';
import type { Recipe } from '#shared/recipe';
import type { ClockTime, Stack } from '#shared/rules/core/types';
import { inSentence, missingMessage } from '#shared/rules/template/missing';
import { tokenNamed, tokens, type Token } from '#shared/rules/template/tokens';
import { UserError } from '#shared/user-error';
import { lookAt } from '../../system/contents/file-to-read';
import { readAhead } from '../../system/contents/read-ahead';
import type { Families } from '../order/families';
import { sharedInode } from '../passes/late-edits';
import { pathOf, type Entry } from '../scan/entry';
import { loadFacts } from '../state/load-facts';
import type { StageContext } from './context';

/** Null where the recipe sets no times. Throws for a token that is no date. */
function tokenOf({ options: { setModified } }: Recipe): Token | null {
  if (setModified === null) return null;
  const token = tokenNamed(setModified.replace(/^\$\{(.*)\}$/, '$1'));
  if (token?.isDate) return token;
  const dates = tokens.filter(({ isDate, name }) => isDate && name !== 'mtime').map(({ name }) => name);
  throw new UserError(`The modified time can be set from ${dates.join(', ')}; not from “${setModified}”.`);
}

/** The date is then read and settled as if a rule used it, but a file without it is still renamed. */
export function withFactsForTimes(stack: Stack, recipe: Recipe): Stack & { needsDateOnlyForTimes?: true } {
  const needs = tokenOf(recipe)?.needs;
  return needs && !stack.needs.includes(needs)
    ? { ...stack, needs: [...stack.needs, needs], ...(needs === 'taken' && { needsDateOnlyForTimes: true }) }
    : stack;
}

function onThisClock({ clockMs }: ClockTime): number {
  const shown = new Date(clockMs);
  const local = new Date(shown.getUTCFullYear(), shown.getUTCMonth(), shown.getUTCDate(), 12);
  return local.setHours(shown.getUTCHours(), shown.getUTCMinutes(), shown.getUTCSeconds(), shown.getUTCMilliseconds());
}

/** The true moment where the file names its zone. Otherwise its clock is taken to have been this computer's. */
function momentTaken(taken: Taken, shifts: readonly Shift[], cameras: readonly string[]): number {
  const { clockMs, offsetMinutes, isUtc } = taken.stamp;
  if (!isUtc) return offsetMinutes === undefined ? onThisClock(taken) : taken.clockMs - offsetMinutes * MINUTE_MS;
  const camera = cameraOf(taken);
  return clockMs + 1000 * (secondsFor('', cameras, shifts) + (camera ? secondsFor(camera, cameras, shifts) : 0));
}

/** Notes each file's new time, or the problem that it lacks the date. That comes before the moves, since a row goes in whole or not at all. */
export async function chooseTimes(
  context: StageContext,
  { entries, families }: { entries: readonly Entry[]; families: Families },
): Promise<void> {
  const { recipe, findings, facts, pace, stackOptions } = context;
  const token = tokenOf(recipe);
  if (!token) return;
  const { shift, undated } = recipe.options;
  const files = entries.filter(({ kind }) => kind === 'file');
  if (token.needs) await loadFacts(context, files, [token.needs]);
  const cameras = [
    ...new Set(shift.length === 0 ? [] : [...(facts.dating?.dates.values() ?? [])].flatMap((taken) => cameraOf(taken) ?? [])),
  ];
  const momentOf = (entry: Entry): number | undefined => {
    const known = families.factsOf(entry);
    const taken = token.name === 'taken' && takenOf(known);
    const value = token.needs ? known[token.name] : stackOptions.now;
    return taken ? momentTaken(taken, shift, cameras) : typeof value === 'object' ? onThisClock(value) : undefined;
  };
  /** Hard links share one time, and the first of them sets it. */
  const inodes = new Set<string>();
  for await (const entry of readAhead(files, pathOf, 'stats')) {
    const [toMs, stats] = [momentOf(entry), lookAt(pathOf(entry))];
    const inode = stats && !makesCopies(recipe.options) ? sharedInode(stats) : null;
    if (toMs === undefined && undated === 'stop' && !findings.problems.has(entry.id))
      findings.problems.set(entry.id, { code: 'missing-metadata', message: missingMessage(token) });
    if (toMs === undefined && undated !== 'stop')
      findings.passOver(entry, { code: 'undated', message: `It has no ${inSentence(token.label)}, so its modified time is not set.` });
    if (toMs === undefined || !stats || (inode !== null && inodes.has(inode))) continue;
    if (inode !== null && findings.isTicked(entry)) inodes.add(inode);
    // A file that has the time already still needs the step if an edit is about to change that.
    if (Math.abs(stats.mtimeMs - toMs) >= 1 || findings.editsOf(entry) > 0)
      findings.newTimes.set(entry.id, { fromMs: stats.mtimeMs, toMs });
    if (pace.due) await pace.rest();
  }
}

/** In a plan that copies, the copy gets the time. */
export function setTimes({ findings }: StageContext, { plan, entries }: { plan: Plan; entries: readonly Entry[] }): Plan {
  if (findings.newTimes.size === 0) return plan;
  const retimes = entries.flatMap((entry): Retime | [] => {
    const times = findings.newTimes.get(entry.id);
    return times && findings.statusOf(entry) === 'changed' ? { path: pathOf(entry), ...times } : [];
  });
  if (plan.copies.length === 0) return { ...plan, retimes };
  const byOriginal = new Map(retimes.map(({ path, toMs }) => [path, toMs]));
  const copies = plan.copies.map((copy) =>
    byOriginal.has(copy.original) ? { ...copy, newModifiedMs: byOriginal.get(copy.original) } : copy,
  );
  return { ...plan, copies };
}
