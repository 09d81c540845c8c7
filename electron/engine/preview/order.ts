import type { Options } from '#shared/options';
import { isCompanion, sharedStem } from '#shared/plan/sidecars';
import { compileGlobs, splitGlobs } from '#shared/rules/globs';
import type { FactGroup, Facts } from '#shared/rules/types';
import { pathOf, relativePathOf, type Entry } from '../scan/entry';
import { Feed } from './feed';
import { largestBatch, type PassContext } from './pass';

/** The order of rows and of numbering. */
export interface Order {
  entries: readonly Entry[];
  /** Sidecars, each right after the other files of its family. */
  followers: ReadonlySet<Entry>;
}

function numberOf(facts: Facts, token: string): number | undefined {
  const value = facts[token];
  return typeof value === 'object' ? value.clockMs : typeof value === 'number' ? value : undefined;
}

export const SORTS: Record<Exclude<Options['sort'], 'name'>, { needs: FactGroup[]; key: (facts: Facts) => number | undefined }> = {
  size: { needs: ['stat'], key: (facts) => numberOf(facts, 'size') },
  mtime: { needs: ['stat'], key: (facts) => numberOf(facts, 'mtime') },
  // A screenshot or a video among the photos takes its place by its modified time.
  taken: { needs: ['stat', 'exif'], key: (facts) => numberOf(facts, 'exif.date') ?? numberOf(facts, 'mtime') },
};

export const sortedBy = (entries: readonly Entry[], key: (entry: Entry) => number | undefined): Entry[] =>
  entries
    .map((entry) => ({ entry, key: key(entry) ?? Number.MAX_SAFE_INTEGER }))
    .sort((a, b) => a.key - b.key)
    .map(({ entry }) => entry);

async function sortByFacts({ scan, facts, pool, signal }: PassContext, sort: keyof typeof SORTS): Promise<Entry[]> {
  const { needs, key } = SORTS[sort];
  const feed = new Feed(scan.entries, scan, largestBatch({ needs }, 0));
  const lane = (): Promise<void> => pool.borrow(signal, (worker) => feed.drain(2, (batch) => facts.load(batch, needs, worker)));
  await Promise.all(Array.from({ length: pool.size }, lane));
  return sortedBy(scan.entries, (entry) => key(facts.of(entry)));
}

/** A family stands where its head does: a file that the rules cover, and a photo rather than its description. */
function gatherFamilies(entries: readonly Entry[], { recipe, choices }: PassContext): Order {
  const filters = recipe.rules.filter((rule) => rule.enabled && rule.only.trim() !== '').map((rule) => compileGlobs(splitGlobs(rule.only)));
  const weight = (entry: Entry): number =>
    (filters.every((covers) => covers(relativePathOf(entry))) ? 0 : 2) + (isCompanion(entry.name) ? 1 : 0);
  const families = new Map<string | Entry, Entry[]>();
  for (const entry of entries) {
    const key = entry.kind === 'folder' || !choices.isTicked(entry) ? entry : `${entry.folder.path}/${sharedStem(entry.name)}`;
    families.set(key, [...(families.get(key) ?? []), entry]);
  }
  const byHead = new Map([...families.values()].map((family) => sortedBy(family, weight)).map((family) => [family[0], family]));
  return {
    entries: entries.flatMap((entry) => byHead.get(entry) ?? []),
    followers: new Set([...byHead.values()].flatMap((family) => family.slice(1))),
  };
}

/** The scan's own order needs no waiting: its entries are handed on while they still grow. */
export async function orderEntries(context: PassContext): Promise<Order> {
  const { scan, choices } = context;
  const { sort, reverse, sidecars } = context.recipe.options;
  let entries: readonly Entry[] = scan.entries;
  if (sort !== 'name' || reverse || sidecars || choices.order) await scan.finished;
  if (sort !== 'name') entries = await sortByFacts(context, sort);
  if (reverse) entries = [...entries].reverse();
  if (choices.order) {
    const places = new Map(choices.order.map((path, place) => [path, place]));
    entries = sortedBy(entries, (entry) => places.get(pathOf(entry)));
  }
  return sidecars ? gatherFamilies(entries, context) : { entries, followers: new Set() };
}
