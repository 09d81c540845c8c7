import { joinName, joinPath, splitName } from '#shared/plan/names';
import type { MoveRequest } from '#shared/plan/plan';
import type { Entry } from '../scan/entry';
import { outFolderOf } from '../scan/out-folder';

const MIN_DIGITS = 3;

/** `a.txt` gives `a-001.txt` and so on, with more digits where needed to keep them in order. */
export function pieceRequests(entry: Entry, count: number, outFolder: string): MoveRequest[] {
  const { base, way } = outFolderOf(outFolder, entry.folder.path);
  const { stem, ext } = splitName(entry.name, false);
  const digits = Math.max(MIN_DIGITS, String(count).length);
  return Array.from({ length: count }, (_, index) => {
    const name = joinName(`${stem}-${String(index + 1).padStart(digits, '0')}`, ext);
    return { folder: base, name: null, isFolder: false, base, to: joinPath(way, name) };
  });
}
