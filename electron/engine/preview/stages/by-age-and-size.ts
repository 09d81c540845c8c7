import { momentOf } from '#shared/ages-and-sizes';
import { localClock } from '#shared/media/taken';
import type { Recipe } from '#shared/recipe';
import type { Dropped } from '../order/order';
import type { Entry } from '../scan/entry';
import { loadFacts } from '../state/load-facts';
import type { StageContext } from './context';

export const choosesByAgeOrSize = ({ filters }: Recipe): boolean =>
  (filters.olderThan ?? filters.newerThan ?? filters.largerThan ?? filters.smallerThan) !== null;

function clockOf(limit: string | null): number | null {
  const moment = limit === null ? null : momentOf(limit, Date.now());
  return moment === null ? null : localClock(moment).clockMs;
}

/** A folder has an age, but no size. A file that cannot be looked at has neither. */
export async function dropByAgeAndSize(context: StageContext, entries: readonly Entry[]): Promise<Dropped> {
  const { olderThan, newerThan, largerThan, smallerThan } = context.recipe.filters;
  const [before, since] = [clockOf(olderThan), clockOf(newerThan)];
  await loadFacts(context, entries, ['stat']);
  const isChosen = (entry: Entry): boolean => {
    const { size, mtime } = context.facts.asRead(entry);
    const bytes = typeof size === 'number' && entry.kind !== 'folder' ? size : NaN;
    const clockMs = typeof mtime === 'object' ? mtime.clockMs : NaN;
    return (
      (before === null || clockMs < before) &&
      (since === null || clockMs >= since) &&
      (largerThan === null || bytes > largerThan) &&
      (smallerThan === null || bytes < smallerThan)
    );
  };
  // A listed file that is not there keeps its row, which says so.
  return new Map(entries.filter((entry) => entry.kind !== 'missing' && !isChosen(entry)).map((entry) => [entry, null]));
}
