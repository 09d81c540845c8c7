import type { Stored } from '#shared/plan/plan';
import { withStored } from '../../system/io/bytes';
import { realDisk } from '../../system/io/disk';
import { PatchCursor } from './reader';
import { PatchWriter, type Spool } from './writer';

/** Some of a patch's changes. They cannot be listed, since they may be known as all but a few. */
export type ChangeIds = Pick<ReadonlySet<number>, 'has' | 'size'>;

/** The patch without some of its changes. */
export function withoutChanges(patch: Stored, ids: ChangeIds, spool: Spool): { patch: Stored; growth: number; changeCount: number } {
  return withStored(realDisk, (open) => {
    const cursor = new PatchCursor(open(patch));
    const writer = new PatchWriter(spool);
    while (cursor.next()) if (!ids.has(cursor.id)) writer.add(cursor.offset, cursor.removed, cursor.inserted.read(0, Infinity));
    return { patch: writer.finish(), growth: writer.growth, changeCount: writer.changeCount };
  });
}
