import type { Stats } from 'node:fs';
import { setTimeout as sleep } from 'node:timers/promises';
import type { FSWatcher } from 'chokidar';
import { baseName, joinPath, pathUnder } from '#shared/plan/names';
import type { FileNote } from '#shared/plan/notes';
import { isParkingName } from '#shared/plan/waves';
import type { Watch, WatchRun } from '#shared/protocol/watch';
import type { Services } from '../services';
import { realDisk } from '../system/disk';
import { errorCode, problemOf } from '../system/errors';
import { fullPath } from '../system/paths';
import { encodeUtf8, hasEscapedBytes } from '../system/utf8';
import { Arrivals, lookAt, SETTLE_MS } from './arrivals';
import { OwnFiles } from './own-files';
import { runRecipe, type WatchSetup } from './run-recipe';

const TICK_MS = 250;
const MAX_KEPT_PROBLEMS = 20;
const OUT_OF_WATCHES = 'The system has no more room for watches, so some arrivals will be missed. Watch a smaller folder.';

/** Runs a recipe on the files that arrive in one folder. */
export class FolderWatch {
  paused = false;
  private readonly arrivals = new Arrivals();
  private readonly own: OwnFiles;
  /** Names that a run has freed. If one is taken again at once, chokidar sees a change, not an arrival. */
  private readonly vacated = new Set<string>();
  private readonly abort = new AbortController();
  private watcher: FSWatcher | undefined;
  private ticking: Promise<void> | undefined;
  private historyMayHaveChanged = false;
  private batches = 0;
  private problems: FileNote[] = [];

  constructor(
    readonly id: number,
    readonly setup: WatchSetup,
    private readonly services: Services,
    private readonly onChange: () => void,
  ) {
    this.own = new OwnFiles(setup.folder, services.batches);
  }

  get state(): Watch {
    const { id, paused, batches, problems, setup } = this;
    return { id, folder: setup.folder, recipeName: setup.recipe.name, paused, waiting: this.arrivals.size, batches, problems };
  }

  async start(): Promise<void> {
    const { watch } = await import('chokidar');
    if (this.abort.signal.aborted) return;
    const { depth } = this.setup.recipe.filters;
    const watcher = watch(this.setup.folder, {
      ignoreInitial: true,
      followSymlinks: false,
      atomic: false,
      ...(depth === null ? {} : { depth: depth - 1 }),
      ignored: (path, stats) => this.ignores(fullPath(path), stats),
    });
    this.watcher = watcher;
    watcher.on('all', (event, path) => this.hear(event, fullPath(path)));
    watcher.on('raw', (event, name, details) => event === 'rename' && this.hearGarbled(name, details));
    watcher.on('error', (error) => this.complain(errorCode(error) === 'ENOSPC' ? OUT_OF_WATCHES : problemOf(error).message));
    await new Promise<void>((resolve) => {
      watcher.once('ready', resolve);
      this.abort.signal.addEventListener('abort', () => resolve());
    });
    this.ticking = this.keepTicking();
  }

  /** A batch that is running rolls back. */
  async stop(): Promise<void> {
    this.abort.abort();
    await Promise.all([this.watcher?.close(), this.ticking]);
  }

  private ignores(path: string, stats: Stats | undefined): boolean {
    if (pathUnder(this.setup.folder, path) === null) return false;
    const name = baseName(path);
    const isHidden = name === '.git' || isParkingName(path) || (name.startsWith('.') && !this.setup.recipe.filters.hidden);
    // Electron's own `fs`, which chokidar uses, would open an archive as a folder.
    const isArchive = name.endsWith('.asar') && process.versions['electron'] !== undefined;
    const isSpecial = stats !== undefined && !stats.isFile() && !stats.isDirectory() && !stats.isSymbolicLink();
    return isHidden || isArchive || isSpecial || path === this.services.home;
  }

