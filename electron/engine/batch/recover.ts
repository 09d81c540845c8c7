import { counted } from '#shared/format';
import { pathsAfter } from '#shared/plan/invert';
import type { FileNote } from '#shared/plan/notes';
import { totalsOf } from '#shared/plan/totals';
import type { Recovery } from '#shared/protocol/history';
import { Unreadable, type OpenRun } from './history/formats';
import type { Journal } from './history/journal';
import type { Run } from './history/run-file';
import { problemOf } from '../system/errors';
import { whereOriginalsAre } from './run/outcomes';
import { rescue } from './run/rescue';
import { rescueFolderOf, Rollback } from './run/rollback';
import type { Work } from './steps/work';

export interface RecoveryResult extends Recovery {
  /** No other batch may run until this one is restored or abandoned. */
  blocks: boolean;
}

const GIVE_UP = 'To give up and keep copies of the originals, run rebatch recover --abandon.';

/**
 * An unplugged disk must not pass for files that were deleted. Its mount point may still be there, empty.
 * So is a folder whose files have all moved to a destination, or a destination that none has reached, but then each is found at the other end.
 */
function absentFolders({ disk }: Work, journal: Journal, { plan }: Run): FileNote[] {
  const after = pathsAfter(plan.moves);
  const paths = [...[...plan.edits, ...plan.relinks].map(({ path }) => path), ...plan.moves.map((move) => move.from)];
  const isLostIn = (folder: string, ends: string[]): boolean =>
    ends.some((end) => end.startsWith(folder)) && !ends.some((end) => disk.look(end));
  return journal.summary.folders
    .filter((folder) => !plan.moves.some(({ from }) => `${folder}/`.startsWith(`${from}/`)))
    .filter((folder) => !disk.look(folder) || disk.list(folder).names.length === 0)
    .filter((folder) => paths.some((path) => isLostIn(folder, [path, after(path)])))
    .map((path) => ({ path, code: 'missing', message: 'The folder is missing or empty. Is its disk connected?' }));
}

async function abandon(work: Work, journal: Journal, run: Run, open: OpenRun): Promise<string> {
  const folder = rescueFolderOf(work, journal, run);
  for (const [number, edit] of run.plan.edits.entries()) await rescue(work, folder, edit, number);
  await journal.commit({ run: open.run, order: journal.state.committed?.order ?? 0, state: 'abandoned' });
  return run.plan.edits.length > 0 ? ` What its files held before is saved in ${folder}.` : '';
}

/** Restores the files of a journal that was left open. The caller holds the lock. */
export async function recoverJournal(
  work: Work,
  journal: Journal,
  options: { dryRun: boolean; abandon: boolean },
): Promise<RecoveryResult> {
  const open = journal.state.open as OpenRun;
  const result = (message: string, rest: Partial<RecoveryResult>): RecoveryResult => ({
    batchId: journal.id,
    restored: false,
    blocks: true,
    notes: [],
    message,
    ...rest,
  });
  try {
    const run = journal.readRun(open.run);
    const what = `${run.action === 'apply' ? 'Batch' : `The ${run.action} of batch`} ${journal.id} was interrupted`;
    const count = counted(totalsOf(run.plan).changed, 'file');
    if (options.dryRun) return result(`${what}. Recovery would restore its ${count}.`, {});
    const absent = absentFolders(work, journal, run);
    const { restored, notes } =
      absent.length > 0 ? { restored: false, notes: absent } : await new Rollback(work, journal, run, open).takeBack(null);
    if (restored)
      return result(`${what}. Restored its ${count}${notes.length > 0 ? ', but for those named' : ''}.`, {
        restored,
        notes,
        blocks: false,
      });
    if (options.abandon)
      return result(`${what}, and is left as it lies.${await abandon(work, journal, run, open)}`, { notes, blocks: false });
    return result(`${what}, and cannot be restored yet. ${whereOriginalsAre(journal)} ${GIVE_UP}`, { notes });
  } catch (error) {
    const what = `Batch ${journal.id} was interrupted`;
    if (!(error instanceof Unreadable))
      return result(`${what}, and cannot be restored yet. ${problemOf(error).message} ${whereOriginalsAre(journal)}`, {});
    if (options.abandon && !options.dryRun) await journal.commit({ run: open.run, order: 0, state: 'abandoned' });
    return result(`${what}, and its journal cannot be read. ${error.message} It is kept in ${journal.folder}.`, { blocks: false });
  }
}
