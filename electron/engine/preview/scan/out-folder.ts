import { isAbsolute } from 'node:path';
import { joinPath, parentOf, pathUnder } from '#shared/plan/names';
import { realDisk } from '../../system/io/disk';
import { fullPath } from '../../system/paths/paths';
import { realPath } from '../../system/volumes/real-paths';

/** A folder that a batch puts files into, and that need not exist yet. */
export interface OutFolder {
  /** The real path of the deepest part that exists, and the rest of the way. */
  base: string;
  way: string;
  path: string;
}

function realPathIfThere(path: string): string | null {
  try {
    return realDisk.look(path) ? realPath(path) : null;
  } catch {
    return null;
  }
}

/** A relative `out` leads from the folder `from`. */
export function outFolderOf(out: string, from: string): OutFolder {
  const folder = fullPath(isAbsolute(out) ? out : joinPath(from, out));
  for (let part = folder; ; part = parentOf(part)) {
    const base = realPathIfThere(part) ?? (parentOf(part) === part ? part : null);
    if (base === null) continue;
    const way = pathUnder(part, folder) ?? '';
    return { base, way, path: way === '' ? base : joinPath(base, way) };
  }
}
