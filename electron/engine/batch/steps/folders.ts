import type { FolderMode } from '#shared/plan/plan';
import { errorCode } from '../../system/errors';
import { withOpen } from './contents';
import type { Work } from './work';

const OWNER_ONLY = 0o700;

const giveMode = (work: Work, path: string, { mode, uid, gid }: FolderMode): Promise<void> =>
  withOpen(work, path, 'read', (fd, stats) => (stats.isDirectory() ? work.io.setAttributes(fd, { owner: { uid, gid }, mode }) : undefined));

/** A folder that comes back is private until it has its own mode again. */
export async function makeFolder(work: Work, path: string, kept: FolderMode | undefined, onMade: () => void): Promise<void> {
  await work.io.makeFolder(path, kept && OWNER_ONLY);
  onMade();
  if (kept) await giveMode(work, path, kept);
}

/** The step was not taken, or somebody has put a file in the new folder. */
function passOver(error: unknown): void {
  if (!['ENOENT', 'ENOTDIR', 'ENOTEMPTY', 'EEXIST'].includes(errorCode(error))) throw error;
}

export async function unmakeFolder({ io }: Work, path: string): Promise<null> {
  try {
    await io.removeFolder(path);
  } catch (error) {
    passOver(error);
  }
  return null;
}

/** Brings a removed folder back, however far an earlier try got. */
export async function restoreFolder(work: Work, path: string, kept: FolderMode | undefined): Promise<null> {
  try {
    await work.io.makeFolder(path, kept && OWNER_ONLY);
  } catch (error) {
    passOver(error);
  }
  if (!kept || !(await work.io.look(path))?.isDirectory()) return null;
  await giveMode(work, path, kept);
  await work.io.flush(path, 'folder');
  return null;
}
