import { randomBytes } from 'node:crypto';
import * as z from 'zod';
import { parentOf } from '#shared/plan/names';
import { carryOver, combine, invert } from '#shared/plan/invert';
import { emptyDraft, type Draft } from '#shared/plan/plan';
import type { Batch } from '#shared/protocol/history';
import { recipeSchema, type Recipe } from '#shared/recipe';
import { storedRecipe } from '#shared/stored/index';
import { withFile, writeAll } from '../../system/io/bytes';
import type { Disk } from '../../system/io/disk';
import { faultAt } from '../../system/errors';
import { makePrivateFolder, PrivateFile, writePrivate } from '../../system/io/files';
import { flushAll } from '../../system/io/flushes';
import type { Pace } from '../../system/pace';
import { diskRecordSchema, DISKS_FILE, type DiskRecord } from './disk-record';
import { readVersioned, stateSchema, summarySchema, Unreadable, versioned, type OpenRun, type State, type Summary } from './formats';
import { readRun, versionOfRun, writeRun, type Run } from './run-file';

/** The state is overwritten in place. It is one sector, which a disk writes whole or not at all, and needs no new room. */
const STATE_BYTES = 512;
const PACK = 'contents.pack';
const UNFINISHED = 'unfinished-';

export interface Origin {
  paths: string[];
  recipe: Recipe;
}

/** The file of originals and patches while it is written, and the path that it will have. */
export interface Pack {
  file: PrivateFile;
  path: string;
}

export interface NewBatch {
  summary: Summary;
  origin: Origin;
  disks: DiskRecord;
  /** Copies the originals and patches into the pack, and gives the run that refers to them. */
  fill: (pack: Pack) => Promise<Run>;
}

const runName = (run: number): string => `run-${run}.jsonl`;
const stateText = (state: State): string => `${JSON.stringify(state).padEnd(STATE_BYTES - 1)}\n`;
const opening = (run: number): OpenRun => ({ run, wave: 0, whole: false, copying: null });
const unfinishedIn = (history: string): string => `${history}/${UNFINISHED}${randomBytes(4).toString('hex')}`;

/** A folder that was being made or removed. No file depends on it. */
export const isUnfinished = (name: string): boolean => name.startsWith(UNFINISHED);

/** One batch's folder in the history: first its rollback journal, then its undo record. */
export class Journal {
  readonly folder: string;

  private constructor(
    private readonly disk: Disk,
    history: string,
    readonly id: string,
    readonly summary: Summary,
    public state: State,
  ) {
    this.folder = `${history}/${id}`;
  }

  static open(disk: Disk, history: string, id: string): Journal {
    const folder = `${history}/${id}`;
    const state = readVersioned(disk, folder, 'state.json', stateSchema);
    return new Journal(disk, history, id, readVersioned(disk, folder, 'batch.json', summarySchema), state);
  }

  /** It takes its name only when all of it is safe on the disk, so a journal that has a name is whole. */
  static async create(disk: Disk, history: string, id: string, batch: NewBatch, pace: Pace): Promise<{ journal: Journal; run: Run }> {
    await makePrivateFolder(disk, history);
    let folder = unfinishedIn(history);
    try {
      disk.makeFolder(folder, 0o700);
      let run: Run | undefined;
      let bytes = await new PrivateFile(disk, `${folder}/${PACK}`).write(async (file) => {
        run = await batch.fill({ file, path: `${history}/${id}/${PACK}` });
      });
      const version = versionOfRun(run as Run);
      bytes += await writeRun(disk, `${folder}/${runName(1)}`, run as Run, pace);
      bytes += await writePrivate(disk, `${folder}/batch.json`, versioned(batch.summary, version));
      const recipe = storedRecipe(batch.origin.recipe);
      bytes += await writePrivate(disk, `${folder}/origin.json`, versioned({ ...batch.origin, recipe }, recipe.version));
      bytes += await writePrivate(disk, `${folder}/${DISKS_FILE}`, versioned(batch.disks));
      const state: State = { version, committed: null, open: opening(1), bytes: bytes + STATE_BYTES };
      await writePrivate(disk, `${folder}/state.json`, stateText(state));
      const files = disk.list(folder).names.map((name) => `${folder}/${name}`);
      await flushAll(disk, files, 'file');
      await flushAll(disk, [folder], 'folder');
      const journal = new Journal(disk, history, id, batch.summary, state);
      disk.replace(folder, journal.folder);
      folder = journal.folder;
      await flushAll(disk, [history], 'folder');
      return { journal, run: run as Run };
    } catch (error) {
      await discard(disk, folder).catch(() => undefined);
      throw faultAt(history, error);
    }
  }

  get batch(): Batch {
    const { committed, open, bytes } = this.state;
    return { id: this.id, ...this.summary, state: open || !committed ? 'interrupted' : committed.state, bytes };
  }

  readRun(run: number): Run {
    return readRun(this.disk, `${this.folder}/${runName(run)}`, `${this.folder}/${PACK}`);
  }

  readOrigin(): Origin {
    return readVersioned(this.disk, this.folder, 'origin.json', z.object({ paths: z.array(z.string()), recipe: recipeSchema }));
  }

