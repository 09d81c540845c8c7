import type { Plan } from './plan';

export interface Totals {
  renames: number;
  edits: number;
  editedFiles: number;
  newFiles: number;
  /** Files and folders that are renamed, edited or made, each counted once. */
  changed: number;
}

export const NO_TOTALS: Totals = { renames: 0, edits: 0, editedFiles: 0, newFiles: 0, changed: 0 };

export function totalsOf({ edits, moves }: Plan): Totals {
  const edited = edits.filter((edit) => !edit.isNew);
  const editedPaths = new Set(edited.map((edit) => edit.path));
  const onlyRenamed = editedPaths.size === 0 ? moves.length : moves.filter((move) => !editedPaths.has(move.from)).length;
  return {
    renames: moves.length,
    edits: edited.reduce((sum, edit) => sum + edit.changeCount, 0),
    editedFiles: edited.length,
    newFiles: edits.length - edited.length,
    changed: onlyRenamed + edits.length,
  };
}
