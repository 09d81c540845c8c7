import { counted } from '#shared/format';
import { isEmpty } from '#shared/plan/invert';
import { parentOf, pathUnder } from '#shared/plan/names';
import type { FileNote, Problem } from '#shared/plan/notes';
import type { Draft } from '#shared/plan/plan';
import { totalsOf } from '#shared/plan/totals';
import type { Outcome } from '#shared/protocol/history';
import { Unreadable } from './history/formats';
import type { Journal } from './history/journal';
import type { Run } from './history/run-file';
import type { HistoryStore } from './history/store';
import { Backup, STALE } from './run/backup';
import { checkDraft, subjectOf } from './checks/check-draft';
import { ReplayCheck } from './checks/check-replay';
import { disksForReplay, noteDisks } from './disks/replay-disks';
import { Execution } from './run/execute';
import { fromOwnFolders } from './steps/far-moves';
import { Merger } from './checks/merger';
import { obstacleTo } from './run/obstacle';
import { blocked, newToken, outcomeOfFailure } from './run/outcomes';
import type { Work } from './steps/work';

export interface Replay {
  action: 'undo' | 'redo';
  id?: string;
  skip: boolean;
  dryRun: boolean;
  merge?: boolean;
  mergeId?: string;
  thisDisk?: boolean;
}

const orderOf = (journal: Journal): number => journal.state.committed?.order ?? 0;
const isOpenTo = (action: Replay['action'], { batch }: Journal): boolean =>
  batch.state === 'partly-undone' || batch.state === (action === 'undo' ? 'applied' : 'undone');

function choose(store: HistoryStore, { action, id }: Replay): Journal | Outcome {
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

/** A later batch may have given one of these names to another file, which a look at the disk cannot tell. */
function takenByLaterBatches(store: HistoryStore, journal: Journal, draft: Draft): Map<string, Problem> {
  const overlap = (a: string, b: string): boolean => a === b || pathUnder(a, b) !== null || pathUnder(b, a) !== null;
  const placedBy = new Map<string, string>();
  for (const other of draft.wishes.length > 0 ? store.journals : []) {
    if (orderOf(other) <= orderOf(journal) || !isOpenTo('undo', other)) continue;
    if (!other.summary.folders.some((a) => journal.summary.folders.some((b) => overlap(a, b)))) continue;
    try {
      for (const wish of other.drafts().undo.wishes) placedBy.set(subjectOf(wish), other.id);
    } catch (error) {
      if (!(error instanceof Unreadable)) throw error;
    }
  }
  const placer = (path: string): string | undefined => placedBy.get(path) ?? (parentOf(path) === path ? undefined : placer(parentOf(path)));
  const problems = new Map<string, Problem>();
  for (const path of placedBy.size > 0 ? draft.wishes.map(subjectOf) : []) {
    const id = placer(path);
    if (id) problems.set(path, { code: 'changed', message: `Batch ${id} has renamed it since. Undo that one first.` });
  }
  return problems;
}

/** Undoes or redoes a batch, as far as that overwrites no later work. The caller holds the lock. */
export async function replayBatch(work: Work, store: HistoryStore, replay: Replay): Promise<Outcome> {
  const journal = choose(store, replay);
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
  const known = takenByLaterBatches(store, journal, drafts[action]);
  const draft = fromOwnFolders(work.disk, drafts[action], journal.summary.folders, action === 'undo' ? known : undefined);
  if (!replay.dryRun) work.expectMoves(draft.wishes.length);
  const check = new ReplayCheck(work, merger, replay.merge ?? false, known);
  const { plan, left, problems } = await checkDraft(work, await check.run(draft), check.problems);
  const totals = totalsOf(plan);
  if (problems.length > 0 && !replay.skip) {
    const message = `Nothing was changed: ${counted(problems.length, 'file')} of batch ${journal.id} cannot be ${action}ne.`;
    return { kind: 'blocked', message, problems, rest: totals.changed, ...(check.mergeable > 0 && { mergeable: check.mergeable }) };
  }
  const merged = merger.report(plan.edits);
  if (replay.mergeId !== undefined && replay.mergeId !== merged?.id) return blocked(STALE);
  const obstacle = obstacleTo(work, plan);
  if (obstacle) return obstacle;
  const done = (): Outcome => ({ kind: 'done', batch: journal.batch, totals, left: problems, ...(merged && { merged }) });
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
  const failure = await new Execution(work, journal, run, check.stamps).execute({ state, order: store.nextOrder });
  if (failure) return outcomeOfFailure(failure, journal, run);
  await journal.tidy().catch(() => undefined);
  return done();
}
