/** The two things that an undo or a redo does about its disks. */
import { isEmpty } from '#shared/plan/invert';
import type { Outcome } from '#shared/protocol/history';
import type { Journal } from '../history/journal';
import type { Run } from '../history/run-file';
import type { Work } from '../steps/work';
import { findDisks, type FoundDisks } from './find-disks';
import { keepToDisks } from './guard';
import { recordDisks, withAttributes } from './record';
import { describeWait } from './waiting';

/** Before its checks. With `thisDisk`, the person vouches for whatever is at the batch's paths. */
export async function disksForReplay(work: Work, journal: Journal, thisDisk = false): Promise<FoundDisks | Outcome> {
  const found = await findDisks(work, journal);
  if (found.wanted.length === 0 || thisDisk) return found;
  const { disks, counts, notes, waitsFor } = describeWait(work, journal, found.wanted);
  const message = `Nothing was changed: batch ${journal.id} waits for ${disks}. ${counts}`;
  return { kind: 'blocked', message, problems: notes, rest: 0, waitsFor };
}

/** Before its run begins. A batch from an earlier release, or on a disk that was vouched for, gets its record here. */
export async function noteDisks(work: Work, journal: Journal, { record, wanted, moved }: FoundDisks, run: Run): Promise<void> {
  const isWhole = isEmpty(run.left) && isEmpty(run.carried);
  if (record ? wanted.length > 0 && moved.length === 0 : isWhole) {
    const fresh = recordDisks(work.plainDisk, work.home, run.plan);
    fresh.attributes = [...(record?.attributes ?? []), ...fresh.attributes];
    await journal.saveDisks(fresh);
    keepToDisks(work, fresh);
  } else if (record?.crosses) {
    const fresh = withAttributes(work.disk, record, run.plan);
    await journal.saveDisks(fresh);
    for (const kept of fresh.attributes) work.keptAttributes.set(kept.from, kept);
  }
}
