import { isAbsolute } from 'node:path';
import { joinName, joinPath, parentOf, pathUnder, splitName } from '#shared/plan/names';
import type { Wish } from '#shared/plan/plan';
import type { Entry } from '../scan/entry';
import { realPath } from '../scan/sources';
import { fullPath } from '../system/paths';

const MIN_DIGITS = 3;

/** The deepest folder on the way that exists, and the rest of the way. */
function existingPart(folder: string): { base: string; way: string } {
  for (let base = folder; ; base = parentOf(base)) {
    try {
      return { base: realPath(base), way: pathUnder(base, folder) ?? '' };
    } catch {
      if (parentOf(base) === base) return { base, way: pathUnder(base, folder) ?? '' };
    }
  }
}

/** `a.txt` gives `a-001.txt` and so on, with more digits where needed to keep them in order. */
export function pieceWishes(entry: Entry, count: number, outFolder: string): Wish[] {
  const { base, way } = existingPart(fullPath(isAbsolute(outFolder) ? outFolder : joinPath(entry.folder.path, outFolder)));
  const { stem, ext } = splitName(entry.name, false);
  const digits = Math.max(MIN_DIGITS, String(count).length);
  return Array.from({ length: count }, (_, index) => {
    const name = joinName(`${stem}-${String(index + 1).padStart(digits, '0')}`, ext);
    return { folder: base, name: null, isFolder: false, base, to: joinPath(way, name) };
  });
}
