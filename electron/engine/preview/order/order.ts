import { takenOf } from '#shared/media/taken';
import { keepsCompanions, type Options } from '#shared/options';
import type { Note } from '#shared/plan/notes';
import { inSteps, type Steps } from '#shared/plan/steps';
import type { Recipe } from '#shared/recipe';
import { describeReach } from '#shared/rules/kinds/index';
import { compileReach } from '#shared/rules/run/stack';
import type { FactGroup, Facts } from '#shared/rules/core/types';
import { pathOf, relativePathOf, type Entry, type LeftOut } from '../scan/entry';
import { Pace } from '../../system/pace';
import { familiesByEntry, knownFamilies, type Family } from './companions';
import type { FactsCache } from '../state/facts-cache';
import type { PassContext } from '../state/pass';

/**
 * Entries of the scan that a filter took out. One with a note is listed as skipped. One without is treated like a file that a glob
 * passed over: it has no row, unless it goes along as the companion of a chosen file.
 */
export type Dropped = ReadonlyMap<Entry, Note | null>;

export interface Chosen {
  entries: readonly Entry[];
  dropped: Dropped;
}

/** The order of rows and of numbering. */
export interface Order extends Chosen {
  /** Of each entry that has companions. A family's members stand together. */
  families: ReadonlyMap<Entry, Family>;
  /** The members that stand behind their head. */
  followers: ReadonlySet<Entry>;
  /** Files that take no part for lack of a date. */
  undated: readonly LeftOut[];
}

type Gathered = Omit<Order, 'undated' | 'dropped'>;

const UNDATED: Note = { code: 'undated', message: 'It has no date taken, so it stays as it is.' };

export const plainOrder = (entries: readonly Entry[]): Order => ({
  entries,
  dropped: new Map(),
  families: new Map(),
  followers: new Set(),
  undated: [],
});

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

/** It was not chosen, and has a row only as the companion of a file that was. Only its name may change. */
export const isOnlyCompanion = (entry: Entry, dropped: Dropped): boolean =>
  entry.isTakenAlong === true || (dropped.size > 0 && dropped.has(entry));

/** A family stands where its head does: a file that the rules cover, and a photo rather than its description. */
function* gatherFamilies({ entries, dropped }: Chosen, found: ReadonlyMap<Entry, Family>, { recipe }: PassContext): Steps<Gathered> {
  const filters = recipe.rules.flatMap((rule) => (rule.enabled && compileReach(rule)) || []);
  const weight = (entry: Entry): number =>
    (filters.every((covers) => covers(relativePathOf(entry))) ? 0 : 2) + (isOnlyCompanion(entry, dropped) ? 1 : 0);
  const gathered = { entries: [] as Entry[], families: new Map<Entry, Family>(), followers: new Set<Entry>() };
  yield* inSteps(entries, (entry) => {
    const family = found.get(entry);
    if (!family) return void gathered.entries.push(entry);
    const members = sortedBy(
      family.members.filter((member) => !dropped.get(member)),
      weight,
    );
    if (members.find((member) => !isOnlyCompanion(member, dropped)) !== entry) return;
    const ordered = { stem: family.stem, members };
    for (const member of members) {
      gathered.entries.push(member);
      if (members.length > 1) gathered.families.set(member, ordered);
      if (member !== members[0]) gathered.followers.add(member);
    }
  });
  return gathered;
}

const gatheredCache = (): Map<ReadonlyMap<Entry, Family>, { reach: string; chosen: Chosen; gathered: Gathered }> => new Map();

const isSameChoice = (a: Chosen, b: Chosen): boolean =>
  a.dropped.size === b.dropped.size &&
  [...a.dropped].every(([entry, note]) => b.dropped.has(entry) && !note === !b.dropped.get(entry)) &&
  (a.entries === b.entries || a.entries.every((entry, index) => entry === b.entries[index]));

const reachOf = ({ rules }: Recipe): string => rules.map((rule) => (rule.enabled ? describeReach(rule) : '')).join('');

/** Most keystrokes change neither the order nor which files the rules cover, and so gather nothing. */
async function withFamilies(chosen: Chosen, context: PassContext): Promise<Gathered> {
  const found = await familiesByEntry(context, context.recipe.options.sidecars);
  if (found.size === 0) return plainOrder(chosen.entries);
  const cached = context.scan.cache.get(gatheredCache);
  const [last, reach] = [cached.get(found), reachOf(context.recipe)];
  if (last?.reach === reach && isSameChoice(last.chosen, chosen)) return last.gathered;
  const gathered = await new Pace(context.signal).run(gatherFamilies(chosen, found, context));
  cached.set(found, { reach, chosen, gathered });
  return gathered;
}

/** Whether the order is the scan's own but for companions, and those are yet to be found or gathered. */
export function waitsOnlyForFamilies(context: PassContext): boolean {
  const { scan, recipe, choices } = context;
  const { sort, reverse, sidecars } = recipe.options;
  if (!keepsCompanions(recipe.options) || sort !== 'name' || reverse || choices.order) return false;
  const found = knownFamilies(context, sidecars);
  return !found || (found.size > 0 && scan.cache.get(gatheredCache).get(found)?.reach !== reachOf(recipe));
}

/** A file that was given a name by hand needs no date. */
function withoutUndated(gathered: Order, { facts, choices }: PassContext): Order {
  const isServed = (entry: Entry): boolean => takenOf(facts.of(entry)) !== undefined || choices.nameOf(entry) !== undefined;
  const undated = new Set(gathered.entries.filter((entry) => !(gathered.families.get(entry)?.members ?? [entry]).some(isServed)));
  return {
    ...gathered,
    entries: gathered.entries.filter((entry) => !undated.has(entry)),
    undated: [...undated].map((entry) => ({ ...entry, id: -1, note: UNDATED })),
  };
}

/** The scan's own order needs no waiting: its entries are handed on while they still grow. */
export async function putInOrder(context: PassContext, chosen: Chosen, facts: FactsCache): Promise<Order> {
  const { scan, choices, stack } = context;
  const { sort, reverse, undated } = context.recipe.options;
  const onlyLooksInside = !stack.names && choices.names.size === 0 && Boolean(stack.contents ?? stack.split);
  const keepsTogether = keepsCompanions(context.recipe.options) && !onlyLooksInside;
  if (reverse || keepsTogether || choices.order) await scan.finished;

  let { entries } = chosen;
  if (sort !== 'name') entries = sortedBy(entries, (entry) => SORTS[sort].key(facts.of(entry)));
  if (reverse) entries = [...entries].reverse();
  if (choices.order) {
    const places = new Map(choices.order.map((path, place) => [path, place]));
    entries = sortedBy(entries, (entry) => places.get(pathOf(entry)));
  }
  const gathered = keepsTogether ? await withFamilies({ ...chosen, entries }, context) : plainOrder(entries);
  const order = { ...gathered, dropped: chosen.dropped, undated: [] };
  return stack.needs.includes('taken') && !('needsDateOnlyForTimes' in stack) && undated === 'leave'
    ? withoutUndated(order, context)
    : order;
}
