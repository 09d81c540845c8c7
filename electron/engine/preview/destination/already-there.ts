/** Finds what an earlier import has brought, also under a name that got a number, so that no file is brought twice. */
import { describesAnother } from '#shared/file-kinds/media';
import { joinPath } from '#shared/plan/names';
import type { Kin } from '#shared/plan/plan';
import { newSharedStem } from '#shared/plan/sidecars';
import type { Steps } from '#shared/plan/steps';
import { arrivingSize, type FileKnowledge, type Original } from './originals';
import type { TargetFolder } from './target-folder';

/** A file on its way into a folder that exists. */
export interface Arrival extends Original {
  folder: TargetFolder;
  name: string;
  kin: Kin | undefined;
}

export type Verdict =
  | { kind: 'same'; as: string }
  /** A sidecar whose photo is there, with another sidecar beside it. Under a number it would describe no photo, or a wrong one. */
  | { kind: 'other-sidecar'; as: string }
  /** Its companions are there under a number, which it must get too. */
  | { kind: 'join'; name: string };

export interface Search {
  files: FileKnowledge;
  spellClash: (number: number) => string;
  /** Clashes get numbers, so a family that is only partly there can come whole. */
  numbers: boolean;
  /** Counters go on from what is there, so a file's name is another at each import. */
  underAnyName: boolean;
}

interface Member {
  arrival: Arrival;
  stem: string;
  ending: string;
}

/** In each, what describes the others comes last. */
function familiesOf(arrivals: readonly Arrival[]): Member[][] {
  const families = new Map<string | number, Member[]>();
  arrivals.forEach((arrival, index) => {
    const { kin, name, folder } = arrival;
    const stem = newSharedStem(kin?.tags ?? '', name);
    const member = { arrival, stem, ending: name.slice(stem.length) };
    const key = kin ? `${kin.family} ${joinPath(folder.path, stem)}` : index;
    const family = families.get(key) ?? [];
    families.set(key, describesAnother(name) ? [...family, member] : [member, ...family]);
  });
  return [...families.values()];
}

/** The names under which the folder holds a member's bytes, by their suffix. With `firstOnly` it looks no further than one. */
function* copiesOf({ arrival, stem, ending }: Member, search: Search, firstOnly: boolean): Steps<Map<string, string>> {
  const { folder } = arrival;
  const size = arrivingSize(arrival);
  const found = new Map<string, string>();
  const exact = folder.fileNamed(arrival.name);
  if (exact !== null && (yield* search.files.holds(joinPath(folder.path, exact), arrival))) found.set('', exact);
  if (firstOnly && found.size > 0) return found;
  const others = search.underAnyName && size > 0 ? folder.all(size) : folder.numbered(stem, ending, size, search.spellClash);
  for (const { name, suffix } of others) {
    const path = joinPath(folder.path, name);
    if (found.has(suffix) || path === arrival.path || !(yield* search.files.holds(path, arrival))) continue;
    found.set(suffix, name);
    if (firstOnly) break;
  }
  return found;
}

function* judge(family: Member[], search: Search, verdicts: Map<Arrival, Verdict>): Steps<void> {
  const copies: Map<string, string>[] = [];
  for (const member of family) copies.push(yield* copiesOf(member, search, family.length === 1));
  const verdictAt = (suffix: string, index: number): Verdict | null => {
    const { arrival, stem, ending } = family[index] as Member;
    const same = copies[index]?.get(suffix);
    const name = stem + suffix + ending;
    if (same !== undefined) return { kind: 'same', as: same };
    if (!arrival.folder.has(name)) return { kind: 'join', name };
    return search.numbers && index > 0 && copies[0]?.has(suffix) && describesAnother(name) ? { kind: 'other-sidecar', as: name } : null;
  };
  // A sidecar shows nothing, since those of two photos can be the same to the byte.
  const telling = copies.filter((_, index) => index === 0 || !describesAnother(family[index]?.arrival.name ?? ''));
  for (const suffix of new Set(telling.flatMap((found) => [...found.keys()]))) {
    const all = family.map((_, index) => verdictAt(suffix, index));
    if (all.includes(null)) continue;
    family.forEach(({ arrival }, index) => verdicts.set(arrival, all[index] as Verdict));
    return;
  }
  const isFree = ({ arrival }: Member, index: number): boolean => copies[index]?.has('') === true || !arrival.folder.has(arrival.name);
  if (search.numbers && !family.every(isFree)) return;
  family.forEach(({ arrival }, index) => {
    const same = copies[index]?.get('');
    if (same !== undefined) verdicts.set(arrival, { kind: 'same', as: same });
  });
}

/** An arrival without a verdict is new. */
export function* findAlreadyThere(arrivals: readonly Arrival[], search: Search): Steps<Map<Arrival, Verdict>> {
  const verdicts = new Map<Arrival, Verdict>();
  for (const { folder, name } of arrivals) folder.wanted.add(folder.key(name));
  for (const family of familiesOf(arrivals)) {
    yield* judge(family, search, verdicts);
    yield;
  }
  return verdicts;
}
