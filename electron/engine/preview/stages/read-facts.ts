import { settleAlbums } from '#shared/media/albums';
import { takenOf } from '#shared/media/taken';
import { settleDates } from '../order/dating';
import { SORTS, type Chosen } from '../order/order';
import { pathOf } from '../scan/entry';
import type { FactsCache } from '../state/facts-cache';
import { loadFacts } from '../state/load-facts';
import type { StageContext } from './context';
import { readDuplicates } from './duplicates';
import { readPapers } from './read-papers';

/** Puts facts that the order needs, or that depend on other files, into the cache. Those of one file alone are read as the rules reach it. */
type FactReader = (context: StageContext, chosen: Chosen) => Promise<void>;

const readDatesTaken: FactReader = async (context) => {
  const { scan, stack, recipe, facts } = context;
  if (!stack.needs.includes('taken') && recipe.options.sort !== 'taken') {
    facts.dating = null;
    return;
  }
  await scan.finished;
  await settleDates(context);
};

const readSortKeys: FactReader = async (context, { entries }) => {
  const { scan, recipe, facts } = context;
  const { sort } = recipe.options;
  if (sort === 'name') return;
  await scan.finished;
  await loadFacts(context, sort === 'taken' ? entries.filter((entry) => !takenOf(facts.of(entry))) : entries, SORTS[sort].needs);
};

const readAlbums: FactReader = async (context, { entries }) => {
  const { scan, stack, facts, pace } = context;
  facts.albums = null;
  if (!stack.needs.includes('album')) return;
  await scan.finished;
  await loadFacts(context, entries, ['audio', 'album']);
  pace.throwIfCancelled();
  facts.albums = settleAlbums(entries.map((entry) => ({ path: pathOf(entry), facts: facts.asRead(entry) })));
};

const FACT_READERS: readonly FactReader[] = [readDatesTaken, readAlbums, readSortKeys, readDuplicates, readPapers];

export async function readFacts(context: StageContext, chosen: Chosen): Promise<FactsCache> {
  const onFactsRead = (done: number, total: number): void => {
    context.progress.shareRead = Math.max(context.progress.shareRead ?? 0, done / total);
    context.onProgress();
  };
  const reporting = { ...context, onFactsRead };
  for (const read of FACT_READERS) await read(reporting, chosen);
  return context.facts;
}
