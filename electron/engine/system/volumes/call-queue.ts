import { Cancelled } from '../errors';

/** Keeps at most so many calls in flight. The others wait, in the order in which they came. */
export class CallQueue {
  private readonly waiting: (() => void)[] = [];
  private next = 0;
  private stopped = false;

  constructor(private free: number) {}

  async run<Result>(call: () => Promise<Result>): Promise<Result> {
    if (this.free > 0) this.free--;
    else await new Promise<void>((start) => this.waiting.push(start));
    try {
      if (this.stopped) throw new Cancelled();
      return await call();
    } finally {
      if (this.next < this.waiting.length) this.waiting[this.next++]?.();
      else this.free++;
    }
  }

  /** The calls that have not begun are rejected. */
  stop(): void {
    this.stopped = true;
  }
}
