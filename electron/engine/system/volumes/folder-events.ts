/** The system's news of changes in folders. Unlike chokidar this never looks at each file, so a folder's size costs nothing. */
import type { FSWatcher } from 'node:fs';
import { baseName, joinPath, parentOf } from '#shared/plan/names';
import { fs } from '../fs';
import { native } from '../paths/paths';
import { isMac, isWindows } from '../platform';
import { decodeUtf8 } from '../utf8';

export interface Subscription {
  folder: string;
  isRecursive: boolean;
}

/** `name` is null where the system has lost track of what changed. */
export type FolderListener = (folder: string, name: string | null, event: 'rename' | 'change') => void;

/**
 * Windows and macOS can watch a whole tree at once. On Windows a handle on each folder would keep Explorer
 * from renaming the folders above it.
 */
export function subscriptionsFor(folders: readonly string[], canRecurse = isWindows || isMac): Subscription[] {
  if (!canRecurse) return folders.map((folder) => ({ folder, isRecursive: false }));
  const all = new Set(folders);
  const topOf = (folder: string): string => {
    let top = folder;
    for (let above = folder; parentOf(above) !== above;) if (all.has((above = parentOf(above)))) top = above;
    return top;
  };
  const tops = new Map<string, boolean>();
  for (const folder of folders) {
    const top = topOf(folder);
    tops.set(top, top !== folder || (tops.get(top) ?? false));
  }
  return [...tops].map(([folder, isRecursive]) => ({ folder, isRecursive }));
}

/** Null where the folder cannot be watched. */
export function subscribe({ folder, isRecursive }: Subscription, listener: FolderListener): FSWatcher | null {
  try {
    const watcher = fs.watch(native(folder), { recursive: isRecursive, encoding: 'buffer' }, (event, bytes) => {
      const way = bytes ? decodeUtf8(bytes) : '';
      // Of a folder that is removed, Windows tells its full path without end.
      const isRemoved = isWindows && /^(?:\\\\|[a-z]:)/i.test(way);
      if (isRemoved) watcher.close();
      if (way === '' || isRemoved) return listener(folder, null, event);
      const path = joinPath(folder, isWindows ? way.replaceAll('\\', '/') : way);
      listener(parentOf(path), baseName(path), event);
    });
    return watcher.on('error', () => listener(folder, null, 'rename'));
  } catch {
    return null;
  }
}
