/** Paths here use `/`, and only a root (`/`, `C:/`, `//nas/share/`) ends with one. */

export const baseName = (path: string): string => path.slice(path.lastIndexOf('/') + 1);

/** The parent of a root is the root itself; that of a bare name is ''. */
export function parentOf(path: string): string {
  const slash = path.lastIndexOf('/');
  if (slash < 0) return '';
  const isShare = path[1] === '/' && path[0] === '/' && path.indexOf('/', path.indexOf('/', 2) + 1) === slash;
  const isRoot = slash === 0 || (slash === 2 && path[1] === ':') || isShare;
  return path.slice(0, isRoot ? slash + 1 : slash);
}

export const joinPath = (folder: string, name: string): string =>
  folder === '' || folder.endsWith('/') ? folder + name : `${folder}/${name}`;

/** The way from `folder` down to `path`, or null if `path` is not under it. */
export function pathUnder(folder: string, path: string): string | null {
  const prefix = joinPath(folder, '');
  return path.length > prefix.length && path.startsWith(prefix) ? path.slice(prefix.length) : null;
}

export const isAtOrUnder = (folder: string, path: string): boolean => path === folder || pathUnder(folder, path) !== null;

/** The path itself, and then each folder above it up to the root. */
export const andAbove = (path: string): string[] => (parentOf(path) === path ? [path] : [path, ...andAbove(parentOf(path))]);

/** Whether a part of a path is empty, `.` or `..`, and so names nothing. */
export const isDots = (name: string): boolean => name === '' || name === '.' || name === '..';

/** Where names lead, taken as they stand. */
export const pathFrom = (from: string, names: readonly string[]): string =>
  names.reduce((at, name) => (name === '..' ? parentOf(at) : isDots(name) ? at : joinPath(at, name)), from);

/** The deepest folder that is, or holds, each of these. */
export function commonFolder(folders: readonly string[]): string {
  let common = folders[0] ?? '/';
  for (const folder of folders) while (!isAtOrUnder(common, folder) && parentOf(common) !== common) common = parentOf(common);
  return common;
}

const TAR_ENDING = /\.tar\.(?:gz|bz2?|xz|zst|lz4?|lzma|lzo|br|z)$/i;

/** `ext` has no dot. A folder has no extension, nor has `.bashrc` or `v1.2 notes`. */
export function splitName(name: string, isFolder: boolean): { stem: string; ext: string } {
  let dot = isFolder ? -1 : name.lastIndexOf('.');
  if (dot > 4 && name[dot - 4] === '.' && TAR_ENDING.test(name)) dot -= 4;
  if (dot <= 0 || dot === name.length - 1 || name.includes(' ', dot)) return { stem: name, ext: '' };
  return { stem: name.slice(0, dot), ext: name.slice(dot + 1) };
}

export const joinName = (stem: string, ext: string): string => (ext === '' ? stem : `${stem}.${ext}`);

/** For a search or a comparison in which neither case nor the way that accents are stored counts. */
export const inAnyCase = (text: string): string => text.normalize('NFC').toLowerCase();

/** In lower case, and without accents. */
export const plainLetters = (text: string): string => text.normalize('NFD').replace(/\p{M}/gu, '').toLowerCase();