  /** Null for a batch of an earlier release. One whose record is damaged is checked like those, by its files. */
  readDisks(): DiskRecord | null {
    try {
      return readVersioned(this.disk, this.folder, DISKS_FILE, diskRecordSchema);
    } catch (error) {
      if (error instanceof Unreadable) return null;
      throw error;
    }
  }

  /** The run that begins next flushes its name. */
  async saveDisks(record: DiskRecord): Promise<void> {
    const path = `${this.folder}/${DISKS_FILE}`;
    if (this.disk.look(`${path}.new`)) this.disk.remove(`${path}.new`);
    await writePrivate(this.disk, `${path}.new`, versioned(record));
    await flushAll(this.disk, [`${path}.new`], 'file');
    this.disk.replace(`${path}.new`, path);
  }

  /** When the last run, or the open one, was about to begin, and when it made its last note. */
  timeOfLastRun(): { start: number; end: number } {
    const timeOf = (name: string): number => this.disk.look(`${this.folder}/${name}`)?.mtimeMs ?? 0;
    const { run = 1 } = this.state.open ?? this.state.committed ?? {};
    // A data folder that was copied has lost its files' times, but not this one.
    return { start: run === 1 ? Date.parse(this.summary.time) : timeOf(runName(run)), end: timeOf('state.json') };
  }

  /** What an undo would do now, and what a redo would. */
  drafts(): Record<'undo' | 'redo', Draft> {
    const { committed } = this.state;
    if (!committed || committed.state === 'abandoned') return { undo: emptyDraft(), redo: emptyDraft() };
    const { action, plan, left, carried } = this.readRun(committed.run);
    const onward = carryOver(left, plan.moves);
    // A redo has no reason to bring back the litter that an undo cleared away, and looks anew for the litter of a folder that it removes.
    const edits = action === 'undo' ? plan.edits.filter((edit) => !edit.isLitter) : plan.edits;
    const back = combine(carryOver(carried, plan.moves), invert({ ...plan, edits }));
    return action === 'undo' ? { undo: onward, redo: back } : { undo: back, redo: onward };
  }

  /** Adds to the end of the pack, where nothing that a run refers to lies. */
  async extendPack(fill: (pack: Pack) => Promise<void>): Promise<void> {
    const path = `${this.folder}/${PACK}`;
    const file = new PrivateFile(this.disk, path, 'update');
    const start = file.size;
    const end = await file.write(() => fill({ file, path }));
    await flushAll(this.disk, [path], 'file');
    this.state = { ...this.state, bytes: this.state.bytes + end - start };
  }

  /** Makes an undo or a redo safe to start. The pack holds both versions of every file that it edits. */
  async begin(run: Run, pace: Pace): Promise<void> {
    const number = (this.state.committed?.run ?? 0) + 1;
    const path = `${this.folder}/${runName(number)}`;
    if (this.disk.look(path)) this.disk.remove(path);
    const bytes = await writeRun(this.disk, path, run, pace);
    await flushAll(this.disk, [path], 'file');
    await flushAll(this.disk, [this.folder], 'folder');
    await this.store({ ...this.state, open: opening(number), bytes: this.state.bytes + bytes });
  }

  async mark(open: OpenRun): Promise<void> {
    await this.store({ ...this.state, open });
  }

  /** The one commit point. */
  async commit(committed: NonNullable<State['committed']>): Promise<void> {
    await this.store({ ...this.state, committed, open: null });
  }

  /** After a rollback. A batch that never took effect leaves no record. */
  async withdraw(): Promise<void> {
    await (this.state.committed ? this.store({ ...this.state, open: null }) : this.remove());
  }

  /** Removes the runs that nothing refers to any more. The first stays, since History shows it. */
  async tidy(): Promise<void> {
    const needed = [runName(1), runName(this.state.committed?.run ?? 1)];
    const { names } = this.disk.list(this.folder);
    const spare = names.filter((name) => name.startsWith('run-') && !needed.includes(name));
    if (spare.length === 0) return;
    for (const name of spare) this.disk.remove(`${this.folder}/${name}`);
    await this.store({ ...this.state, bytes: names.reduce((sum, name) => sum + (this.disk.look(`${this.folder}/${name}`)?.size ?? 0), 0) });
  }

  remove(): Promise<void> {
    return discard(this.disk, this.folder);
  }

  private async store(state: State): Promise<void> {
    const path = `${this.folder}/state.json`;
    try {
      withFile(this.disk, path, 'update', (fd) => writeAll(this.disk, fd, Buffer.from(stateText(state)), 0));
      await this.disk.flush(path, 'file');
    } catch (error) {
      throw faultAt(path, error);
    }
    this.state = state;
  }
}

/** It loses its name first, so that a crash cannot leave half a journal. */
async function discard(disk: Disk, folder: string): Promise<void> {
  const unnamed = unfinishedIn(parentOf(folder));
  disk.replace(folder, unnamed);
  await flushAll(disk, [parentOf(folder)], 'folder');
  removeUnfinished(disk, unnamed);
}

export function removeUnfinished(disk: Disk, folder: string): void {
  try {
    for (const name of disk.list(folder).names) disk.remove(`${folder}/${name}`);
    disk.removeFolder(folder);
  } catch {
    // It only takes up room, and the next writer tries again.
  }
}
