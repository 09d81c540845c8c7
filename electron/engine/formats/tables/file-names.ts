import { baseName, joinPath, splitName } from '#shared/plan/names';
import { pathKey } from '#shared/rules/kinds/map';
import { fs } from '../../system/fs';
import { fullPath, native } from '../../system/paths/paths';

/** Thousands of single files may be given, and this many paths are enough for a guess. */
const MAX_LISTED_PATHS = 100;

function namesIn(folder: string): string[] | null {
  try {
    return fs.readdirSync(native(folder), 'utf8');
  } catch {
    return null;
  }
}

/** Tells whether a cell names one of the given files, or one in a given folder, with or without its extension. */
export function fileNamer(given: readonly string[]): (cell: string) => boolean {
  const known = new Map<string, Set<string>>();
  /** The names, and their stems, at this path from any given folder. */
  const namesAt = (way: string): Set<string> => {
    const listed = given.slice(0, MAX_LISTED_PATHS).flatMap((path) => namesIn(joinPath(fullPath(path), way)) ?? []);
    const names = way === '' ? [...listed, ...given.map((path) => baseName(fullPath(path)))] : listed;
    return new Set(names.flatMap((name) => [pathKey(name), pathKey(splitName(name, false).stem)]));
  };
  const holds = (way: string, name: string): boolean => {
    const names = known.get(way) ?? namesAt(way);
    known.set(way, names);
    return names.has(name);
  };
  // Only a folder that was seen is entered, so a cell never leads outside the given ones.
  return (cell) =>
    pathKey(cell.trim())
      .split('/')
      .every((name, depth, parts) => name !== '' && holds(parts.slice(0, depth).join('/'), name));
}
