import type { FactGroup } from '#shared/rules/core/types';
import type { Entry } from '../scan/entry';
import { Feed } from './feed';
import type { PassContext } from './pass';

export type FactsContext = Pick<PassContext, 'scan' | 'recipe' | 'facts' | 'pool' | 'signal'> & {
  /** Told how many files of how many have been read. */
  onFactsRead?: (done: number, total: number) => void;
};

const LARGEST_BATCH = 128;

/** Reads what is not yet known of these files, on as many workers as it is worth starting. The scan must have ended. */
export async function loadFacts(context: FactsContext, entries: readonly Entry[], groups: readonly FactGroup[]): Promise<void> {
  const { scan, facts, pool, signal } = context;
  const lacking = entries.filter((entry) => !facts.has(entry, groups));
  const feed = new Feed(lacking, scan, LARGEST_BATCH);
  let done = 0;
  const lane = (): Promise<void> =>
    pool.borrow(signal, (worker) =>
      feed.drain(2, async (batch) => {
        await facts.load(batch, groups, worker);
        context.onFactsRead?.((done += batch.length), lacking.length);
      }),
    );
  await Promise.all(Array.from({ length: Math.min(pool.size, Math.ceil(lacking.length / LARGEST_BATCH)) }, lane));
}
