import { Cancelled } from '../../system/errors';

const BEATS = 0;
const FILE = 1;
const IN_RULE = 2;
const CANCELLED_UP_TO = 3;
export const HEARTBEAT_BYTES = 16;

/** Memory that a worker shares with its owner, who can so tell a slow task from one that is stuck, and on which file. */
export class Heartbeat {
  private readonly cells: Int32Array;
  taskId = 0;

  constructor(memory = new SharedArrayBuffer(HEARTBEAT_BYTES)) {
    this.cells = new Int32Array(memory);
  }

  /** The task has got further. */
  beat(): void {
    this.cells[BEATS] = (this.cells[BEATS] ?? 0) + 1;
  }

  /** The task turns to its file with this index. */
  turnTo(file: number): void {
    this.cells[FILE] = file;
    this.beat();
    if (Atomics.load(this.cells, CANCELLED_UP_TO) >= this.taskId) throw new Cancelled();
  }

  /** Only time in here counts as a stall: a disk may take as long as it likes. */
  inRule<Result>(run: () => Result): Result {
    Atomics.store(this.cells, IN_RULE, 1);
    try {
      return run();
    } finally {
      Atomics.store(this.cells, IN_RULE, 0);
      this.beat();
    }
  }

  cancelUpTo(taskId: number): void {
    Atomics.store(this.cells, CANCELLED_UP_TO, taskId);
  }

  read(): { beats: number; file: number; inRule: boolean } {
    return {
      beats: Atomics.load(this.cells, BEATS),
      file: Atomics.load(this.cells, FILE),
      inRule: Atomics.load(this.cells, IN_RULE) === 1,
    };
  }
}
