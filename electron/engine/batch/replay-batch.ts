import { counted, namedBatches } from '#shared/format';
import { isEmpty } from '#shared/plan/invert';
import type { FileNote } from '#shared/plan/notes';
import type { Plan } from '#shared/plan/plan';
import { totalsOf } from '#shared/plan/totals';
import type { Outcome } from '#shared/protocol/history';
import { Unreadable } from './history/formats';
import type { Journal } from './history/journal';
import type { Run } from './history/run-file';
import type { HistoryStore } from './history/store';
import { turnsAfterRun } from './history/timeline';
import { Backup, STALE } from './run/backup';
import { checkWithCompanions } from './checks/companions-together';
import { chainBefore, OtherBatches } from './checks/in-the-way';
import { ReplayCheck } from './checks/check-replay';
import { disksForReplay, noteDisks } from './disks/replay-disks';
import { describeMoved } from './disks/waiting';
import { Execution } from './run/execute';
import { fromOwnFolders } from './steps/far-moves';
import { Merger } from './checks/merger';
import { obstacleTo } from './run/obstacle';
import { blocked, newToken, outcomeOfFailure } from './run/outcomes';
import type { Disk } from '../system/io/disk';
import type { Work } from './steps/work';

export interface Replay {
  action: 'undo' | 'redo';
  id?: string;
  skip: boolean;
  dryRun: boolean;
  merge?: boolean;
  mergeId?: string;
  chain?: boolean;
  /** For a dry run within a chain: the batches that count as undone by then, the disk as they would leave it, and who gets the plan. */
  rehearsal?: { undone: ReadonlySet<Journal>; diskOver: (disk: Disk) => Disk; onPlan: (plan: Plan) => void };
  thisDisk?: boolean;
}

const orderOf = (journal: Journal): number => journal.state.committed?.order ?? 0;
const isOpenTo = (action: Replay['action'], { batch }: Journal): boolean =>
  batch.state === 'partly-undone' || batch.state === (action === 'undo' ? 'applied' : 'undone');

export function chooseBatch(store: HistoryStore, { action, id }: Replay): Journal | Outcome {
  if (id !== undefined) {
    const journal = store.find(id);
    return isOpenTo(action, journal)
      ? journal
      : { kind: 'nothing', message: `Batch ${id} is ${journal.batch.state}, so there is nothing to ${action}.` };
  }
  const candidates = store.journals.filter((journal) => isOpenTo(action, journal));
  const [journal] = action === 'undo' ? candidates : candidates.sort((a, b) => orderOf(b) - orderOf(a));
  // The newest may be the one that is meant, and undoing another in its place would be a surprise.
  const newer = action === 'undo' ? store.unreadable.find((other) => Number(other.id) > Number(journal?.id ?? 0)) : undefined;
  if (newer) return blocked(`Batch ${newer.id} cannot be read. ${newer.reason} To undo an older batch, name it.`);
  return journal ?? { kind: 'nothing', message: `There is nothing to ${action}.` };
}

/** Undoes or redoes a batch, as far as that overwrites no later work. The caller holds the lock. */
export async function replayBatch(work: Work, store: HistoryStore, replay: Replay): Promise<Outcome> {
  const journal = chooseBatch(store, replay);
  if ('kind' in journal) return journal;
  work.enter('checking', 0);
  let drafts: ReturnType<Journal['drafts']>;
  try {
    drafts = journal.drafts();
  } catch (error) {
    if (!(error instanceof Unreadable)) throw error;
    return blocked(`Batch ${journal.id} cannot be read. ${error.message} It is kept in ${journal.folder}.`);
  }

  const merger = new Merger(work, replay.dryRun && replay.merge === true);
  try {
    return await replayDrafts(work, { store, journal, drafts, merger }, replay);
  } finally {
    merger.close();
  }
}

function joinsAnyType(journal: Journal): boolean {
  try {
    return journal.readOrigin().recipe.options.sidecars;
  } catch (error) {
    // An undo does not depend on the recipe.
    if (error instanceof Unreadable) return false;
    throw error;
  }
}

