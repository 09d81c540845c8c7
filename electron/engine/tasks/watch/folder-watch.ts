import { setTimeout as sleep } from 'node:timers/promises';
import type { FileNote } from '#shared/plan/notes';
import type { Watch, WatchRun } from '#shared/protocol/watch';
import type { Services } from '../services';
import { lookQuietly } from '../../system/io/disk';
import { problemOf } from '../../system/errors';
import { Arrivals } from './arrivals';
import { FolderListener } from './folder-listener';
import { KnownFiles } from './known-files';
import { LateCompanions } from './late-companions';
import type { WatchRecord } from './memory';
import { identityOf, OwnFiles } from './own-files';
import { runRecipe, withFixedPaths, type WatchSetup } from './run-recipe';

const TICK_MS = 250;
/** What only others have changed is saved at most this often. */
const SAVE_MS = 10_000;
const MAX_KEPT_PROBLEMS = 20;
const IN_USE = 'It is in use, or may not be changed. The watch will try again.';

/** How a watch outlasts its process. */
export interface Keeping {
  earlier: WatchRecord | null;
  save: (record: WatchRecord) => void;
}

/** Runs a recipe on the files that arrive in one folder. */
export class FolderWatch {
  private paused: boolean;
  private readonly arrivals: Arrivals;
  private readonly companions: LateCompanions;
  private readonly own: OwnFiles;
  /** Names that a run has freed. If one is taken again at once, chokidar sees a change, not an arrival. */
  private readonly vacated = new Set<string>();
  private readonly abort = new AbortController();
  private readonly known: KnownFiles;
  private readonly listener: FolderListener;
  private savedMs = 0;
  private ticking: Promise<void> | undefined;
  private historyMayHaveChanged = true;
  private batches = 0;
  private problems: FileNote[] = [];

  constructor(
    readonly id: number,
    readonly setup: WatchSetup,
    private readonly services: Services,
    private readonly onChange: () => void,
    private readonly keeping: Keeping | null,
  ) {
    const earlier = keeping?.earlier;
    this.paused = earlier?.paused ?? false;
    this.arrivals = new Arrivals(setup.recipe.options);
    this.companions = new LateCompanions(setup.recipe.options);
    this.known = new KnownFiles(setup.folder, earlier?.known ?? null);
    this.own = new OwnFiles(setup.folder, services.batches, (path) => this.known.add(path), earlier?.seenRuns);
    this.listener = new FolderListener(setup, services.home, {
      found: (path, stats) => (this.known.cameMeanwhile(path, stats) ? this.arrivals.add(path) : this.known.add(path, stats)),
      heard: (event, path) => this.hear(event, path),
      complain: (message) => this.complain(message),
    });
  }

  get state(): Watch {
    const { id, paused, batches, problems, setup } = this;
    return { id, folder: setup.folder, recipeName: setup.recipe.name, paused, waiting: this.arrivals.size, batches, problems };
  }

  async start(): Promise<void> {
    await this.listener.start(this.abort.signal);
    if (this.abort.signal.aborted) return;
    this.known.endStart();
    this.ticking = this.keepTicking();
    this.save();
  }

  setPaused(paused: boolean): void {
    this.paused = paused;
    this.save();
  }

  /** A batch that is running rolls back. */
  async stop(): Promise<void> {
    this.abort.abort();
    await Promise.all([this.listener.close(), this.ticking]);
    this.save();
  }

  private save(): void {
    // Until then it knows only some of the files.
    if (!this.ticking) return;
    const { setup, paused, known } = this;
    [known.hasChanged, this.savedMs] = [false, performance.now()];
    try {
      this.keeping?.save({
        folder: setup.folder,
        recipe: setup.recipe,
        paused,
        known: known.list,
        seenRuns: Object.fromEntries(this.own.seenRuns),
      });
    } catch (error) {
      this.complain(`The watch goes on, but may not be remembered. ${problemOf(error).message}`);
    }
  }

  private hear(event: string, path: string): void {
    this.historyMayHaveChanged = true;
    const wasVacated = this.vacated.delete(path);
    if (event === 'add' || (event === 'change' && wasVacated)) {
      this.known.remove(path);
      this.arrivals.add(path);
    } else if (event === 'change') this.known.refresh(path);
    else if (event === 'unlink') {
      this.own.forgetIfGone(path);
      if (!lookQuietly(path)) this.known.remove(path);
    } else if (event === 'unlinkDir' && path === this.setup.folder)
      this.complain('The folder is gone. Start the watch again when it is back.');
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
    this.arrivals.drop((path) => {
      const isOwn = this.own.has(path);
      if (isOwn) this.known.add(path);
      return isOwn;
    });
    const files = this.paused ? [] : this.arrivals.settled();
    if (files.length > 0) await this.runArrivals(files);
    else if (this.known.hasChanged && performance.now() - this.savedMs > SAVE_MS) this.save();
  }

  /** Late companions go first, in a batch of their own. The other files stay arrivals until the next tick. */
  private async runArrivals(files: string[]): Promise<void> {
    const { late, early } = await this.companions.match(files);
    await (late.size > 0 ? this.run(...withFixedPaths(this.setup, late)) : this.run(files.concat(early), this.setup));
  }

  private async run(files: string[], setup: WatchSetup): Promise<void> {
    const { signal } = this.abort;
    const taken = new Map(files.map((path) => [path, identityOf(path)]));
    this.arrivals.drop((path) => taken.has(path));
    const { again, busy = [], placings = [], ...run } = await runRecipe(files, setup, this.services, signal);
    // They are still arrivals when the watch is resumed.
    if (signal.aborted && !run.batch) return;
    for (const path of [...again, ...busy]) taken.delete(path);
    const changed = new Set(run.changes.map(({ path }) => path));
    this.companions.remember(
      placings,
      [...taken.keys()].filter((path) => !changed.has(path)),
    );
    for (const path of again) this.arrivals.add(path);
    for (const path of busy) if (this.arrivals.postpone(path) === 1) run.problems.push({ path, code: 'disk', message: IN_USE });
    for (const [path, identity] of taken) if (identityOf(path) === identity) this.known.add(path);
    // Those that a rollback has put back must not start the same run again.
    if (!run.batch) for (const path of taken.keys()) this.own.add(path);
    else for (const { path, newPath } of run.changes) if (newPath !== null) this.noteMove(path, newPath, taken.get(path));
    this.historyMayHaveChanged = true;
    this.save();
    if (run.changes.length + run.problems.length > 0) this.report(run);
  }

  private noteMove(path: string, newPath: string, identity: string | undefined): void {
    this.own.add(newPath);
    const now = identityOf(path);
    if (now === undefined) this.vacated.add(path);
    else if (now !== identity) this.arrivals.add(path);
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
