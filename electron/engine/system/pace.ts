import { setImmediate as nextTurn } from 'node:timers/promises';
import type { Steps } from '#shared/plan/steps';
import { Cancelled } from './errors';

const SLICE_MS = 6;

/** Lets long synchronous work give way to messages, and stop when it is cancelled: `if (pace.due) await pace.rest()`. */
export class Pace {
  private restAt = performance.now() + SLICE_MS;

  constructor(
    private readonly signal?: AbortSignal,
    private readonly onRest?: () => void,
  ) {}

  get due(): boolean {
    return performance.now() > this.restAt;
  }

  async rest(): Promise<void> {
    this.onRest?.();
    await nextTurn();
    this.throwIfCancelled();
    this.restAt = performance.now() + SLICE_MS;
  }

  async run<Result>(steps: Steps<Result>): Promise<Result> {
    try {
      for (;;) {
        const step = steps.next();
        if (step.done) return step.value;
        if (this.due) await this.rest();
      }
    } finally {
      // Steps that are dropped halfway may have files to close.
      steps.return(undefined as Result);
    }
  }

  throwIfCancelled(): void {
    if (this.signal?.aborted) throw new Cancelled();
  }
}

/** Stops the whole thread, for code that cannot await. */
export const block = (ms: number): void => void Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, ms);
