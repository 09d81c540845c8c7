import { baseName, joinPath, splitName } from './names';
import type { Problem } from './notes';
import type { Wish } from './plan';

/** Files that describe another. Some programs keep the other's extension in the name: `a.cr2.xmp`. */
const COMPANION = /^(?:xmp|aae|pp3|dop|thm|json|srt|lrc)$/i;

export const isCompanion = (name: string): boolean => COMPANION.test(splitName(name, false).ext);

/** The stem that a file shares with its sidecars. */
export function sharedStem(name: string): string {
  const { stem } = splitName(name, false);
  return isCompanion(name) ? splitName(stem, false).stem : stem;
}

/** Gives a family of files the folder and stem of the first that the rules gave new ones. Each keeps its own new extension. */
export function shareStem(oldPaths: readonly string[], newPaths: readonly string[]): string[] {
  const shared = sharedStem(baseName(oldPaths[0] ?? ''));
  const parts = newPaths.map((newPath, index) => {
    const oldName = baseName(oldPaths[index] ?? '');
    const { ext } = splitName(baseName(newPath), false);
    const ending = ext === '' ? '' : `.${ext}`;
    const inner = splitName(oldName, false).stem.slice(shared.length);
    const stem = newPath.slice(0, newPath.length - ending.length);
    const bareStem = inner !== '' && stem.toLowerCase().endsWith(inner.toLowerCase()) ? stem.slice(0, -inner.length) : stem;
    const oldStem = (oldPaths[index] ?? '').slice(0, -oldName.length) + shared;
    return { stem: bareStem, ending: inner + ending, changed: bareStem !== oldStem };
  });
  const leader = parts.find(({ changed }) => changed);
  return leader ? parts.map(({ ending }) => leader.stem + ending) : [...newPaths];
}

/** The wishes of files that share a stem, by index. A file with no sidecar is a family of one. */
export function familiesOf(wishes: readonly Wish[]): number[][] {
  const families = new Map<string, number[]>();
  wishes.forEach(({ folder, name, isFolder }, index) => {
    if (isFolder) return;
    const key = name === null ? String(index) : joinPath(folder, sharedStem(name));
    families.set(key, [...(families.get(key) ?? []), index]);
  });
  return [...families.values()];
}

/** The part of a member's new name that its family shares. Only the old name tells `a.cr2.xmp` from `2030.01.xmp`. */
export function newSharedStem(oldName: string, newName: string): string {
  const inner = splitName(oldName, false).stem.slice(sharedStem(oldName).length);
  const { stem } = splitName(newName, false);
  return stem.endsWith(inner) ? stem.slice(0, stem.length - inner.length) : stem;
}

/** Where one file cannot have its new name, its sidecars keep theirs too. */
export function blockFamilies(families: readonly number[][], wishes: readonly Wish[], problems: Map<number, Problem>): void {
  for (const family of families) {
    const blocked = family.find((index) => problems.has(index));
    const cause = blocked === undefined ? undefined : problems.get(blocked);
    if (blocked === undefined || !cause) continue;
    const message = `It goes with “${wishes[blocked]?.name ?? ''}”, which cannot be renamed.`;
    for (const index of family) if (!problems.has(index)) problems.set(index, { code: cause.code, message });
  }
}
