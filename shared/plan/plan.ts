import type { Move } from './move';

/** Bytes in memory, or a stretch of a file of Rebatch's own. */
export type Stored = Uint8Array | Span;

export interface Span {
  file: string;
  offset: number;
  length: number;
}

/** A file's contents are either the original or the original with the patch; an edit goes from one to the other. */
export interface Edit {
  /** Where the file is before the plan's moves; for a file that the plan makes, after them. */
  path: string;
  /** The original is no file at all. */
  isNew: boolean;
  /** From patched to original, as in undo. */
  reversed: boolean;
  /** Null until the journal holds it. */
  original: Stored | null;
  originalSize: number;
  originalHash: string;
  patch: Stored;
  /** Empty until the journal holds the patch. */
  patchHash: string;
  patchedSize: number;
  changeCount: number;
  encoding: string;
  /** The patch is one change, which puts the whole file into this encoding. */
  convertedTo?: string;
  /** The file's modified time before this edit, and the one to give it afterwards. */
  foundModifiedMs: number | null;
  restoreModifiedMs: number | null;
  /** Where there is no time to restore, the file keeps the one that it has. */
  keepsModified?: true;
  /** The file is a `.DS_Store` or the like, which goes and comes with its folder and is not counted. */
  isLitter?: true;
}

/** A symbolic link's new target. */
export interface Relink {
  /** Where the link is before the plan's moves. */
  path: string;
  from: string;
  to: string;
}

/** A file's new modified time. */
export interface Retime {
  /** Where the file is before the plan's moves. */
  path: string;
  fromMs: number;
  toMs: number;
}

/** What an emptied folder is to have when it comes back. */
export interface FolderMode {
  /** As in `removeFolders` or `makeFolders`. */
  path: string;
  mode: number;
  uid: number;
  gid: number;
}

/** A new file with the bytes of another, which stays as it is. A plan that copies moves nothing. */
export interface Copy {
  original: string;
  path: string;
  originalSize: number;
  /** The original's. */
  modifiedMs: number;
  /** The copy's, where the batch sets it. */
  newModifiedMs?: number;
  /** The copy is to be removed, as in undo. */
  reversed: boolean;
  /** How the copy differs from the original. The journal holds the patch, but never the original. */
  edit: Pick<
    Edit,
    'originalHash' | 'patch' | 'patchHash' | 'patchedSize' | 'changeCount' | 'encoding' | 'convertedTo' | 'keepsModified'
  > | null;
}

/** All that a batch does. The preview shows it, apply carries it out, and undo is its inverse. */
export interface Plan {
  edits: Edit[];
  moves: Move[];
  relinks: Relink[];
  copies: Copy[];
  retimes: Retime[];
  /** Paths after the plan, parents first. */
  makeFolders: string[];
  /** Paths before the plan, of folders that it empties. */
  removeFolders: string[];
  /** Of the person's own folders among those two. The others are the batch's. */
  folderModes: FolderMode[];
  /** Paths before the plan, of entries that step aside first because another takes their name. */
  parked: string[];
}

/** The family that a file belongs to. Its files are numbered and skipped together. */
export interface Membership {
  family: number;
  /** What stands between the shared stem and the extension, such as `.en`. */
  tags: string;
}

/** A new place for an entry, not yet checked. */
export interface MoveRequest {
  folder: string;
  /** Null for a file that is yet to be made. */
  name: string | null;
  isFolder: boolean;
  /** `to` leads down from `base`, wherever the same batch moves `base`. */
  base: string;
  to: string;
  /** The place is for a copy, and the entry keeps its own. */
  isCopy?: true;
  membership?: Membership;
}

/** A plan before it is checked against the disk. */
export interface Draft {
  edits: Edit[];
  requests: MoveRequest[];
  relinks: Relink[];
  copies: Copy[];
  retimes: Retime[];
  folderModes: FolderMode[];
  /** Removed if the batch leaves them empty. */
  spareFolders: string[];
}

export const emptyDraft = (): Draft => ({
  edits: [],
  requests: [],
  relinks: [],
  copies: [],
  retimes: [],
  folderModes: [],
  spareFolders: [],
});
export const emptyPlan = (): Plan => ({
  edits: [],
  moves: [],
  relinks: [],
  copies: [],
  retimes: [],
  makeFolders: [],
  removeFolders: [],
  folderModes: [],
  parked: [],
});

export const makesFile = (edit: Edit): boolean => edit.isNew && !edit.reversed;
export const removesFile = (edit: Edit): boolean => edit.isNew && edit.reversed;
export const sizeOfCopy = (copy: Copy): number => copy.edit?.patchedSize ?? copy.originalSize;
