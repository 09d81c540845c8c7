import { parentOf } from '#shared/plan/names';
import type { FileNote, Problem } from '#shared/plan/notes';
import { sizeOfCopy, type Copy } from '#shared/plan/plan';
import { CHANGED_SINCE_PREVIEW, GONE, NAME_TAKEN } from '#shared/plan/problems';
import { blocksOf, writeAllAsync } from '../../system/io/bytes';
import { errorCode, faultAt, FileFault, problemOf } from '../../system/errors';
import { flushAll } from '../../system/io/flushes';
import { withOpen } from './contents';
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
  const { disk, io, pace } = work;
  const atTarget = async <Result>(call: () => Result | Promise<Result>): Promise<Result> => {
    try {
      return await call();
    } catch (error) {
      throw faultAt(copy.path, error);
    }
  };
  await withOpen(work, copy.original, 'read', async (source, stats) => {
    if (!looksAsPlanned(copy, stats)) throw new FileFault(copy.original, CHANGED_SINCE_PREVIEW);
    const fd = await atTarget(() => io.open(temporaryPath, 'create', (stats.mode & PERMISSIONS) | OWNER_WRITES));
    try {
      let position = 0;
      for (const block of blocksOf(await contentsOfCopy(work, copy, source))) {
        await atTarget(() => writeAllAsync(io, fd, block, position));
        position += block.length;
        work.progress.passBytes(block.length);
        if (pace.due) await pace.rest();
      }
      disk.copyExtendedAttributes(copy.original, temporaryPath);
      const modifiedMs = copy.newModifiedMs ?? (!copy.edit || copy.edit.keepsModified ? copy.modifiedMs : undefined);
      if (modifiedMs !== undefined) await atTarget(() => io.setAttributes(fd, { modifiedMs }));
    } finally {
      await atTarget(() => io.close(fd));
    }
  });
}

export interface PendingCopy {
  copy: Copy;
  temporaryPath: string;
  /** Called before anything is written. */
  onStart?: () => void;
}

function* inGroups(copies: readonly PendingCopy[]): Generator<PendingCopy[]> {
  for (let start = 0, end = 0; start < copies.length; start = end) {
    for (let bytes = 0; end < Math.min(copies.length, start + GROUP.files) && bytes < GROUP.bytes; end++)
      bytes += sizeOfCopy((copies[end] as PendingCopy).copy);
    yield copies.slice(start, end);
  }
}

async function verifyCopy(work: Work, { copy, temporaryPath }: PendingCopy): Promise<void> {
  const { kind } = await compareCopy(work, copy, temporaryPath);
  if (kind === 'no-original') throw new FileFault(copy.original, GONE);
  if (kind !== 'same') throw new FileFault(copy.original, kind === 'original-differs' ? CHANGED_SINCE_PREVIEW : DIFFERS);
}

/** Writes copies under their temporary names, flushes them and reads them back. */
export async function writeCopies(work: Work, copies: readonly PendingCopy[]): Promise<void> {
  for (const group of inGroups(copies)) {
    const forEachCopy = (take: (lane: Work, pending: PendingCopy) => Promise<void>): Promise<void> =>
      work.forEach(group, (pending, lane) =>
        take(lane, pending).catch((error: unknown) => Promise.reject(faultAt(pending.copy.original, error))),
      );
    await forEachCopy((lane, { copy, temporaryPath, onStart }) => {
      onStart?.();
      return writeCopy(lane, copy, temporaryPath);
    });
    const paths = group.map(({ temporaryPath }) => temporaryPath);
    await flushAll(work.io, paths, 'file').catch((error: unknown) => {
      const failed = error instanceof FileFault ? group[paths.indexOf(error.path)] : undefined;
      throw failed ? new FileFault(failed.copy.path, problemOf(error)) : error;
    });
    await forEachCopy(verifyCopy);
  }
}

export async function nameCopy({ io }: Work, path: string, temporaryPath: string): Promise<void> {
  try {
    await io.rename(temporaryPath, path);
  } catch (error) {
    throw errorCode(error) === 'EEXIST' ? new FileFault(path, NAME_TAKEN) : error;
  }
}

/** `stamp` is that of the pair when it was checked. */
export async function removeCopy(work: Work, copy: Copy, stamp: string | null): Promise<void> {
  const { io } = work;
  const [original, found] = [await io.look(copy.original), await io.look(copy.path)];
  if (!original || !found || stamp === null || stamp !== stampOfPair(original, found)) {
    const comparison = await compareCopy(work, copy);
    if (comparison.kind !== 'same') throw new FileFault(copy.path, whyCopyStays(copy, comparison));
  }
  await io.remove(copy.path);
}

/** On an unplugged disk every file seems to be gone, which must not count as a finished rollback. */
function requireFolderOf({ disk }: Work, path: string): void {
  if (!disk.look(parentOf(path))) throw new FileFault(parentOf(path), UNPLUGGED);
}

export async function removeTemporaryCopy(work: Work, copy: Copy, temporaryPath: string): Promise<null> {
  if (await work.io.look(temporaryPath)) await work.io.remove(temporaryPath);
  else requireFolderOf(work, copy.path);
  return null;
}

/** Moves a copy back to its temporary name. It stays if its original is gone or changed, since the card may have been wiped meanwhile. */
export async function undoNameCopy(work: Work, copy: Copy, temporaryPath: string): Promise<FileNote | null> {
  // The copy never got its name, so a file with that name is not Rebatch's.
  if (await work.io.look(temporaryPath)) return null;
  requireFolderOf(work, copy.path);
  const comparison = await compareCopy(work, copy);
  if (comparison.kind === 'same') renameSafely(work.disk, copy.path, temporaryPath);
  return comparison.kind === 'same' || comparison.kind === 'no-copy' ? null : { path: copy.path, ...whyCopyStays(copy, comparison) };
}

/** Makes a copy again that was removed. */
export async function restoreCopy(work: Work, copy: Copy, temporaryPath: string): Promise<FileNote | null> {
  const { disk } = work;
  await removeTemporaryCopy(work, copy, temporaryPath);
  if (disk.look(copy.path)) return null;
  const original = disk.look(copy.original);
  if (!original) requireFolderOf(work, copy.original);
  if (!original?.isFile() || original.size !== copy.originalSize || (copy.edit && !looksAsPlanned(copy, original)))
    return { path: copy.path, code: 'missing', message: `It cannot be made again: its original, ${copy.original}, is not as it was.` };
  await writeCopies(work, [{ copy: { ...copy, modifiedMs: original.mtimeMs }, temporaryPath }]);
  await nameCopy(work, copy.path, temporaryPath);
  return null;
}
