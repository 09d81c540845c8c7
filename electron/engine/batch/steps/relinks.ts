import { parentOf } from '#shared/plan/names';
import type { FileNote, Problem } from '#shared/plan/notes';
import type { Relink } from '#shared/plan/plan';
import { GONE } from '#shared/plan/problems';
import type { Disk } from '../../system/io/disk';
import { FileFault, problemOf } from '../../system/errors';
import { decodeUtf8, encodeUtf8 } from '../../system/utf8';
import { renameSafely } from './moves';

const LEADS_ELSEWHERE: Problem = { code: 'changed', message: 'Something else has changed where it leads.' };

/** Null for anything but a symbolic link. */
const targetOf = (disk: Disk, path: string): string | null => (disk.look(path)?.isSymbolicLink() ? decodeUtf8(disk.readLink(path)) : null);

/** What keeps a link from getting its new target, or null. */
export function problemWithRelink(disk: Disk, { path, from }: Relink): Problem | null {
  try {
    if (!disk.look(path)) return GONE;
    if (targetOf(disk, path) !== from) return LEADS_ELSEWHERE;
    return disk.mayWrite(parentOf(path)) ? null : { code: 'read-only', message: 'The folder is read-only.' };
  } catch (error) {
    return problemOf(error);
  }
}

/** The new link is made before the old one goes, since not everyone may make links on Windows. */
function replaceLink(disk: Disk, path: string, target: string, temporaryPath: string): void {
  disk.makeLink(temporaryPath, encodeUtf8(target), path);
  if (disk.look(path)) disk.remove(path);
  renameSafely(disk, temporaryPath, path);
}

export function relink(disk: Disk, { path, from, to }: Relink, temporaryPath: string, onTouch: () => void): void {
  if (targetOf(disk, path) !== from) throw new FileFault(path, LEADS_ELSEWHERE);
  onTouch();
  replaceLink(disk, path, to, temporaryPath);
}

/** Gives a link its old target, however far `relink` got. */
export function restoreLink(disk: Disk, { path, from, to }: Relink, temporaryPath: string): FileNote | null {
  if (disk.look(temporaryPath)) disk.remove(temporaryPath);
  const target = disk.look(path) ? targetOf(disk, path) : to;
  if (target === to) replaceLink(disk, path, from, temporaryPath);
  else if (target !== from)
    return { path, code: 'changed', message: `Something else has changed it, so it is left as it is. It led to ${from}.` };
  return null;
}
