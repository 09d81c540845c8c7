import { counted, formatMoment } from '#shared/format';
import { TAKEN_SOURCES } from '#shared/media/taken';
import { baseName, splitName } from '#shared/plan/names';
import type { Row, RowState } from '#shared/protocol/preview';
import { spellOut } from '../text/hidden-characters';
import { NOTE_LABELS } from './note-labels';

const MAX_NAMED_TYPES = 2;

/** What is simply applied needs no word on every row. */
const STATE_LABELS: Record<RowState, string> = {
  applied: '',
  undone: 'Undone',
  changed: 'Edited since',
  missing: 'Moved or gone',
};

/** A row's new name, with the way there from its own folder, as it would be typed by hand. */
export function newNameOf({ relativePath, newRelativePath }: Row): string | null {
  if (newRelativePath === null) return null;
  const folder = relativePath.slice(0, relativePath.length - baseName(relativePath).length);
  return newRelativePath.startsWith(folder) ? newRelativePath.slice(folder.length) : folder.replace(/[^/]+/g, '..') + newRelativePath;
}

/** The folder that stands before each of a row's names. The new one is '' unless the row moves, and `/` for the top. */
export function foldersOf({ givenFolder, relativePath, newRelativePath }: Row): [folder: string, newFolder: string] {
  const shown = (path: string): string => (givenFolder ? `${givenFolder}/` : '') + path.slice(0, path.length - baseName(path).length);
  const [folder, newFolder] = [shown(relativePath), shown(newRelativePath ?? relativePath)];
  return [folder, newFolder === folder ? '' : newFolder || '/'];
}

/** The companions on a row, such as “+CR2 XMP”. */
export function companionsLabel({ companions }: Row): string {
  const types = [...new Set(companions?.names.map((name) => splitName(name, false).ext.toUpperCase()))];
  return companions ? `+${types.length > MAX_NAMED_TYPES ? companions.names.length : types.join(' ')}` : '';
}

/** What the column Status says: the row's note in a few words, what becomes of its contents, and where its date is from if that is a guess. */
export function statusWords({
  note,
  edits,
  pieces,
  encoding,
  namedByHand,
  state,
  takenFrom,
  takenZone,
  newModifiedMs,
  duplicateOf,
  readFrom,
}: Row): {
  label: string;
  facts: string;
} {
  const facts = [
    duplicateOf !== undefined && `Same as ${spellOut(duplicateOf)}`,
    newModifiedMs !== undefined && `Modified → ${formatMoment(newModifiedMs)}`,
    edits > 0 && counted(edits, 'edit'),
    pieces > 0 && counted(pieces, 'piece'),
    edits > 0 && !/^utf-?8$/i.test(encoding ?? 'utf8') && encoding,
    (takenFrom === 'name' || takenFrom === 'mtime') && `Date: ${TAKEN_SOURCES[takenFrom]}`,
    ...(readFrom ?? []),
    takenZone && spellOut(takenZone),
  ];
  return {
    label: note ? NOTE_LABELS[note.code] : state ? STATE_LABELS[state] : namedByHand ? 'By hand' : '',
    facts: facts.filter(Boolean).join(' · '),
  };
}
