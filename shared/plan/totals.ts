import { counted, formatBytes } from '../format';
import { sizeOfCopy, type Plan } from './plan';

export interface Totals {
  renames: number;
  edits: number;
  editedFiles: number;
  newFiles: number;
  /** Files and folders that are renamed, edited or made, each counted once. */
  changed: number;
  /** These are absent where there are none. Edited copies count among the edits too. */
  relinks?: number;
  copies?: number;
  copiedBytes?: number;
  /** Files that get a new modified time. */
  retimes?: number;
  /** Emptied folders that go. They are not among the changed. */
  emptiedFolders?: number;
}

export const NO_TOTALS: Totals = { renames: 0, edits: 0, editedFiles: 0, newFiles: 0, changed: 0 };

export function totalsOf(plan: Plan): Totals {
  const { moves, relinks, copies, retimes } = plan;
  const edits = plan.edits.filter((edit) => !edit.isLitter);
  const inPlace = edits.filter((edit) => !edit.isNew);
  const edited = [...inPlace, ...copies.flatMap(({ edit }) => edit ?? [])];
  const changedPaths = new Set([...inPlace, ...relinks, ...retimes].map(({ path }) => path));
  const onlyRenamed = changedPaths.size === 0 ? moves.length : moves.filter((move) => !changedPaths.has(move.from)).length;
  const onlyRetimed = changedPaths.size - inPlace.length - relinks.length;
  const newTimes = retimes.length + copies.filter(({ newModifiedMs, reversed }) => newModifiedMs !== undefined && !reversed).length;
  const removed = new Set(plan.removeFolders);
  const emptiedFolders = plan.folderModes.filter(({ path }) => removed.has(path)).length;
  return {
    renames: moves.length,
    edits: edited.reduce((sum, edit) => sum + edit.changeCount, 0),
    editedFiles: edited.length,
    newFiles: edits.length - inPlace.length,
    changed: onlyRenamed + edits.length + relinks.length + copies.length + Math.max(0, onlyRetimed),
    ...(newTimes > 0 && { retimes: newTimes }),
    ...(emptiedFolders > 0 && { emptiedFolders }),
    ...(relinks.length > 0 && { relinks: relinks.length }),
    ...(copies.length > 0 && { copies: copies.length, copiedBytes: copies.reduce((sum, copy) => sum + sizeOfCopy(copy), 0) }),
  };
}

/** One phrase for each kind of change that there is. */
export function phrasesOfTotals(totals: Totals): string[] {
  const { renames, edits, editedFiles, newFiles, relinks = 0, copies = 0, copiedBytes = 0, retimes = 0, emptiedFolders = 0 } = totals;
  return [
    renames > 0 && counted(renames, 'rename'),
    copies > 0 && `${counted(copies, 'copy', 'copies')} (${formatBytes(copiedBytes)})`,
    editedFiles > 0 && `${counted(edits, 'edit')} in ${counted(editedFiles, 'file')}`,
    newFiles > 0 && counted(newFiles, 'new file'),
    relinks > 0 && counted(relinks, 'new link target'),
    retimes > 0 && counted(retimes, 'new modified time'),
    emptiedFolders > 0 && `${counted(emptiedFolders, 'emptied folder')} removed`,
  ].filter((phrase) => phrase !== false);
}

export const describeTotals = (totals: Totals): string => phrasesOfTotals(totals).join(', ') || 'no changes';
