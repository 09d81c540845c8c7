import type { Move } from '#shared/plan/move';
import { systemCall } from '../native/calls';
import { realDisk } from './disk';
import { fs } from '../fs';
import { native } from '../paths/paths';

/**
 * Takes the moves from `start` up to `end` on the real disk, for as long as `onMoved` says to go on. The first fault is thrown.
 * Neighbours within one folder are renamed through its handle, which spares the system two walks of the whole path for each.
 */
export function renameRange(moves: readonly Move[], start: number, end: number, onMoved: () => boolean): void {
  const renameInside = systemCall('renameInside');
  let open = { folder: '', fd: -1 };
  try {
    for (let index = start; index < end; index++) {
      const move = moves[index] as Move;
      const { fromFolder: folder, fromName, toName } = move;
      const staysInside = folder === move.toFolder;
      if (renameInside && staysInside && open.folder !== folder && moves[index + 1]?.fromFolder === folder) {
        const last = open.fd;
        open = { folder, fd: fs.openSync(native(folder), fs.constants.O_RDONLY | fs.constants.O_DIRECTORY) };
        if (last >= 0) fs.closeSync(last);
      }
      const isDone = staysInside && open.folder === folder && renameInside?.(open.fd, fromName, toName);
      if (!isDone) realDisk.rename(move.from, move.to);
      if (!onMoved()) return;
    }
  } finally {
    if (open.fd >= 0) fs.closeSync(open.fd);
  }
}
