import { counted } from '#shared/format';
import { TAKEN_SOURCES } from '#shared/media/taken';
import { baseName, parentOf } from '#shared/plan/names';
import type { Row, RowState } from '#shared/protocol/preview';
import { NOTE_LABELS } from './note-labels';

const STATE_LABELS: Record<RowState, string> = {
  applied: 'Applied',
  undone: 'Undone',
  changed: 'Edited since',
  missing: 'No longer there',
};

/** A row's new name, with the way there from its folder if it moves. */
export function newNameOf({ relativePath, newRelativePath, path, newPath }: Row): string | null {
  if (newRelativePath === null) return null;
  const folder = relativePath.slice(0, relativePath.length - baseName(relativePath).length);
  if (newRelativePath.startsWith(folder)) return newRelativePath.slice(folder.length);
  // At the same depth it is the folder that changes, which the folder's column shows.
  return newPath?.split('/').length === path.split('/').length ? baseName(newRelativePath) : `/${newRelativePath}`;
}

/** The row's folder, and the one that its new name starts from. */
export function foldersOf(row: Row): [folder: string, newFolder: string] {
  const shown = (path: string): string => [row.givenFolder, parentOf(path)].filter(Boolean).join('/');
  const newPath = row.newRelativePath !== null && newNameOf(row)?.includes('/') === false ? row.newRelativePath : row.relativePath;
  return [shown(row.relativePath), shown(newPath)];
}

/** What the column Status says: the row's note in a few words, what becomes of its contents, and where its date is from. */
export function statusWords({ note, edits, pieces, encoding, namedByHand, state, takenFrom }: Row): { label: string; facts: string } {
  const facts = [
    edits > 0 && counted(edits, 'edit'),
    pieces > 0 && counted(pieces, 'piece'),
    edits > 0 && !/^utf-?8$/i.test(encoding ?? 'utf8') && encoding,
    takenFrom && `Date: ${TAKEN_SOURCES[takenFrom]}`,
  ];
  return {
    label: note ? NOTE_LABELS[note.code] : state ? STATE_LABELS[state] : namedByHand ? 'By hand' : '',
    facts: facts.filter(Boolean).join(' · '),
  };
}
