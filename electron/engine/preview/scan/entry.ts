import type { EntryKind } from '#shared/plan/folder-view';
import { joinPath, parentOf } from '#shared/plan/names';
import type { Note } from '#shared/plan/notes';

export interface ScannedFolder {
  path: string;
  /** The way to it from the given folder: '' or ending with `/`. */
  prefix: string;
  entries: Entry[];
}

export interface Entry {
  /** Its index in the scan; results are kept in arrays by it. */
  id: number;
  folder: ScannedFolder;
  name: string;
  kind: EntryKind | 'missing';
  /** It was not chosen, but is a companion of a file that was. Only its name may change. */
  isTakenAlong?: true;
}

/** Something that the rules never see. */
export interface LeftOut extends Entry {
  note: Note;
}

export const pathOf = (entry: Entry): string => joinPath(entry.folder.path, entry.name);
export const relativePathOf = (entry: Entry): string => entry.folder.prefix + entry.name;
/** The given folder that the entry was found under. */
export const rootOf = ({ folder }: Entry): string => folder.prefix.split('/').slice(1).reduce(parentOf, folder.path);
