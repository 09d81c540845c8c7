import { baseName, splitName } from './names';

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
