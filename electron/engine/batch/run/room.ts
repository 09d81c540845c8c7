import { formatBytes } from '#shared/format';
import type { Move } from '#shared/plan/move';
import { parentOf } from '#shared/plan/names';
import type { FileNote } from '#shared/plan/notes';
import { sizeOfCopy, type Edit, type Plan } from '#shared/plan/plan';
import type { Disk } from '../../system/io/disk';

/** Besides its paths, in a journal's list. */
const BYTES_PER_EDIT = 400;
const BYTES_PER_MOVE = 12;
const BYTES_PER_JOURNAL = 32 * 1024;

/** About what a run of this plan adds to the history. */
export function journalBytes({ edits, moves, relinks, copies, retimes, folderModes }: Plan): number {
  const originals = edits.reduce((sum, edit) => sum + (edit.original ? 0 : edit.originalSize + edit.patch.length) + edit.path.length, 0);
  const names = moves.reduce((sum, move) => sum + move.fromName.length + move.toName.length, 0);
  const folders = moves.reduce((sum, move, index) => {
    const last = moves[index - 1];
    return last?.fromFolder === move.fromFolder && last.toFolder === move.toFolder
      ? sum
      : sum + move.fromFolder.length + move.toFolder.length;
  }, 0);
  const patches = copies.reduce((sum, { edit, path, original }) => sum + (edit?.patch.length ?? 0) + path.length + original.length, 0);
  const steps = edits.length + relinks.length + copies.length + retimes.length + folderModes.length;
  return originals + patches + names + folders + steps * BYTES_PER_EDIT + moves.length * BYTES_PER_MOVE + BYTES_PER_JOURNAL;
}

interface Volume {
  /** One that exists on it. */
  folder: string;
  bytes: number;
}

/** Tells the volume that a folder is on, or will be on once it is made. */
function volumeFinder(disk: Disk, volumes = new Map<number, Volume>()): (folder: string) => Volume {
  const volumeOf = new Map<string, Volume>();
  const find = (folder: string): Volume => {
    const known = volumeOf.get(folder);
    if (known) return known;
    const device = disk.look(folder)?.dev;
    const volume =
      device === undefined && parentOf(folder) !== folder ? find(parentOf(folder)) : (volumes.get(device ?? 0) ?? { folder, bytes: 0 });
    if (device !== undefined) volumes.set(device, volume);
    volumeOf.set(folder, volume);
    return volume;
  };
  return find;
}

/** What a move has to copy: nothing, unless it leaves its volume. */
const bytesOfMove = (disk: Disk, find: (folder: string) => Volume, move: Move): number =>
  move.fromFolder === move.toFolder || find(move.fromFolder) === find(move.toFolder) ? 0 : (disk.look(move.from)?.size ?? 0);

export function bytesAcrossVolumes(disk: Disk, moves: readonly Move[]): number {
  const find = volumeFinder(disk);
  return moves.reduce((sum, move) => sum + bytesOfMove(disk, find, move), 0);
}

export const growthOf = ({ reversed, originalSize, patchedSize }: Edit): number =>
  reversed ? originalSize - patchedSize : patchedSize - originalSize;

/** A note for each disk that the journal and the growing, copied and arriving files would fill. */
export function lackOfRoom(disk: Disk, home: string, plan: Plan): FileNote[] {
  const volumes = new Map<number, Volume>();
  const find = volumeFinder(disk, volumes);
  find(home).bytes += journalBytes(plan);
  for (const edit of plan.edits) if (growthOf(edit) !== 0) find(parentOf(edit.path)).bytes += growthOf(edit);
  for (const copy of plan.copies) if (!copy.reversed) find(parentOf(copy.path)).bytes += sizeOfCopy(copy);
  for (const move of plan.moves) {
    const bytes = bytesOfMove(disk, find, move);
    if (bytes > 0) find(move.toFolder).bytes += bytes;
  }
  return [...volumes.values()].flatMap(({ folder, bytes }): FileNote[] => {
    const { freeBytes } = disk.volume(folder);
    const message = `The disk is too full: the batch needs ${formatBytes(bytes)} there, and ${formatBytes(freeBytes)} is free.`;
    return bytes > freeBytes ? [{ path: folder, code: 'no-room', message }] : [];
  });
}
