import { parentOf } from '#shared/plan/names';
import type { FileNote, Problem } from '#shared/plan/notes';
import { sizeOfCopy, type Copy } from '#shared/plan/plan';
import { blocksOf, writeAll } from '../../system/io/bytes';
import type { Disk } from '../../system/io/disk';
import { errorCode, faultAt, FileFault, problemOf } from '../../system/errors';
import { flushAll } from '../../system/io/flushes';
import { CHANGED_SINCE_PREVIEW, withOpen } from './contents';
import { compareCopy, contentsOfCopy, looksAsPlanned, stampOfPair, whyCopyStays } from './copy-checks';
import { renameSafely } from './moves';
import type { Work } from './work';

/** Copies are flushed and read back in groups: many, to share the wait; few enough that a slow card's files are still in memory. */
const GROUP = { files: 256, bytes: 256 * 1024 * 1024 };
/** Windows can neither flush nor remove a file that is read-only. */
const OWNER_WRITES = 0o200;
const PERMISSIONS = 0o777;
const DIFFERS: Problem = { code: 'disk', message: 'Its copy, when read back, differs from it.' };
const UNPLUGGED: Problem = { code: 'missing', message: 'The folder is not there. Is its disk connected?' };

/** Writes a copy to `temporaryPath`, where it lies until it is known to be whole. */
async function writeCopy(work: Work, copy: Copy, temporaryPath: string): Promise<void> {
  const { disk, pace } = work;
  const atTarget = <Result>(call: () => Result): Result => {
    try {
      return call();
    } catch (error) {
      throw faultAt(copy.path, error);
    }
  };
  await withOpen(work, copy.original, 'read', async (source, stats) => {
    if (!looksAsPlanned(copy, stats)) throw new FileFault(copy.original, CHANGED_SINCE_PREVIEW);
    const fd = atTarget(() => disk.open(temporaryPath, 'create', (stats.mode & PERMISSIONS) | OWNER_WRITES));
    try {
      let position = 0;
      for (const block of blocksOf(contentsOfCopy(work, copy, source))) {
        atTarget(() => writeAll(disk, fd, block, position));
        position += block.length;
        work.passBytes(block.length);
        if (pace.due) await pace.rest();
      }
      disk.copyExtendedAttributes(copy.original, temporaryPath);
      if (!copy.edit || copy.edit.keepsModified) atTarget(() => disk.setAttributes(fd, { modifiedMs: copy.modifiedMs }));
    } finally {
      atTarget(() => disk.close(fd));
    }
  });
}

/** Writes one wave's copies under their temporary names. When the last is done, all are flushed and read back. */
export class Copier {
  private readonly group = new Map<string, Copy>();
  private bytes = 0;

  constructor(private readonly work: Work) {}

  async add(copy: Copy, temporaryPath: string, isLast: boolean): Promise<void> {
    await writeCopy(this.work, copy, temporaryPath).catch((error: unknown) => Promise.reject(faultAt(copy.original, error)));
    this.group.set(temporaryPath, copy);
    this.bytes += sizeOfCopy(copy);
    if (isLast || this.group.size >= GROUP.files || this.bytes >= GROUP.bytes) await this.verifyGroup();
  }

  private async verifyGroup(): Promise<void> {
    await flushAll(this.work.disk, this.group.keys(), 'file').catch((error: unknown) => {
      const copy = error instanceof FileFault ? this.group.get(error.path) : undefined;
      throw copy ? new FileFault(copy.path, problemOf(error)) : error;
    });
    for (const [temporaryPath, copy] of this.group) {
      const { kind } = await compareCopy(this.work, copy, temporaryPath).catch((error: unknown) =>
        Promise.reject(faultAt(copy.original, error)),
      );
      if (kind === 'no-original') throw new FileFault(copy.original, { code: 'missing', message: 'It is no longer there.' });
      if (kind !== 'same') throw new FileFault(copy.original, kind === 'original-differs' ? CHANGED_SINCE_PREVIEW : DIFFERS);
    }
    this.group.clear();
    this.bytes = 0;
  }
}

export function nameCopy(disk: Disk, path: string, temporaryPath: string): void {
  try {
    disk.rename(temporaryPath, path);
  } catch (error) {
    throw errorCode(error) === 'EEXIST'
      ? new FileFault(path, { code: 'target-exists', message: 'Something else has taken its name.' })
      : error;
  }
}

/** `stamp` is that of the pair when it was checked. */
export async function removeCopy(work: Work, copy: Copy, stamp: string | null): Promise<void> {
  const { disk } = work;
  const [original, found] = [disk.look(copy.original), disk.look(copy.path)];
  if (!original || !found || stamp === null || stamp !== stampOfPair(original, found)) {
    const comparison = await compareCopy(work, copy);
    if (comparison.kind !== 'same') throw new FileFault(copy.path, whyCopyStays(copy, comparison));
  }
  disk.remove(copy.path);
}

/** A disk that was unplugged must not pass for one on which there is nothing to take back. */
function requireFolderOf({ disk }: Work, path: string): void {
  if (!disk.look(parentOf(path))) throw new FileFault(parentOf(path), UNPLUGGED);
}

export function removeTemporaryCopy(work: Work, copy: Copy, temporaryPath: string): null {
  if (work.disk.look(temporaryPath)) work.disk.remove(temporaryPath);
  else requireFolderOf(work, copy.path);
  return null;
}

/** Takes a copy's name away again. One that may be the only one stays: whoever saw it may have wiped the card. */
export async function undoNameCopy(work: Work, copy: Copy, temporaryPath: string): Promise<FileNote | null> {
  // It never had its name, so whatever has is not Rebatch's.
  if (work.disk.look(temporaryPath)) return null;
  requireFolderOf(work, copy.path);
  const comparison = await compareCopy(work, copy);
  if (comparison.kind === 'same') renameSafely(work.disk, copy.path, temporaryPath);
  return comparison.kind === 'same' || comparison.kind === 'no-copy' ? null : { path: copy.path, ...whyCopyStays(copy, comparison) };
}

/** Makes a copy again that was removed. */
export async function restoreCopy(work: Work, copy: Copy, temporaryPath: string): Promise<FileNote | null> {
  const { disk } = work;
  removeTemporaryCopy(work, copy, temporaryPath);
  if (disk.look(copy.path)) return null;
  const original = disk.look(copy.original);
  if (!original) requireFolderOf(work, copy.original);
  if (!original?.isFile() || original.size !== copy.originalSize || (copy.edit && !looksAsPlanned(copy, original)))
    return { path: copy.path, code: 'missing', message: `It cannot be made again: its original, ${copy.original}, is not as it was.` };
  await new Copier(work).add({ ...copy, modifiedMs: original.mtimeMs }, temporaryPath, true);
  nameCopy(disk, copy.path, temporaryPath);
  return null;
}
