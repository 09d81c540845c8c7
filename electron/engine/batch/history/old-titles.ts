import { titleOf } from '#shared/batch-title';
import type { History } from '#shared/protocol/history';
import type { Journal } from './journal';
import type { HistoryStore } from './store';

/** A title costs a reading of the whole plan, and listing the history must stay quick. */
const MAX_BATCHES = 100;
const MAX_FILES = 2000;

function readTitle(journal: Journal): string | undefined {
  try {
    return titleOf(journal.readRun(1).plan, journal.readOrigin().recipe);
  } catch {
    // Whoever opens or undoes the batch is told what is wrong with it.
    return undefined;
  }
}

/** Earlier releases stored no titles, so their batches get one when the history is listed. */
export function titleFinder(): (store: HistoryStore) => History {
  const known = new Map<string, string | undefined>();
  return (store) => {
    const { history } = store;
    for (const batch of history.batches.slice(0, MAX_BATCHES)) {
      if (batch.title !== undefined || batch.totals.changed > MAX_FILES) continue;
      if (!known.has(batch.id)) known.set(batch.id, readTitle(store.find(batch.id)));
      batch.title = known.get(batch.id);
    }
    return history;
  };
}
