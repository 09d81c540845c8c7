/** Finds what an earlier import has brought, also under a name that got a number, so that no file is brought twice. */
import { describesAnother } from '#shared/file-kinds/media';
import { joinPath } from '#shared/plan/names';
import type { Membership } from '#shared/plan/plan';
import { newSharedStem } from '#shared/plan/sidecars';
import type { Steps } from '#shared/plan/steps';
import { arrivingSize, type FileKnowledge, type Original } from './originals';
import type { TargetFolder } from './target-folder';

/** A file on its way into a folder that exists. */
export interface Arrival extends Original {
  folder: TargetFolder;
  name: string;
  membership: Membership | undefined;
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

/** In each family, sidecars and subtitles come last. */
function familiesOf(arrivals: readonly Arrival[]): Member[][] {
  const families = new Map<string | number, Member[]>();
  arrivals.forEach((arrival, index) => {
    const { membership, name, folder } = arrival;
    const stem = newSharedStem(membership?.tags ?? '', name);
    const member = { arrival, stem, ending: name.slice(stem.length) };
    const key = membership ? `${membership.family} ${joinPath(folder.path, stem)}` : index;
    const family = families.get(key) ?? [];
    families.set(key, describesAnother(name) ? [...family, member] : [member, ...family]);
  });
  return [...families.values()];
}

/** Counters give a file another name at each import. Empty files are all alike, so those go by their names. */
const mayHaveAnyName = ({ arrival }: Member, search: Search): boolean => search.underAnyName && arrivingSize(arrival) > 0;

/** The name under which the folder holds a member's bytes, with this clash suffix or with none. */
function* findCopy(member: Member, suffix: string, search: Search): Steps<string | null> {
  const { arrival, stem, ending } = member;
  const { folder } = arrival;
  const isAnywhere = mayHaveAnyName(member, search);
  if (suffix !== '') {
    const name = isAnywhere ? null : folder.numberedFile(stem + suffix + ending);
    const path = name === null ? null : joinPath(folder.path, name);
    return path !== null && path !== arrival.path && (yield* search.files.mayHold(path, arrival)) ? name : null;
  }
  const exact = folder.fileNamed(arrival.name);
  if (exact !== null && (yield* search.files.mayHold(joinPath(folder.path, exact), arrival))) return exact;
  for (const { name, path } of isAnywhere ? yield* folder.all().of(arrival) : []) {
    if (path !== arrival.path && (yield* search.files.mayHold(path, arrival))) return name;
  }
  return null;
}

/** `copies` has, for each member, the name of its copy under this suffix. Null if another file is in the place of one of them. */
function verdictsAt(suffix: string, family: Member[], copies: (string | null)[], search: Search): Verdict[] | null {
  const verdicts = family.map(({ arrival, stem, ending }, index): Verdict | null => {
    const same = copies[index];
    const name = stem + suffix + ending;
    if (same) return { kind: 'same', as: same };
    if (!arrival.folder.has(name)) return { kind: 'join', name };
    return search.numbers && copies[0] && describesAnother(name) ? { kind: 'other-sidecar', as: name } : null;
  });
  return verdicts.every((verdict) => verdict !== null) ? verdicts : null;
}

/** A sidecar does not show where its family is, since those of two photos can be the same to the byte. */
const isSidecar = ({ arrival }: Member, index: number): boolean => index > 0 && describesAnother(arrival.name);

/** The verdicts of a family's members, in their order. */
function* judge(family: Member[], search: Search): Steps<(Verdict | null)[]> {
  const known = new Map<string, (string | null)[]>();
  function* copiesAt(suffix: string): Steps<(string | null)[]> {
    const copies = known.get(suffix) ?? [];
    for (const member of family.slice(copies.length)) copies.push(yield* findCopy(member, suffix, search));
    known.set(suffix, copies);
    return copies;
  }
  const plain = yield* copiesAt('');
  for (const [index, member] of family.entries()) {
    const { arrival, stem, ending } = member;
    if (isSidecar(member, index)) continue;
    const unnumbered = plain[index] && verdictsAt('', family, plain, search);
    if (unnumbered) return unnumbered;
    if (mayHaveAnyName(member, search)) continue;
    for (const { suffix } of yield* arrival.folder.numbered(stem, ending, search.spellClash).of(arrival)) {
      const copies = yield* copiesAt(suffix);
      const numbered = copies[index] && verdictsAt(suffix, family, copies, search);
      if (numbered) return numbered;
    }
  }
  const isNew = family.every((member, index) => isSidecar(member, index) || plain[index] === null);
  const copies = family.map(({ arrival }, index) =>
    isNew && plain[index] !== arrival.folder.fileNamed(arrival.name) ? null : plain[index],
  );
  const isFree = ({ arrival }: Member, index: number): boolean => Boolean(copies[index]) || !arrival.folder.has(arrival.name);
  return search.numbers && !family.every(isFree) ? [] : copies.map((name) => (name ? { kind: 'same', as: name } : null));
}

/** An arrival without a verdict is new. */
export function* findAlreadyThere(arrivals: readonly Arrival[], search: Search): Steps<Map<Arrival, Verdict>> {
  const verdicts = new Map<Arrival, Verdict>();
  for (const { folder, name } of arrivals) folder.wanted.add(folder.key(name));
  for (const family of familiesOf(arrivals)) {
    const judged = yield* judge(family, search);
    family.forEach(({ arrival }, index) => judged[index] && verdicts.set(arrival, judged[index]));
    yield;
  }
  return verdicts;
}
