import type { Stats } from 'node:fs';
import type { FSWatcher } from 'chokidar';
import { formatCount } from '#shared/format';
import { fullPath } from '../system/paths';
import { pathOf, type ScannedFolder } from './entry';
import type { Scan } from './scan';

/** chokidar takes one of the system's watches for each file, and Linux may allow a user as few as 8,192. */
export const MAX_WATCHED_ENTRIES = 5000;
/** Setting up that many would hold up the typing, and in a larger tree would still cover little. */
const WATCHED_OF_LARGE_TREE = 500;

export interface SourceChange {
  path: string;
  /** Only the contents or times changed; no entry came or went. */
  inPlace: boolean;
}

/** Tells of changes in what a finished scan found. It is a hint: Apply checks for itself. */
export class SourceWatcher {
  readonly notice: string | null;
  private readonly watcher: Promise<FSWatcher | null>;

  constructor(scan: Scan, onChange: (change: SourceChange) => void) {
    const costOf = ({ path, entries }: ScannedFolder): number =>
      scan.walked.has(path) ? scan.views.list(path).names.length + 1 : entries.length;
    const folders = [...scan.folders.values()];
    const isWhole = folders.reduce((sum, folder) => sum + costOf(folder), 0) <= MAX_WATCHED_ENTRIES;
    let room = isWhole ? Infinity : WATCHED_OF_LARGE_TREE;
    const paths = folders.flatMap((folder) => {
      if (costOf(folder) > room) return [];
      room -= costOf(folder);
      return scan.walked.has(folder.path) ? [folder.path] : folder.entries.map(pathOf);
    });
    this.notice = isWhole
      ? null
      : `With over ${formatCount(MAX_WATCHED_ENTRIES)} files, the preview misses most outside changes. Apply checks again.`;
    this.watcher = paths.length > 0 ? this.start(scan, paths, onChange).catch(() => null) : Promise.resolve(null);
  }

  async close(): Promise<void> {
    await (await this.watcher)?.close();
  }

  private async start(scan: Scan, paths: string[], onChange: (change: SourceChange) => void): Promise<FSWatcher> {
    const { watch } = await import('chokidar');
    const leftOut = new Set(scan.leftOut.map(pathOf));
    // Electron's own `fs`, which chokidar uses, would open an archive as a folder.
    const ignored = (path: string, stats?: Stats): boolean =>
      /(?:\.asar|[\\/]\.git)$/.test(path) || leftOut.has(fullPath(path)) || (stats !== undefined && (stats.isFIFO() || stats.isSocket()));
    const watcher = watch(paths, {
      depth: 0,
      followSymlinks: false,
      alwaysStat: true,
      ignorePermissionErrors: true,
      atomic: false,
      ignored,
    });
    let ready = false;
    watcher.on('ready', () => (ready = true));
    watcher.on('all', (event, path, stats) => {
      // While it starts, chokidar reports all that it finds: only what changed since the scan began is news.
      const isFound = !ready && stats !== undefined && event !== 'change';
      if (isFound && (stats.ctimeMs < scan.startedMs || stats.ctimeMs > Date.now())) return;
      onChange({ path: fullPath(path), inPlace: event === 'change' });
    });
    // A watch that fails leaves the preview as it is, and Apply still checks.
    watcher.on('error', () => undefined);
    return watcher;
  }
}
