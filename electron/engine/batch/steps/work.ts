import type { Edit, Plan } from '#shared/plan/plan';
import type { Progress } from '#shared/protocol/history';
import type { KeptAttributes } from '../history/disk-record';
import { Versions } from '../history/versions';
import { withRetries } from '../../system/io/busy';
import { BLOCK_BYTES, fileSource, StoredReader, type ByteSource } from '../../system/io/bytes';
import type { Disk } from '../../system/io/disk';
import { Pace } from '../../system/pace';
import { MIN_SHARED_MOVES, SecondMover } from './second-mover';

const PROGRESS_MS = 80;
/** Before this the pace says too little about the time left. */
const ESTIMATE_AFTER_MS = 1500;

export interface Supervision {
  signal: AbortSignal;
  onProgress?: (progress: Progress) => void;
  onCommit?: (plan: Plan) => void;
}

/** What the steps of one apply, undo, redo or recovery share. */
export class Work {
  /** Once the batch's volumes are known, it follows one to a new mount point, and fails where one was pulled out. */
  disk: Disk;
  /** The disk without that. */
  readonly plainDisk: Disk;
  /** False where every call must go through `disk` to reach the right volume: no thread or other way may touch the files. */
  mayBypassDisk = true;
  /** By the path that a file had before it moved to a volume like FAT. */
  keptAttributes = new Map<string, KeptAttributes>();
  readonly stored: StoredReader;
  pace: Pace;
  done = 0;
  private secondMover: SecondMover | null = null;
  private step: Progress['step'] = 'checking';
  private total = 0;
  private reportedAt = 0;
  private bytes: { total: number; passes: number; passed: number; startedAt: number } | null = null;
  private readonly fileBuffer = Buffer.allocUnsafeSlow(BLOCK_BYTES);
  private readonly secondBuffer = Buffer.allocUnsafeSlow(BLOCK_BYTES);
  private readonly patchedBuffer = Buffer.allocUnsafeSlow(BLOCK_BYTES);

  constructor(
    disk: Disk,
    readonly home: string,
    private readonly action: Progress['action'],
    readonly supervision: Supervision,
    private readonly moverFile?: string,
  ) {
    this.disk = this.plainDisk = withRetries(disk);
    this.stored = new StoredReader(this.disk);
    this.pace = new Pace(supervision.signal, () => this.report());
  }

  /** With `bytes`, progress is also told in bytes, each of which is read or written `passes` times. */
  enter(step: Progress['step'], total: number, bytes = 0, passes = 1): void {
    this.bytes = bytes > 0 ? { total: bytes, passes, passed: 0, startedAt: performance.now() } : null;
    if (step !== this.step) this.reportedAt = 0;
    [this.step, this.done, this.total] = [step, 0, total];
    this.report();
  }

  passBytes(count: number): void {
    if (this.bytes) this.bytes.passed += count;
  }

  /** The one file that is being checked. They all share one buffer, since fresh memory costs more than the read. */
  fileSource(fd: number, size: number): ByteSource {
    return fileSource(this.disk, fd, size, 0, this.fileBuffer);
  }

  /** The file that is compared with the one in hand. */
  secondFileSource(fd: number, size: number): ByteSource {
    return fileSource(this.disk, fd, size, 0, this.secondBuffer);
  }

  /** Of these, only one may be read at a time. The file in hand may be read beside it. */
  versionsOf(edit: Edit): Versions {
    return new Versions(edit, this.stored, { original: this.secondBuffer, patched: this.patchedBuffer });
  }

  get mover(): SecondMover | null {
    return this.mayBypassDisk ? this.secondMover : null;
  }

  /** Starts the second thread early, so that it is ready when the journal is. */
  expectMoves(count: number): void {
    if (this.moverFile !== undefined && count >= MIN_SHARED_MOVES) this.secondMover ??= new SecondMover(this.moverFile);
  }

  close(): void {
    this.stored.close();
    this.secondMover?.close();
  }

  /** A rollback must run to its end. */
  ignoreCancel(): void {
    this.pace = new Pace(undefined, () => this.report());
  }

  private report(): void {
    if (this.reportedAt > 0 && performance.now() - this.reportedAt < PROGRESS_MS) return;
    this.reportedAt = performance.now();
    this.supervision.onProgress?.({ action: this.action, step: this.step, done: this.done, total: this.total, ...this.progressInBytes() });
  }

  private progressInBytes(): Pick<Progress, 'bytes'> {
    if (!this.bytes) return {};
    const { total, passes, passed, startedAt } = this.bytes;
    const done = Math.min(total, Math.round(passed / passes));
    const elapsedMs = performance.now() - startedAt;
    const secondsLeft = elapsedMs < ESTIMATE_AFTER_MS || done === 0 ? null : ((total - done) / done) * (elapsedMs / 1000);
    return { bytes: { done, total, secondsLeft } };
  }
}
