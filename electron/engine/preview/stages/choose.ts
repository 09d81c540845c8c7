import type { Recipe } from '#shared/recipe';
import type { Chosen, Dropped } from '../order/order';
import type { Entry } from '../scan/entry';
import { choosesByAgeOrSize, dropByAgeAndSize } from './by-age-and-size';
import type { StageContext } from './context';
import { dropDuplicates, dropOriginals } from './duplicates';
import { dropWhatIsInCloud, mayMeetCloud } from './in-cloud';

/** A filter that needs more than a file's name. It runs at every keystroke, so it keeps what it reads in `scan.cache` or `facts`. */
interface Chooser {
  appliesTo: (recipe: Recipe) => boolean;
  /** Sees the finished scan, less what the choosers before it dropped. */
  drop: (context: StageContext, entries: readonly Entry[]) => Promise<Dropped>;
}

const CHOOSERS: readonly Chooser[] = [
  // A duplicate is one whatever the age of its original, but is skipped only for an original that takes part.
  { appliesTo: ({ filters }) => filters.duplicates === 'only', drop: dropOriginals },
  { appliesTo: choosesByAgeOrSize, drop: dropByAgeAndSize },
  { appliesTo: ({ filters }) => filters.duplicates === 'skip', drop: dropDuplicates },
];

export const choosersFor = (recipe: Recipe): Chooser[] => CHOOSERS.filter((chooser) => chooser.appliesTo(recipe));

/** Where no chooser applies, the scan's entries are handed on while they still grow. */
export async function choose(context: StageContext): Promise<Chosen> {
  const { scan, recipe } = context;
  let chosen: Chosen = { entries: scan.entries, dropped: new Map() };
  // The cloud comes last, so that nobody is offered a download of files that a filter leaves out anyway.
  const drops = [...choosersFor(recipe).map(({ drop }) => drop), ...(mayMeetCloud(context) ? [dropWhatIsInCloud] : [])];
  for (const drop of drops) {
    await scan.finished;
    const dropped = await drop(context, chosen.entries);
    chosen = { entries: chosen.entries.filter((entry) => !dropped.has(entry)), dropped: new Map([...chosen.dropped, ...dropped]) };
  }
  return chosen;
}
