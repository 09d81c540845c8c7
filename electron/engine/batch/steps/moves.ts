import { STAYS_ON_ITS_VOLUME } from '#shared/plan/problems';
import { setTimeout as sleep } from 'node:timers/promises';
import { baseName, joinPath, parentOf } from '#shared/plan/names';
import type { Move } from '#shared/plan/move';
import { isParkingName, parkingName } from '#shared/plan/waves';
import { sameBytes } from '../history/versions';
import { fileSource } from '../../system/io/bytes';
import type { Disk } from '../../system/io/disk';
import { errorCode, FileFault } from '../../system/errors';
import { flushAll } from '../../system/io/flushes';
import { overwrite, withOpen } from './contents';
import { attributesAfter } from './kept-attributes';
import type { Work } from './work';

/** FUSE answers from a cache for a second, so a name's other spelling can seem to be there after the file has left. */
const NAME_CACHE_MS = 1200;
const OWNER_WRITES = 0o200;

export function renameSafely(disk: Disk, from: string, to: string): void {
  try {
    disk.rename(from, to);
  } catch (error) {
    if (errorCode(error) !== 'EEXIST') throw error;
    throw new FileFault(from, { code: 'target-exists', message: `Something has appeared at its new place, ${to}.` });
  }
}

/** Where a copy to `path` lies until it is known to be whole. */
export const temporaryPathFor = (path: string, token: string): string => joinPath(parentOf(path), parkingName(token, 'copy'));

export async function areCopies(work: Work, first: string, second: string): Promise<boolean> {
  const [a, b] = [work.disk.look(first), work.disk.look(second)];
  if (a?.isSymbolicLink() && b?.isSymbolicLink()) return work.disk.readLink(first).equals(work.disk.readLink(second));
  if (!a?.isFile() || !b?.isFile()) return false;
  return withOpen(work, first, 'read', (aFd, aStats) =>
    withOpen(work, second, 'read', (bFd, bStats) =>
      sameBytes(fileSource(work.disk, aFd, aStats.size), fileSource(work.disk, bFd, bStats.size)),
    ),
  );
}

/** The original goes only when its copy is flushed, read back and in its place. */
async function moveAcrossVolumes(work: Work, move: Move, token: string): Promise<void> {
  const { from, to } = move;
  const { disk } = work;
  const temporaryPath = temporaryPathFor(to, token);
  const found = disk.look(from);
  if (found?.isSymbolicLink()) disk.makeLink(temporaryPath, disk.readLink(from), from);
  else if (found?.isFile()) {
    await withOpen(work, from, 'read', (source, sourceStats) =>
      withOpen(work, temporaryPath, 'create', async (fd, stats) => {
        const { uid, gid, mode, mtimeMs } = attributesAfter(work, move, sourceStats);
        // Windows cannot flush a file that is read-only.
        disk.setAttributes(fd, { owner: { uid, gid }, mode: mode | OWNER_WRITES });
        await overwrite(work, fd, stats, fileSource(disk, source, sourceStats.size), 0, null);
        disk.copyExtendedAttributes(from, temporaryPath);
        disk.setAttributes(fd, { modifiedMs: mtimeMs });
        await disk.flush(temporaryPath, 'file');
        disk.setAttributes(fd, { mode });
      }),
    );
  } else {
    throw new FileFault(from, STAYS_ON_ITS_VOLUME);
  }
  if (!(await areCopies(work, from, temporaryPath)))
    throw new FileFault(from, { code: 'disk', message: 'Its copy on the other volume differs from it.' });
  renameSafely(disk, temporaryPath, to);
  await flushAll(disk, [parentOf(to)], 'folder');
  disk.remove(from);
  await flushAll(disk, [parentOf(from)], 'folder');
}

/** What is left to try after `renameSafely` failed. `beforeCopy` notes in the journal that the file may come to exist twice. */
export async function moveAfterFailure(
  work: Work,
  move: Move,
  error: unknown,
  token: string,
  beforeCopy: () => Promise<void>,
): Promise<void> {
  if (error instanceof FileFault && isParkingName(move.from) && !work.disk.list(parentOf(move.to)).names.includes(baseName(move.to))) {
    await sleep(NAME_CACHE_MS);
    return renameSafely(work.disk, move.from, move.to);
  }
  if (errorCode(error) !== 'EXDEV') throw error;
  await beforeCopy();
  await moveAcrossVolumes(work, move, token);
}
