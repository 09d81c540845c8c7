import { namedBatches } from '#shared/format';
import { notesOf } from '#shared/outcome-notes';
import type { Plan } from '#shared/plan/plan';
import type { Outcome } from '#shared/protocol/history';
import { UserError } from '#shared/user-error';
import { diskAfter } from './checks/disk-after';
import type { Journal } from './history/journal';
import type { HistoryStore } from './history/store';
import { chooseBatch, replayBatch, type Replay } from './replay-batch';
import { Work } from './steps/work';
import { Cancelled, faultAt } from '../system/errors';

type Done = Extract<Outcome, { kind: 'done' }>;

const whole = (action: Replay['action'], { id }: Journal, thisDisk?: boolean): Replay => ({
  action,
  id,
  skip: false,
  dryRun: false,
  thisDisk,
});
const withChain = (last: Done, others: Done[]): Done => ({ ...last, chain: others.map(({ batch, totals }) => ({ batch, totals })) });

/** Checks each undo against the disk as the ones before it would leave it. */
async function rehearse(work: Work, store: HistoryStore, chain: Journal[], replay: Replay): Promise<Outcome> {
  const plans: Plan[] = [];
  const passed: Done[] = [];
  const check = (one: Replay): Promise<Outcome> => {
    const rehearsal: Replay['rehearsal'] = {
      undone: new Set(chain.slice(0, passed.length)),
      diskOver: (disk) => plans.reduce((below, plan) => diskAfter(below, plan, work.stored), disk),
      onPlan: (plan) => void plans.push(plan),
    };
    const own = new Work(work.plainDisk, work.home, 'undo', work.supervision);
    return replayBatch(own, store, { ...one, dryRun: true, rehearsal }).finally(() => own.close());
  };
  for (const journal of chain) {
    const outcome = await check(whole('undo', journal, replay.thisDisk));
    // Skipping and merging would not help here, so they are not offered.
    if (outcome.kind !== 'done') return outcome.kind === 'blocked' ? { ...outcome, rest: 0, mergeable: undefined } : outcome;
    passed.push(outcome);
  }
  const last = await check(replay);
  return last.kind === 'done' ? withChain(last, passed) : last;
}

/** A fault or a cancel between two undos must be answered like one inside them. */
const attempt = (work: Work, store: HistoryStore, replay: Replay): Promise<Outcome> =>
  replayBatch(work, store, replay).catch((error: unknown) => {
    const { message } = error instanceof Cancelled || error instanceof UserError ? error : faultAt(work.home, error);
    return { kind: 'rolled-back', message, notes: [] };
  });

/** Redoes what a chain had undone before it failed. */
async function putBack(work: Work, store: HistoryStore, undone: Journal[], failure: Exclude<Outcome, Done>): Promise<Outcome> {
  work.ignoreCancel();
  const left = [...undone];
  // A journal that is still open must be recovered first.
  while (failure.kind !== 'stuck' && left.length > 0) {
    if ((await attempt(work, store, whole('redo', left.at(-1) as Journal))).kind !== 'done') break;
    left.pop();
  }
  if (left.length === 0) return failure;
  const notes = notesOf(failure);
  const message = `The chain broke off after ${namedBatches(left)}, which can be redone. Of the next undo: ${failure.message}`;
  return { kind: store.interrupted.length > 0 ? 'stuck' : 'rolled-back', message, notes };
}

/** Undoes a batch and those in its way: all of them, or none. Skipping and merging are only for the batch itself. */
export async function undoChain(work: Work, store: HistoryStore, asked: Replay): Promise<Outcome> {
  const journal = chooseBatch(store, asked);
  if ('kind' in journal) return journal;
  const replay = { ...asked, id: journal.id };
  const alone = await replayBatch(work, store, { ...replay, skip: false, dryRun: true, mergeId: undefined });
  if (alone.kind !== 'blocked' || !alone.inTheWay) return replayBatch(work, store, asked);
  let chain = alone.inTheWay.map(({ id }) => store.find(id));
  let checked = await rehearse(work, store, chain, replay);
  // A batch that was undone and redone under a later one is the last to have run, and yet that one builds on it.
  const byAge = [...chain].sort((a, b) => Number(b.id) - Number(a.id));
  if (checked.kind !== 'done' && byAge.some((other, index) => other !== chain[index])) {
    const second = await rehearse(work, store, byAge, replay);
    if (second.kind === 'done') [checked, chain] = [second, byAge];
  }
  if (checked.kind !== 'done' || asked.dryRun) return checked;

  const undone: Done[] = [];
  for (const step of [...chain.map((other) => whole('undo', other, replay.thisDisk)), replay]) {
    const outcome = await attempt(work, store, step);
    if (outcome.kind !== 'done') return putBack(work, store, chain.slice(0, undone.length), outcome);
    undone.push(outcome);
  }
  return withChain(undone.pop() as Done, undone);
}
