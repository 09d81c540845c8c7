import type { Disk } from '../io/disk';
import { keepsFolderTimes } from './volumes';

/** The kernel's clock for files moves in ticks of up to 10 ms, so a second change within one would leave no trace. */
const SETTLED_MS = 100;

/**
 * A text that any change among a folder's entries after `sinceMs` will alter. Null where that cannot be relied on:
 * the folder changed about then, or its volume keeps no such time, or only whole seconds.
 */
export function folderStamp(disk: Disk, folder: string, sinceMs: number): string | null {
  try {
    const stats = disk.look(folder);
    if (!stats?.isDirectory() || stats.ctimeMs > sinceMs - SETTLED_MS || stats.ctimeMs % 1000 === 0) return null;
    return keepsFolderTimes(disk, folder) ? `${stats.dev} ${stats.ino} ${stats.ctimeMs}` : null;
  } catch {
    return null;
  }
}
