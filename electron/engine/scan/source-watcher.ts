import type { Stats } from 'node:fs';
import type { FSWatcher } from 'chokidar';
import { formatCount } from '../../../shared/format';
import { fullPath } from '../system/paths';
import { pathOf } from './entry';
import type { Scan } from './scan';

/** chokidar takes one of the system's watches for each file, and Linux may allow a user as few as 8,192. */
export const MAX_WATCHED_ENTRIES = 5000;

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
    const paths: string[] = [];
    let room = MAX_WATCHED_ENTRIES;
    let whole = true;
    for (const folder of scan.folders.values()) {
      const walked = scan.walked.has(folder.path);
      const cost = walked ? scan.views.list(folder.path).names.length + 1 : folder.entries.length;
      if (cost > room) whole = false;
      else {
        room -= cost;
        paths.push(...(walked ? [folder.path] : folder.entries.map(pathOf)));
      }
    }
    this.notice = whole
      ? null
      : `Outside changes are followed for at most ${formatCount(MAX_WATCHED_ENTRIES)} files. Refresh to see others; Apply checks every file.`;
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
