import { setImmediate as nextTurn } from 'node:timers/promises';
import type { Entry } from '../scan/entry';
import type { Scan } from '../scan/scan';

/** The first batch is small so that the first rows come soon; later ones grow to spare messages. */
const FIRST_BATCH = 32;

/** Hands out entries in order, in batches, while the scan may still be adding to them. */
export class Feed {
  position = 0;
  /** How many of the entries before `position` have been handled by `drain`. */
  done = 0;
  private size = FIRST_BATCH;

  constructor(
    private readonly entries: readonly Entry[],
    private readonly scan: Scan,
    private readonly largest: number,
    /** Entries that must be in one batch with the entry before them. */
    private readonly followers?: ReadonlySet<Entry>,
  ) {}

  async take(): Promise<Entry[] | null> {
    while (this.position >= this.entries.length) {
      if (this.scan.done) return null;
      await this.scan.grown();
    }
    let end = Math.min(this.entries.length, this.position + Math.min(this.size, this.largest));
    while (this.followers?.has(this.entries[end] as Entry)) end++;
    const batch = this.entries.slice(this.position, end);
    this.position = end;
    this.size = Math.min(this.size * 2, this.largest);
    return batch;
  }

  /** Runs `handle` on every batch, with up to `depth` under way, so that a worker has its next batch at hand. */
  async drain(depth: number, handle: (batch: Entry[]) => Promise<void>): Promise<void> {
    const loop = async (): Promise<void> => {
      for (let batch = await this.take(); batch; batch = await this.take()) {
        await handle(batch);
        this.done += batch.length;
        // Node takes a worker's answers for as long as they keep coming, and a keystroke would wait for them all.
        await nextTurn();
      }
    };
    await Promise.all(Array.from({ length: depth }, loop));
  }
}
