import type { Stats } from 'node:fs';
import type { FSWatcher } from 'chokidar';
import { baseName, joinPath, pathUnder } from '#shared/plan/names';
import { isParkingName } from '#shared/plan/waves';
import { lookQuietly, realDisk } from '../../system/io/disk';
import { errorCode, problemOf } from '../../system/errors';
import { fullPath } from '../../system/paths/paths';
import { encodeUtf8, hasEscapedBytes } from '../../system/utf8';
import { isRemote } from '../../system/volumes/volumes';
import { SETTLE_MS } from './arrivals';
import type { WatchSetup } from './run-recipe';

const POLLING = { backend: 'polling', pollingInterval: 2000, pollingBinaryInterval: 2000 } as const;
/** Safari downloads into such a folder, under the file's final name, and moves the file out when it is whole. */
const IN_SAFARI_DOWNLOAD = /\.download\//i;
const OUT_OF_WATCHES = 'The system has no more room for watches, so some arrivals will be missed. Watch a smaller folder.';

export interface Hearer {
  /** A file that was there at the start. */
  found: (path: string, stats: Stats | undefined) => void;
  heard: (event: string, path: string) => void;
  complain: (message: string) => void;
}

/** Tells what comes and goes in a watched folder, of all that a recipe could take. */
export class FolderListener {
  private watcher: FSWatcher | undefined;

  constructor(
    private readonly setup: WatchSetup,
    private readonly home: string,
    private readonly hearer: Hearer,
  ) {}

  /** Answers when every file that is there has been found, or at the signal. */
  async start(signal: AbortSignal): Promise<void> {
    const { watch } = await import('chokidar');
    if (signal.aborted) return;
    const { folder, recipe } = this.setup;
    const watcher = watch(folder, {
      followSymlinks: false,
      atomic: false,
      ...(isRemote(folder) && POLLING),
      ...(recipe.filters.depth !== null && { depth: recipe.filters.depth - 1 }),
      ignored: (path, stats) => this.ignores(fullPath(path), stats),
    });
    this.watcher = watcher;
    let isReady = false;
    watcher.on('all', (event, path, stats) => {
      if (isReady) this.hearer.heard(event, fullPath(path));
      else if (event === 'add') this.hearer.found(fullPath(path), stats);
    });
    watcher.on('raw', (event, name, details) => event === 'rename' && this.hearGarbled(name, details));
    watcher.on('error', (error) => this.hearer.complain(errorCode(error) === 'ENOSPC' ? OUT_OF_WATCHES : problemOf(error).message));
    await new Promise<void>((resolve) => {
      watcher.once('ready', () => {
        isReady = true;
        resolve();
      });
      signal.addEventListener('abort', () => resolve());
    });
  }

  async close(): Promise<void> {
    await this.watcher?.close();
  }

  private ignores(path: string, stats: Stats | undefined): boolean {
    const way = pathUnder(this.setup.folder, path);
    if (way === null) return false;
    const name = baseName(path);
    const isHidden = name === '.git' || isParkingName(path) || (name.startsWith('.') && !this.setup.recipe.filters.hidden);
    // Electron's own `fs`, which chokidar uses, would open an archive as a folder.
    const isArchive = name.endsWith('.asar') && process.versions['electron'] !== undefined;
    const isSpecial = stats !== undefined && !stats.isFile() && !stats.isDirectory() && !stats.isSymbolicLink();
    return isHidden || isArchive || isSpecial || IN_SAFARI_DOWNLOAD.test(way) || path === this.home;
  }

  /** chokidar cannot find a file whose name is not UTF-8, and tells only that name with U+FFFD for its bytes. */
  private hearGarbled(garbled: string | null, details: unknown): void {
    const { watchedPath } = details as { watchedPath?: string };
    if (!garbled?.includes('\ufffd') || watchedPath === undefined) return;
    const folder = fullPath(watchedPath);
    try {
      const names = realDisk.list(folder).names.filter((name) => hasEscapedBytes(name) && encodeUtf8(name).toString() === garbled);
      // Of several that look alike, the arrival is the one that changed last, and just now: a departure is told the same way.
      const changedMs = (path: string): number => lookQuietly(path)?.ctimeMs ?? 0;
      const [path] = names.map((name) => joinPath(folder, name)).sort((a, b) => changedMs(b) - changedMs(a));
      if (path !== undefined && Date.now() - changedMs(path) < SETTLE_MS && !this.ignores(path, lookQuietly(path)))
        this.hearer.heard('add', path);
    } catch {
      // The folder has gone, and the file with it.
    }
  }
}
