import { takenOf } from '#shared/media/taken';
import type { Options } from '#shared/options';
import type { Note } from '#shared/plan/notes';
import { inSteps, type Steps } from '#shared/plan/steps';
import type { Recipe } from '#shared/recipe';
import { describeReach } from '#shared/rules/kinds/index';
import { compileReach } from '#shared/rules/run/stack';
import type { FactGroup, Facts } from '#shared/rules/core/types';
import { pathOf, relativePathOf, type Entry, type LeftOut } from '../scan/entry';
import { Pace } from '../../system/pace';
import { familiesByEntry, knownFamilies, type Family } from './companions';
import { settleDates } from './dating';
import { loadFacts } from '../state/load-facts';
import type { PassContext } from '../state/pass';

/** The order of rows and of numbering. */
export interface Order {
  entries: readonly Entry[];
  /** Of each entry that has companions. A family's members stand together. */
  families: ReadonlyMap<Entry, Family>;
  /** The members that stand behind their head. */
  followers: ReadonlySet<Entry>;
  /** Files that take no part for lack of a date. */
  undated: readonly LeftOut[];
}

type Gathered = Omit<Order, 'undated'>;

const UNDATED: Note = { code: 'undated', message: 'It has no date taken, so it stays as it is.' };

export const plainOrder = (entries: readonly Entry[]): Order => ({ entries, families: new Map(), followers: new Set(), undated: [] });

function numberOf(facts: Facts, token: string): number | undefined {
  const value = facts[token];
  return typeof value === 'object' ? value.clockMs : typeof value === 'number' ? value : undefined;
}

export const SORTS: Record<Exclude<Options['sort'], 'name'>, { needs: FactGroup[]; key: (facts: Facts) => number | undefined }> = {
  size: { needs: ['stat'], key: (facts) => numberOf(facts, 'size') },
  mtime: { needs: ['stat'], key: (facts) => numberOf(facts, 'mtime') },
  created: { needs: ['stat'], key: (facts) => numberOf(facts, 'created') ?? numberOf(facts, 'mtime') },
  // A file without a date taken takes its place by its modified time.
  taken: { needs: ['stat', 'taken'], key: (facts) => numberOf(facts, 'taken') ?? numberOf(facts, 'mtime') },
};

export const sortedBy = (entries: readonly Entry[], key: (entry: Entry) => number | undefined): Entry[] =>
  entries
    .map((entry) => ({ entry, key: key(entry) ?? Number.MAX_SAFE_INTEGER }))
    .sort((a, b) => a.key - b.key)
    .map(({ entry }) => entry);

async function sortByFacts(context: PassContext, sort: keyof typeof SORTS): Promise<Entry[]> {
  const { scan, facts } = context;
  const { needs, key } = SORTS[sort];
  await loadFacts(context, sort === 'taken' ? scan.entries.filter((entry) => !takenOf(facts.of(entry))) : scan.entries, needs);
  return sortedBy(scan.entries, (entry) => key(facts.of(entry)));
}

/** A family stands where its head does: a file that the rules cover, and a photo rather than its description. */
function* gatherFamilies(entries: readonly Entry[], found: ReadonlyMap<Entry, Family>, { recipe }: PassContext): Steps<Gathered> {
  const filters = recipe.rules.flatMap((rule) => (rule.enabled && compileReach(rule)) || []);
  const weight = (entry: Entry): number =>
    (filters.every((covers) => covers(relativePathOf(entry))) ? 0 : 2) + (entry.isTakenAlong ? 1 : 0);
  const gathered = { entries: [] as Entry[], families: new Map<Entry, Family>(), followers: new Set<Entry>() };
  yield* inSteps(entries, (entry) => {
    const family = found.get(entry);
    if (!family) return void gathered.entries.push(entry);
    const members = sortedBy(family.members, weight);
    if (members.find(({ isTakenAlong }) => !isTakenAlong) !== entry) return;
    const ordered = { stem: family.stem, members };
    for (const member of members) {
      gathered.entries.push(member);
      gathered.families.set(member, ordered);
      if (member !== members[0]) gathered.followers.add(member);
    }
  });
  return gathered;
}

const lastGathered = new WeakMap<ReadonlyMap<Entry, Family>, { reach: string; entries: readonly Entry[]; gathered: Gathered }>();

const reachOf = ({ rules }: Recipe): string => rules.map((rule) => (rule.enabled ? describeReach(rule) : '')).join('');

/** Most keystrokes change neither the order nor which files the rules cover, and so gather nothing. */
async function withFamilies(entries: readonly Entry[], context: PassContext): Promise<Gathered> {
  const found = await familiesByEntry(context, context.recipe.options.sidecars);
  if (found.size === 0) return plainOrder(entries);
  const [last, reach] = [lastGathered.get(found), reachOf(context.recipe)];
  if (last?.reach === reach && (last.entries === entries || last.entries.every((entry, index) => entry === entries[index])))
    return last.gathered;
  const gathered = await new Pace(context.signal).run(gatherFamilies(entries, found, context));
  lastGathered.set(found, { reach, entries, gathered });
  return gathered;
}

/** Whether the order is the scan's own but for companions, and those are yet to be found or gathered. */
export function waitsOnlyForFamilies({ scan, recipe, choices }: PassContext): boolean {
  const { sort, reverse, sidecars, companions } = recipe.options;
  if (!(sidecars || companions) || sort !== 'name' || reverse || choices.order) return false;
  const found = knownFamilies(scan, sidecars);
  return !found || (found.size > 0 && lastGathered.get(found)?.reach !== reachOf(recipe));
}

/** A file that was given a name by hand needs no date. */
function withoutUndated(gathered: Gathered, { facts, choices }: PassContext): Order {
  const isServed = (entry: Entry): boolean => takenOf(facts.of(entry)) !== undefined || choices.nameOf(entry) !== undefined;
  const undated = new Set(gathered.entries.filter((entry) => !(gathered.families.get(entry)?.members ?? [entry]).some(isServed)));
  return {
    ...gathered,
    entries: gathered.entries.filter((entry) => !undated.has(entry)),
    undated: [...undated].map((entry) => ({ ...entry, id: -1, note: UNDATED })),
  };
}

/** The scan's own order needs no waiting: its entries are handed on while they still grow. */
export async function orderEntries(context: PassContext): Promise<Order> {
  const { scan, choices, stack, facts } = context;
  const { sort, reverse, sidecars, companions, undated } = context.recipe.options;
  const wantsDates = stack.needs.includes('taken');
  const onlyLooksInside = !stack.names && choices.names.size === 0 && Boolean(stack.contents ?? stack.split);
  const keepsTogether = (sidecars || companions) && !onlyLooksInside;
  if (sort !== 'name' || reverse || keepsTogether || wantsDates || choices.order) await scan.finished;
  if (wantsDates || sort === 'taken') await settleDates(context);
  else facts.dating = null;

  let entries: readonly Entry[] = scan.entries;
  if (sort !== 'name') entries = await sortByFacts(context, sort);
  if (reverse) entries = [...entries].reverse();
  if (choices.order) {
    const places = new Map(choices.order.map((path, place) => [path, place]));
    entries = sortedBy(entries, (entry) => places.get(pathOf(entry)));
  }
  const gathered = keepsTogether ? await withFamilies(entries, context) : plainOrder(entries);
  return wantsDates && undated === 'leave' ? withoutUndated(gathered, context) : { ...gathered, undated: [] };
}
