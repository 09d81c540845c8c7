/** What may go with an emptied folder. The preview and the batch ask here, so that they agree. */
import type { Stats } from 'node:fs';
import { isLitter } from '#shared/file-kinds/system-files';
import { baseName } from '#shared/plan/names';
import type { Disk } from '../io/disk';

/** A larger file is held to be something else, and keeps its folder. */
const MAX_LITTER_BYTES = 32 * 1024 * 1024;

/** Null unless it is a `.DS_Store` or the like that can be removed. */
export function removableLitterAt(disk: Disk, path: string): Stats | null {
  const stats = isLitter(baseName(path)) ? disk.look(path) : undefined;
  return stats?.isFile() && stats.size <= MAX_LITTER_BYTES && disk.mayWrite(path) ? stats : null;
}
