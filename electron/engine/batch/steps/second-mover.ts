import { Worker } from 'node:worker_threads';
import { groupMoves, type Move, type MoveGroup } from '#shared/plan/move';

/** With fewer, the thread takes longer to start than it saves. */
export const MIN_SHARED_MOVES = 8000;
/** Once it runs, fewer are worth sending to it. */
export const MIN_SHARED_REST = 2000;

/** Cells of the memory that the two threads share. */
export const TAKEN = 0;
export const STOP = 1;

export interface MoverJob {
  groups: MoveGroup[];
  cells: Int32Array;
}

/**
 * Where to cut a wave in two: nearest to the middle, with no target folder on both sides. So looking at a target
 * and moving to it cannot be split by the other thread's move to the same name. Null where the parts would be too unequal.
 */
export function splitIndexOf(moves: readonly Move[]): number | null {
  const lastInto = new Map<string, number>();
  moves.forEach(({ toFolder }, index) => moves[index + 1]?.toFolder !== toFolder && lastInto.set(toFolder, index));
  const distanceToMiddle = (cut: number): number => Math.abs(moves.length / 2 - cut);
  let [best, reach] = [0, 0];
  moves.forEach(({ toFolder }, index) => {
    if (moves[index - 1]?.toFolder !== toFolder) reach = Math.max(reach, lastInto.get(toFolder) ?? 0);
    if (reach === index && distanceToMiddle(index + 1) < distanceToMiddle(best)) best = index + 1;
  });
  return distanceToMiddle(best) < moves.length * 0.4 ? best : null;
}

/** A thread that takes the later part of a wave of moves. It stops at the first that fails, and leaves that and the rest to the caller. */
export class SecondMover {
  private readonly thread: Worker;
  private cells = new Int32Array(new SharedArrayBuffer(8));
  private running: Promise<unknown> = Promise.resolve();
  private onEnd = (): void => undefined;
  private isAlive = true;

  constructor(file: string) {
    this.thread = new Worker(file, { resourceLimits: { codeRangeSizeMb: 16 } });
    this.thread.on('message', () => this.onEnd());
    // Its exit follows, and the caller then takes the moves that are left.
    this.thread.on('error', () => undefined);
    this.thread.on('exit', () => {
      this.isAlive = false;
      this.onEnd();
    });
  }

  get taken(): number {
    return Atomics.load(this.cells, TAKEN);
  }

  begin(moves: readonly Move[]): void {
    this.cells = new Int32Array(new SharedArrayBuffer(8));
    if (!this.isAlive) return;
    this.thread.postMessage({ groups: groupMoves(moves), cells: this.cells } satisfies MoverJob);
    this.running = new Promise<void>((resolve) => (this.onEnd = resolve));
  }

  /** Waits until the thread is idle, and gives the number of moves that it took. */
  async stop(): Promise<number> {
    Atomics.store(this.cells, STOP, 1);
    await this.running;
    return this.taken;
  }

  /** Call it only while the thread is idle. */
  close(): void {
    void this.thread.terminate();
  }
}