interface Chosen {
  store: HistoryStore;
  journal: Journal;
  drafts: ReturnType<Journal['drafts']>;
  merger: Merger;
}

async function replayDrafts(work: Work, { store, journal, drafts, merger }: Chosen, replay: Replay): Promise<Outcome> {
  const { action } = replay;
  const disks = await disksForReplay(work, journal, replay.thisDisk);
  if ('kind' in disks) return disks;
  if (replay.rehearsal) work.io = work.disk = replay.rehearsal.diskOver(work.disk);
  else work.adaptTo(journal.summary.folders);
  const undone = replay.rehearsal?.undone ?? new Set<Journal>();
  const others = await OtherBatches.of(work, store, journal, action, drafts[action]);
  const known = others.movedFiles(undone);
  const draft = fromOwnFolders(
    work.disk,
    others.withPresentTimes(drafts[action]),
    journal.summary.folders,
    action === 'undo' ? known : undefined,
  );
  if (!replay.dryRun) work.expectMoves(draft.requests.length);
  const check = new ReplayCheck(work, merger, replay.merge ?? false, known);
  const checked = await checkWithCompanions(work, await check.run(draft), check.problems, () => joinsAnyType(journal));
  const { plan, left } = checked;
  const problems = others.explain(checked.problems, undone);
  const totals = totalsOf(plan);
  if (problems.length > 0 && !replay.skip) {
    const isBehindOthers =
      action === 'undo' && !replay.rehearsal && others.inTheWay(undone, new Set(problems.map(({ path }) => path))).size > 0;
    const inTheWay = isBehindOthers ? (await chainBefore(work, store, journal, others)).map(({ batch }) => batch) : undefined;
    const cause = inTheWay ? ` Later work is in the way: ${namedBatches(inTheWay)}.` : '';
    const message = `Nothing was changed: ${counted(problems.length, 'file')} of batch ${journal.id} cannot be ${action}ne.${cause}`;
    return {
      kind: 'blocked',
      message,
      problems,
      rest: totals.changed,
      ...(check.mergeable > 0 && { mergeable: check.mergeable }),
      ...(inTheWay && { inTheWay }),
    };
  }
  const merged = merger.report(plan.edits);
  if (replay.mergeId !== undefined && replay.mergeId !== merged?.id) return blocked(STALE);
  const obstacle = await obstacleTo(work, plan);
  if (obstacle) return obstacle;
  const notice = describeMoved(disks);
  const done = (): Outcome => ({
    kind: 'done',
    batch: journal.batch,
    totals,
    left: problems,
    ...(merged && { merged }),
    ...(notice && { notice }),
  });
  replay.rehearsal?.onPlan(plan);
  if (replay.dryRun || totals.changed === 0) return done();

  const stale: FileNote[] = [];
  try {
    if (plan.edits.some((edit) => !edit.original))
      await journal.extendPack(async (pack) => void (plan.edits = await new Backup(work, pack, check.stamps, stale).keepEdits(plan.edits)));
  } catch (error) {
    if (stale.length === 0) throw error;
    return blocked(STALE, stale);
  }
  left.edits = left.edits.map((edit) => merger.unmerged.get(edit) ?? edit);
  const run: Run = { action, token: newToken(), plan, left, carried: drafts[action === 'undo' ? 'redo' : 'undo'] };
  await noteDisks(work, journal, disks, run);
  await journal.begin(run, work.pace);
  const state = !isEmpty(left) ? 'partly-undone' : action === 'undo' ? 'undone' : 'applied';
  const order = store.nextOrder;
  const failure = await new Execution(work, journal, run, check.stamps).execute({
    state,
    order,
    turns: turnsAfterRun(journal, state, order),
  });
  if (failure) return outcomeOfFailure(failure, journal, run);
  await journal.tidy().catch(() => undefined);
  return done();
}
