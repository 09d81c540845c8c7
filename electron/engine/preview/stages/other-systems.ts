/** Warns of new folders that Windows would refuse, and of names that Windows and macOS could not tell apart. */
import { addTo } from '#shared/lists';
import { pathsAfter } from '#shared/plan/invert';
import { windowsObjection } from '#shared/plan/name-checks';
import { baseName, joinPath, parentOf } from '#shared/plan/names';
import type { Warning } from '#shared/plan/notes';
import type { Plan } from '#shared/plan/plan';
import { inSteps, type Steps } from '#shared/plan/steps';
import type { Entry } from '../scan/entry';
import type { StageContext } from './context';

const inAscii = (text: string): string => text.replace(/[^\0-\x7f]/g, (unit) => String(unit.charCodeAt(0)));

function hashInAnyCase(name: string): number {
  let hash = 0;
  for (let at = 0; at < name.length; at++) {
    const code = name.charCodeAt(at);
    if (code > 0x7f) return hashInAnyCase(inAscii(name.toLowerCase()));
    hash = Math.imul(hash ^ (code | 0x20), 0x01000193);
  }
  return hash || 1;
}

/** A Set of all the hashes, or sorting them, would take a tenth of a keystroke's time. No hash is 0, which marks a free slot. */
function repeatedHashesOf(names: readonly string[]): Set<number> {
  const unusedBits = Math.clz32(2 * names.length + 1);
  const slots = new Int32Array(2 ** (32 - unusedBits));
  const repeated = new Set<number>();
  for (const name of names) {
    const hash = hashInAnyCase(name);
    let slot = Math.imul(hash, 0x9e3779b1) >>> unusedBits;
    while (slots[slot] !== 0 && slots[slot] !== hash) slot = (slot + 1) % slots.length;
    if (slots[slot] === hash) repeated.add(hash);
    slots[slot] = hash;
  }
  return repeated;
}

/** For each of these names that has one, another that differs only in case. Hashes spare a large folder a string for each name. */
function twinsAmong(arriving: readonly string[], present: readonly string[], stays: (name: string) => boolean): Map<string, string> {
  const names = arriving.concat(present);
  const repeated = repeatedHashesOf(names);
  const twins = new Map<string, string>();
  if (repeated.size === 0) return twins;
  const byLowerCase = new Map<string, string[]>();
  names.forEach((name, index) => {
    if (repeated.has(hashInAnyCase(name)) && (index < arriving.length || stays(name))) addTo(byLowerCase, name.toLowerCase(), name);
  });
  for (const alike of byLowerCase.values())
    for (const name of alike) {
      const other = alike.find((candidate) => candidate !== name);
      if (other !== undefined) twins.set(name, other);
    }
  return twins;
}

const twinWarning = (subject: string, other: string): Warning => ({
  code: 'case-twin',
  message: `${subject} differs from “${other}” only in case, so Windows and macOS would take the two for one.`,
});

function* findObjections({ scan, findings }: StageContext, plan: Plan, entries: readonly Entry[]): Steps<void> {
  const arrivals = new Map<string, Entry[]>();
  const newNameOf = ({ id }: Entry): string => findings.targets?.[id]?.toName ?? '';
  yield* inSteps(entries, (entry) => {
    const target = findings.targets?.[entry.id];
    if (target) addTo(arrivals, target.toFolder, entry);
  });
  const newFolders = new Map<string, string[]>();
  for (const path of plan.makeFolders) addTo(newFolders, parentOf(path), baseName(path));
  const [made, removed] = [new Set(plan.makeFolders), new Set(plan.removeFolders)];
  const before = pathsAfter(plan.moves.filter(({ isFolder }) => isFolder).map((move) => move.reversed()));
  let after: ((path: string) => string) | undefined;

  const ofFolders = new Map<string, Warning>();
  for (const folder of new Set([...arrivals.keys(), ...newFolders.keys()])) {
    const [here, folders] = [arrivals.get(folder) ?? [], newFolders.get(folder) ?? []];
    const stays = (name: string): boolean => {
      const path = joinPath(before(folder), name);
      return !removed.has(path) && (after ??= pathsAfter(plan.moves))(path) === joinPath(folder, name);
    };
    const twins = twinsAmong(here.map(newNameOf).concat(folders), made.has(folder) ? [] : scan.namesIn(before(folder)), stays);
    for (const entry of twins.size > 0 ? here : []) {
      const other = twins.get(newNameOf(entry));
      if (other !== undefined) findings.warn(entry, twinWarning('Its new name', other));
    }
    for (const name of folders) {
      const [objection, other] = [windowsObjection(name), twins.get(name)];
      const path = joinPath(folder, name);
      if (objection) ofFolders.set(path, { code: 'windows-name', message: `It goes into a new folder, “${name}”. ${objection}` });
      else if (other !== undefined) ofFolders.set(path, twinWarning(`Its new folder “${name}”`, other));
    }
    yield;
  }

  const objectionTo = (folder: string): Warning | undefined =>
    made.has(folder) ? (ofFolders.get(folder) ?? objectionTo(parentOf(folder))) : undefined;
  for (const [folder, here] of ofFolders.size > 0 ? arrivals : []) {
    const warning = objectionTo(folder);
    // A name that Windows refuses has that warning already.
    for (const entry of warning ? here : [])
      if (warning && !(warning.code === 'windows-name' && windowsObjection(newNameOf(entry)))) findings.warn(entry, warning);
  }
}

export function warnOfOtherSystems(
  context: StageContext,
  { plan, entries }: { plan: Plan; entries: readonly Entry[] },
): Promise<void> | void {
  if (plan.moves.length + plan.copies.length > 0) return context.pace.run(findObjections(context, plan, entries));
}
