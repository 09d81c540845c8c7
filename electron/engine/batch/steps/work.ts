import { addTo } from '#shared/lists';
import type { Edit, Plan } from '#shared/plan/plan';
import type { Progress } from '#shared/protocol/history';
import type { KeptAttributes } from '../history/disk-record';
import { Versions } from '../history/versions';
import type { AsyncDisk } from '../../system/io/async-disk';
import { withAsyncRetries, withRetries } from '../../system/io/busy';
import { BLOCK_BYTES, fileSource, memorySource, readAllAsync, StoredReader, type ByteSource } from '../../system/io/bytes';
import type { Disk } from '../../system/io/disk';
import { Pace } from '../../system/pace';
import { ProgressMeter } from './progress-meter';
import { MIN_SHARED_MOVES, SecondMover } from './second-mover';

export interface Supervision {
  signal: AbortSignal;
  onProgress?: (progress: Progress) => void;
  onCommit?: (plan: Plan) => void;
}

/** The ways to reach the same files from other threads. Without them, every call is made in turn. */
export interface Concurrency {
  callsInFlight: (folder: string) => number;
  createAsyncDisk: () => AsyncDisk;
  /** The bundle of the thread that shares large waves of moves on a fast volume. */
  moverFile?: string;
}

/** Puts something between a batch and its disk, in either form. */
export type Guard = <Calls extends AsyncDisk>(disk: Calls) => Calls;

/** What the steps of one apply, undo, redo or recovery share. */
export class Work {
  /** Once the batch's volumes are known, it follows one to a new mount point, and fails where one was pulled out. */
  disk: Disk;
  /** The same for steps that await their calls. On a slow volume these overlap; on a fast one they answer at once. */
  io: AsyncDisk;
  /** The disk without its guard. */
  readonly plainDisk: Disk;
  /** False where every call must pass the guard to reach the right volume, so that no second thread may touch the files. */
  mayBypassDisk = true;
  /** By the path that a file had before it moved to a volume like FAT. */
  keptAttributes = new Map<string, KeptAttributes>();
  readonly stored: StoredReader;
  progress: ProgressMeter;
  pace: Pace;
  private secondMover: SecondMover | null = null;
  private guard: Guard = (disk) => disk;
  private asyncDisk: AsyncDisk | null = null;
  private laneCount = 1;
  /** Reused from file to file, since fresh memory costs more than the read. */
  private readonly buffers: Partial<Record<'file' | 'second' | 'patched', Buffer>> = {};

  constructor(
    disk: Disk,
    readonly home: string,
    private readonly action: Progress['action'],
    readonly supervision: Supervision,
    private readonly concurrency?: Concurrency,
  ) {
    this.io = this.disk = this.plainDisk = withRetries(disk);
    this.stored = new StoredReader(this.disk);
    this.progress = new ProgressMeter(action, supervision.onProgress);
    this.pace = new Pace(supervision.signal, () => this.progress.report());
  }

  get isSlow(): boolean {
    return this.io !== this.disk;
  }

  get mover(): SecondMover | null {
    return this.mayBypassDisk ? this.secondMover : null;
  }

  setGuard(guard: Guard): void {
    this.guard = guard;
    this.disk = guard(this.plainDisk);
    this.io = this.asyncDisk ? guard(this.asyncDisk) : this.disk;
  }

  enter(...step: Parameters<ProgressMeter['enter']>): void {
    this.progress.enter(...step);
  }

  /** From here on, calls overlap if one of these folders is on a slow volume. */
  adaptTo(folders: readonly string[]): void {
    const { concurrency } = this;
    for (const folder of folders) {
      if (!concurrency || this.isSlow) return;
      this.laneCount = concurrency.callsInFlight(folder);
      if (this.laneCount === 1) continue;
      this.asyncDisk = withAsyncRetries(concurrency.createAsyncDisk());
      this.io = this.guard(this.asyncDisk);
    }
  }

  /**
   * Runs `take` for each item: in order on a fast volume, and in many lanes at once on a slow one. Items of one group never overlap.
   * `take` must use the lane that it is given, which has its own buffers. After a failure no item begins, and the first failure is
   * thrown once all lanes have stopped.
   */
  async forEach<Item>(
    items: readonly Item[],
    take: (item: Item, lane: Work, index: number) => void | Promise<void>,
    groupOf: (item: Item, index: number) => unknown = (_, index) => index,
  ): Promise<void> {
    const failures: unknown[] = [];
    const run = async (lane: Work, indexes: Iterable<number>): Promise<void> => {
      for (const index of indexes) {
        if (failures.length > 0) return;
        await take(items[index] as Item, lane, index);
        if (this.pace.due) await this.pace.rest();
      }
    };
    if (this.laneCount === 1) return run(this, items.keys());

    const groups = new Map<unknown, number[]>();
    items.forEach((item, index) => addTo(groups, groupOf(item, index), index));
    // The lanes share one iterator, so each group goes to whichever is free.
    const waiting = groups.values();
    const lanes = Array.from({ length: Math.min(this.laneCount, groups.size) }, () => this.newLane());
    await Promise.all(
      lanes.map(async (lane) => {
        try {
          for (const indexes of waiting) await run(lane, indexes);
        } catch (error) {
          failures.push(error);
        }
        lane.close();
      }),
    );
    if (failures.length > 0) throw failures[0];
  }

  /** An open file's bytes, good until the next file's are asked for. */
  fileSource(fd: number, size: number): ByteSource {
    return fileSource(this.disk, fd, size, 0, this.buffer('file'));
  }

  /** As `fileSource`, but on a slow volume a small file is read beforehand, so that the other lanes need not wait for it. */
  async preload(fd: number, size: number): Promise<ByteSource> {
    if (!this.isSlow || size > BLOCK_BYTES) return this.fileSource(fd, size);
    return memorySource(await readAllAsync(this.io, fd, this.buffer('file').subarray(0, size), 0));
  }

  /** A block of a second file of `size` bytes, to compare with a `fileSource`. */
  readBlock(fd: number, size: number, position: number): Promise<Buffer> {
    return readAllAsync(this.io, fd, this.buffer('second').subarray(0, size - position), position);
  }

  /** Only one of its sources may be read at a time. A `fileSource` may be read beside it. */
  versionsOf(edit: Edit): Versions {
    return new Versions(edit, this.stored, { original: this.buffer('second'), patched: this.buffer('patched') });
  }

  /** Starts the second thread early, so that it is ready when the journal is. */
  expectMoves(count: number): void {
    const file = this.concurrency?.moverFile;
    if (file !== undefined && !this.isSlow && count >= MIN_SHARED_MOVES) this.secondMover ??= new SecondMover(file);
  }

  close(): void {
    this.stored.close();
    this.secondMover?.close();
  }

  /** A rollback must run to its end. */
  ignoreCancel(): void {
    this.pace = new Pace(undefined, () => this.progress.report());
  }

  private newLane(): Work {
    const { disk, io, progress, pace } = this;
    return Object.assign(new Work(this.plainDisk, this.home, this.action, this.supervision), { disk, io, progress, pace });
  }

  private buffer(name: keyof Work['buffers']): Buffer {
    return (this.buffers[name] ??= Buffer.allocUnsafeSlow(BLOCK_BYTES));
  }
}
