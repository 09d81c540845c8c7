import { counted } from '#shared/format';
import { isEmpty } from '#shared/plan/invert';
import { parentOf, pathUnder } from '#shared/plan/names';
import type { Problem } from '#shared/plan/notes';
import { sizeOfCopy, type Draft, type Edit } from '#shared/plan/plan';
import { totalsOf } from '#shared/plan/totals';
import type { Outcome } from '#shared/protocol/history';
import { Unreadable } from '../history/formats';
import type { Journal } from '../history/journal';
import type { Run } from '../history/run-file';
import type { HistoryStore } from '../history/store';
import { problemOf } from '../system/errors';
import { checkDraft, subjectOf } from './check-draft';
import { stampOf, withOpen } from './contents';
import { problemWithOriginal, problemWithRemoval } from './copy-checks';
import { Execution, type Stamps } from './execute';
import { obstacleTo } from './obstacle';
import { blocked, newToken, outcomeOfFailure } from './outcomes';
import { problemWithRelink } from './relinks';
import { sameBytes, Versions } from './versions';
import type { Work } from './work';

export interface Replay {
  action: 'undo' | 'redo';
  id?: string;
  skip: boolean;
  dryRun: boolean;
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

/** The edit with the time that its file has now, or what stands in its way. */
async function checkEdit(work: Work, edit: Edit, stamps: Stamps): Promise<Edit | Problem> {
  const versions = new Versions(edit, work.stored);
  try {
    if (!versions.isIntact()) return { code: 'disk', message: 'The history’s copy of it is damaged.' };
  } catch (error) {
    return { code: 'disk', message: `The history’s copy of it cannot be read. ${problemOf(error).message}` };
  }
  const expected = versions.before();
  if (!expected) return edit;
  const changed: Problem = { code: 'changed', message: 'It has been changed since.' };
  try {
    if (work.disk.look(edit.path)?.isFile() === false) return changed;
    return await withOpen(work, edit.path, 'read', (fd, stats): Edit | Problem => {
      stamps.set(edit.path, stampOf(stats));
      if (!sameBytes(work.fileInHand(fd, stats.size), expected)) return changed;
      if ((stats.mode & 0o222) === 0 || !work.disk.mayWrite(edit.path)) return { code: 'read-only', message: 'It has become read-only.' };
      return { ...edit, foundModifiedMs: stats.mtimeMs };
    });
  } catch (error) {
    return problemOf(error);
  }
}

/** Adds to `known` what stands in the way of a draft's links and copies. */
async function checkLinksAndCopies(work: Work, { relinks, copies }: Draft, known: Map<string, Problem>, stamps: Stamps): Promise<void> {
  const bytes = copies.reduce((sum, copy) => sum + (copy.reversed ? sizeOfCopy(copy) : 0), 0);
  work.enter('checking', relinks.length + copies.length, bytes);
  const note = async (path: string, problem: Problem | null): Promise<void> => {
    if (problem) known.set(path, problem);
    work.done++;
    if (work.pace.due) await work.pace.rest();
  };
  for (const relink of relinks) await note(relink.path, problemWithRelink(work.disk, relink));
  for (const copy of copies)
    await note(copy.path, copy.reversed ? await problemWithRemoval(work, copy, stamps) : problemWithOriginal(work, copy));
}

/** Undoes or redoes a batch, as far as that overwrites no later work. The caller holds the lock. */
export async function replayBatch(work: Work, store: HistoryStore, replay: Replay): Promise<Outcome> {
  const { action } = replay;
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

  const draft = drafts[action];
  if (!replay.dryRun) work.expectMoves(draft.wishes.length);
  const known = takenByLaterBatches(store, journal, draft);
  const stamps: Stamps = new Map();
  const edits: Edit[] = [];
  work.enter('checking', draft.edits.length);
  for (const edit of draft.edits) {
    const checked = await checkEdit(work, edit, stamps);
    if ('code' in checked) known.set(edit.path, checked);
    edits.push('code' in checked ? edit : checked);
    work.done++;
    if (work.pace.due) await work.pace.rest();
  }
  await checkLinksAndCopies(work, draft, known, stamps);
  const { plan, left, problems } = await checkDraft(work, { ...draft, edits }, known);
  const totals = totalsOf(plan);
  if (problems.length > 0 && !replay.skip) {
    return blocked(
      `Nothing was changed: ${counted(problems.length, 'file')} of batch ${journal.id} cannot be ${action}ne.`,
      problems,
      totals.changed,
    );
  }
  const obstacle = obstacleTo(work, plan);
  if (obstacle) return obstacle;
  if (replay.dryRun || totals.changed === 0) return { kind: 'done', batch: journal.batch, totals, left: problems };

  const run: Run = { action, token: newToken(), plan, left, carried: drafts[action === 'undo' ? 'redo' : 'undo'] };
  await journal.begin(run, work.pace);
  const state = !isEmpty(left) ? 'partly-undone' : action === 'undo' ? 'undone' : 'applied';
  const failure = await new Execution(work, journal, run, stamps).execute({ state, order: store.nextOrder });
  if (failure) return outcomeOfFailure(failure, journal);
  await journal.tidy().catch(() => undefined);
  return { kind: 'done', batch: journal.batch, totals, left: problems };
}
