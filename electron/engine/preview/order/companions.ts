/** Which of a scan's files belong together. */
import { companionGroups } from '#shared/file-kinds/companions';
import { isPhotoOrVideo } from '#shared/file-kinds/media';
import { splitByTime } from '#shared/media/same-shot';
import { takenOf } from '#shared/media/taken';
import { inSteps } from '#shared/plan/steps';
import { describeReach } from '#shared/rules/kinds/index';
import { compileGlobs } from '#shared/rules/text/globs';
import { pathOf, relativePathOf, type Entry, type ScannedFolder } from '../scan/entry';
import type { Scan } from '../scan/scan';
import { systemGlobs } from '../../system/paths/globs';
import { Pace } from '../../system/pace';
import { loadFacts, type FactsContext } from '../state/load-facts';
import type { PassContext } from '../state/pass';

/** Files that share a stem and stay together. The first is the head, whose new name the others follow. */
export interface Family {
  stem: string;
  members: Entry[];
}

/** A file beside the scan's own has no id until a batch takes it along. */
const NO_ID = -1;

/** The scan's own files in a folder, and their companions that it passed over. */
function familiesIn(folder: ScannedFolder, scan: Scan, anyType: boolean): Family[] {
  const own = folder.entries.filter(({ kind, isTakenAlong }) => kind !== 'folder' && kind !== 'missing' && !isTakenAlong);
  if (own.length === 0) return [];
  const listing = scan.views.tryList(folder.path);
  const files = listing?.names.filter((_, index) => listing.kinds[index] !== 'folder') ?? [];
  let groups = companionGroups(files.length === own.length ? own.map(({ name }) => name) : files);
  if (groups.length === 0 && !anyType) return [];

  const entries = new Map(own.map((entry) => [entry.name, entry]));
  groups = groups.filter(({ names }) => names.some((name) => entries.has(name)));
  const kinds = new Map(listing?.names.map((name, index) => [name, listing.kinds[index] ?? 'special']));
  for (const name of groups.flatMap(({ names }) => names)) {
    if (!entries.has(name)) entries.set(name, { id: NO_ID, folder, name, kind: kinds.get(name) ?? 'missing', isTakenAlong: true });
  }
  if (anyType) groups = companionGroups([...entries.keys()], true);
  return groups.map(({ stem, names }) => ({ stem, members: names.flatMap((name) => entries.get(name) ?? []) }));
}

/**
 * Every group with a file of the scan, whatever the filters say of the others. Files taken at different times are told apart,
 * which means reading them. With `byNameAlone` that is done only where a file that was not chosen would go along.
 */
export async function findCompanions(context: FactsContext, anyType: boolean, byNameAlone = false): Promise<Family[]> {
  const { scan, facts, signal } = context;
  const pace = new Pace(signal);
  const found: Family[] = [];
  for (const folder of scan.folders.values()) {
    for (const family of familiesIn(folder, scan, anyType)) found.push(family);
    if (pace.due) await pace.rest();
  }
  const isInDoubt = ({ members }: Family): boolean =>
    (!byNameAlone || members.some(({ isTakenAlong }) => isTakenAlong)) && members.filter(({ name }) => isPhotoOrVideo(name)).length > 1;
  const inDoubt = new Set(found.filter(isInDoubt));
  await loadFacts(
    context,
    [...inDoubt].flatMap(({ members }) => members),
    ['taken'],
  );
  const shotsOf = (family: Family): Family | Family[] => {
    if (!inDoubt.has(family)) return family;
    const { stem, members } = family;
    const named = (name: string): Entry => members.find((member) => member.name === name) as Entry;
    const parts = splitByTime({ stem, names: members.map(({ name }) => name) }, (name) => takenOf(facts.asRead(named(name))));
    return parts.map(({ names }) => ({ stem, members: names.map(named) })).filter((part) => part.members.some(({ id }) => id !== NO_ID));
  };
  const shots: Family[] = [];
  await pace.run(inSteps(found, (family) => shots.push(...[shotsOf(family)].flat())));
  return shots;
}

interface Known {
  /** By `keyOf`. */
  families: Map<string, ReadonlyMap<Entry, Family>>;
  takenAlong: Map<string, Entry>;
}

const familiesCache = (): Known => ({ families: new Map(), takenAlong: new Map() });

/** Where the rules see every file and go by its name, files of one stem get one new stem whether or not they are one shot. */
function goesByNameAlone({ stack, recipe: { rules, options }, choices }: PassContext): boolean {
  const picksFiles = rules.some((rule) => rule.enabled && (rule.kind === 'map' || describeReach(rule) !== ''));
  const isPlain = !stack.counts.names && stack.needs.length === 0 && options.out === null && options.sort !== 'taken';
  return isPlain && !picksFiles && choices.names.size === 0;
}

const keyOf = (context: PassContext, anyType: boolean): string => `${anyType} ${goesByNameAlone(context)}`;

export const knownFamilies = (context: PassContext, anyType: boolean): ReadonlyMap<Entry, Family> | undefined =>
  context.scan.cache.get(familiesCache).families.get(keyOf(context, anyType));

/**
 * The family of each file that has one, worked out once for a scan. A companion that was not chosen is taken along, unless it is
 * excluded, the scan left it out with a reason, or a watch has not yet seen it arrive whole.
 */
export async function familiesByEntry(context: PassContext, anyType: boolean): Promise<ReadonlyMap<Entry, Family>> {
  const { scan } = context;
  const known = scan.cache.get(familiesCache);
  const key = keyOf(context, anyType);
  const ready = known.families.get(key);
  if (ready) return ready;

  const { filters, only } = scan.request;
  const excludes = filters.exclude.length > 0 ? compileGlobs(systemGlobs(filters.exclude)) : null;
  const leftOut = new Set(scan.leftOut.map(pathOf));
  const admit = (entry: Entry): Entry | [] => {
    if (entry.id !== NO_ID) return entry;
    const path = pathOf(entry);
    if (excludes?.(relativePathOf(entry)) || leftOut.has(path) || only?.has(path) === false) return [];
    const admitted = known.takenAlong.get(path) ?? { ...entry, id: scan.entries.length + known.takenAlong.size };
    if (!known.takenAlong.has(path)) entry.folder.entries.push(admitted);
    known.takenAlong.set(path, admitted);
    return admitted;
  };
  const families = new Map<Entry, Family>();
  const keep = ({ stem, members }: Family): void => {
    const family = { stem, members: members.flatMap(admit) };
    if (family.members.length > 1) for (const member of family.members) families.set(member, family);
  };
  await new Pace(context.signal).run(inSteps(await findCompanions(context, anyType, goesByNameAlone(context)), keep));
  known.families.set(key, families);
  return families;
}
