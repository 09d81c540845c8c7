import { counted } from '#shared/format';
import { totalsOf } from '#shared/plan/totals';
import type { Recovery } from '#shared/protocol/history';
import { problemOf } from '../system/errors';
import { abandon } from './abandon';
import { findDisks } from './disks/find-disks';
import { describeMoved, describeWait } from './disks/waiting';
import { Unreadable, type OpenRun } from './history/formats';
import type { Journal } from './history/journal';
import type { Run } from './history/run-file';
import { PUT_IT_RIGHT, whatIsSafe } from './run/outcomes';
import { Rollback } from './run/rollback';
import type { Work } from './steps/work';

export interface RecoveryResult extends Recovery {
  /** No other batch may run until this one is restored or abandoned. */
  blocks: boolean;
}

export interface RecoveryOptions {
  dryRun: boolean;
  abandon: boolean;
  /** The person vouches for whatever is at the batch's paths. */
  thisDisk?: boolean;
}

/** What recovery does, in words for a dry run and for afterwards. A run that only makes files has nothing to restore. */
function wordsFor({ plan }: Run): [would: string, did: string] {
  const { changed } = totalsOf(plan);
  const made = [...plan.copies, ...plan.edits.filter((edit) => edit.isNew && !edit.isLitter)].filter(({ reversed }) => !reversed).length;
  const what = made === changed ? `what it had written of ${counted(changed, 'new file')}` : `its ${counted(changed, 'file')}`;
  return made === changed ? [`remove ${what}`, `Removed ${what}`] : [`restore ${what}`, `Restored ${what}`];
}

/** Restores the files of a journal that was left open. The caller holds the lock. */
export async function recoverJournal(work: Work, journal: Journal, options: RecoveryOptions): Promise<RecoveryResult> {
  const open = journal.state.open as OpenRun;
  const result = (message: string, rest: Partial<RecoveryResult>): RecoveryResult => ({
    batchId: journal.id,
    restored: false,
    blocks: true,
    notes: [],
    message,
    ...rest,
  });
  let what = `Batch ${journal.id} was interrupted`;
  try {
    const run = journal.readRun(open.run);
    if (run.action !== 'apply') what = `The ${run.action} of batch ${journal.id} was interrupted`;
    const [would, did] = wordsFor(run);
    const disks = await findDisks(work, journal);
    const wait = disks.wanted.length > 0 && !options.thisDisk ? describeWait(work, journal, disks.wanted) : null;
    if (options.dryRun && !wait) return result(`${what}. Recovery would ${would}.`, {});

    const { restored, notes } = wait ? { restored: false, notes: wait.notes } : await new Rollback(work, journal, run, open).takeBack(null);
    if (restored) {
      const message = `${what}. ${did}${notes.length > 0 ? ', but for those named' : ''}.${describeMoved(disks)}`;
      return result(message, { restored, notes, blocks: false });
    }
    if (options.abandon && !options.dryRun) {
      // A rollback that failed may have got part of the way.
      const left = await abandon(work, journal, run, journal.state.open ?? open);
      const message = [`${what}, and is left as it lies.`, wait?.counts, left.text].filter(Boolean).join(' ');
      return result(message, { notes: [...notes, ...left.notes], blocks: false });
    }
    const safe = whatIsSafe(journal, run);
    if (wait) return result(`${what}, and waits for ${wait.disks}. ${wait.counts} ${safe}`.trim(), { notes, waitsFor: wait.waitsFor });
    return result([`${what}, and cannot be restored yet.`, safe, PUT_IT_RIGHT].filter(Boolean).join(' '), { notes, waitsFor: 'repair' });
  } catch (error) {
    if (!(error instanceof Unreadable))
      return result(`${what}, and cannot be restored yet. ${problemOf(error).message} Its journal is kept in ${journal.folder}.`, {
        waitsFor: 'repair',
      });
    if (options.abandon && !options.dryRun) await journal.commit({ run: open.run, order: 0, state: 'abandoned' });
    const message = `${what}, and its journal cannot be read, so its files stay as they lie. ${error.message} It is kept in ${journal.folder}.`;
    return result(message, { blocks: false });
  }
}
