import type { Plan } from '#shared/plan/plan';
import type { Progress } from '#shared/protocol/history';
import { patientDisk } from '../system/busy';
import { BLOCK_BYTES, fileSource, StoredReader, type ByteSource } from '../system/bytes';
import type { Disk } from '../system/disk';
import { Pace } from '../system/pace';
import { MIN_SHARED_MOVES, SecondMover } from './second-mover';

const PROGRESS_MS = 80;

export interface Supervision {
  signal: AbortSignal;
  onProgress?: (progress: Progress) => void;
  onCommit?: (plan: Plan) => void;
}

/** What the steps of one apply, undo, redo or recovery share. */
export class Work {
  readonly disk: Disk;
  readonly stored: StoredReader;
  pace: Pace;
  done = 0;
  mover: SecondMover | null = null;
  private step: Progress['step'] = 'checking';
  private total = 0;
  private reportedAt = 0;
  private readonly room = Buffer.allocUnsafeSlow(BLOCK_BYTES);

  constructor(
    disk: Disk,
    readonly home: string,
    private readonly action: Progress['action'],
    readonly supervision: Supervision,
    private readonly moverFile?: string,
  ) {
    this.disk = patientDisk(disk);
    this.stored = new StoredReader(this.disk);
    this.pace = new Pace(supervision.signal, () => this.report());
  }

  enter(step: Progress['step'], total: number): void {
    if (step !== this.step) this.reportedAt = 0;
    [this.step, this.done, this.total] = [step, 0, total];
    this.report();
  }

  /** The one file that is being checked. They all share one buffer, since fresh memory costs more than the read. */
  fileInHand(fd: number, size: number): ByteSource {
    return fileSource(this.disk, fd, size, 0, this.room);
  }

  /** Starts the second thread early, so that it is ready when the journal is. */
  expectMoves(count: number): void {
    if (this.moverFile !== undefined && count >= MIN_SHARED_MOVES) this.mover ??= new SecondMover(this.moverFile);
  }

  close(): void {
    this.stored.close();
    this.mover?.close();
  }

  /** A rollback must run to its end. */
  ignoreCancel(): void {
    this.pace = new Pace(undefined, () => this.report());
  }

  private report(): void {
    if (this.reportedAt > 0 && performance.now() - this.reportedAt < PROGRESS_MS) return;
    this.reportedAt = performance.now();
    this.supervision.onProgress?.({ action: this.action, step: this.step, done: this.done, total: this.total });
  }
}