  private hear(event: string, path: string): void {
    this.historyMayHaveChanged = true;
    const wasVacated = this.vacated.delete(path);
    if (event === 'add' || (event === 'change' && wasVacated)) this.arrivals.add(path);
    if (event === 'unlink') this.own.forgetIfGone(path);
    if (event === 'unlinkDir' && path === this.setup.folder) this.complain('The folder is gone. Start the watch again when it is back.');
  }

  /** chokidar cannot find a file whose name is not UTF-8, and tells only that name with U+FFFD for its bytes. */
  private hearGarbled(garbled: string | null, details: unknown): void {
    const { watchedPath } = details as { watchedPath?: string };
    if (!garbled?.includes('\ufffd') || watchedPath === undefined) return;
    const folder = fullPath(watchedPath);
    try {
      const names = realDisk.list(folder).names.filter((name) => hasEscapedBytes(name) && encodeUtf8(name).toString() === garbled);
      // Of several that look alike, the arrival is the one that changed last, and just now: a departure is told the same way.
      const changedMs = (path: string): number => lookAt(path)?.ctimeMs ?? 0;
      const [path] = names.map((name) => joinPath(folder, name)).sort((a, b) => changedMs(b) - changedMs(a));
      if (path !== undefined && Date.now() - changedMs(path) < SETTLE_MS && !this.ignores(path, lookAt(path))) this.hear('add', path);
    } catch {
      // The folder has gone, and the file with it.
    }
  }

  private async keepTicking(): Promise<void> {
    const { signal } = this.abort;
    let lastWaiting = 0;
    let lastFailure = '';
    while (await sleep(TICK_MS, true, { signal }).catch(() => false)) {
      try {
        await this.tick();
        lastFailure = '';
      } catch (error) {
        const { message } = problemOf(error);
        if (message !== lastFailure && !signal.aborted) this.complain(message);
        lastFailure = message;
      }
      if (this.arrivals.size !== lastWaiting) this.onChange();
      lastWaiting = this.arrivals.size;
    }
  }

  private async tick(): Promise<void> {
    if (this.historyMayHaveChanged) {
      if (!this.own.catchUp()) return this.awaitOpenBatch();
      this.historyMayHaveChanged = false;
    }
    this.arrivals.drop((path) => this.own.has(path));
    const files = this.paused ? [] : this.arrivals.settled();
    if (files.length === 0) return;
    const taken = new Set(files);
    this.arrivals.drop((path) => taken.has(path));
    const { again, ...run } = await runRecipe(files, this.setup, this.services, this.abort.signal);
    for (const path of again) {
      taken.delete(path);
      this.arrivals.add(path);
    }
    // Those that a rollback has put back must not start the same run again.
    if (!run.batch) for (const path of taken) this.own.add(path);
    else for (const { path, newPath } of run.changes) this.noteMove(path, newPath);
    this.historyMayHaveChanged = true;
    if (run.changes.length + run.problems.length > 0) this.report(run);
  }

  private noteMove(path: string, newPath: string | null): void {
    if (newPath === null) return;
    this.own.add(newPath);
    if (lookAt(path)) this.arrivals.add(path);
    else this.vacated.add(path);
  }

  /** Another process is at work, or has died at it: recovery tells the two apart, and restores the files of a dead one. */
  private async awaitOpenBatch(): Promise<void> {
    if (this.setup.dryRun || this.paused) return;
    for (const { restored, message } of await this.services.batches.recover(
      { dryRun: false, abandon: false },
      { signal: this.abort.signal },
    )) {
      this.paused = !restored;
      this.complain(restored ? message : `${message} The watch is paused.`);
    }
  }

  private complain(message: string): void {
    this.report({ batch: null, changes: [], problems: [{ path: this.setup.folder, code: 'disk', message }] });
  }

  private report(run: Omit<WatchRun, 'watchId'>): void {
    if (run.batch) this.batches++;
    this.problems = [...run.problems, ...this.problems].slice(0, MAX_KEPT_PROBLEMS);
    this.services.emit({ kind: 'watch-run', run: { watchId: this.id, ...run } });
    this.onChange();
  }
}
