import { addTo } from '../lists';
import { baseName, splitName } from './names';
import type { Problem } from './notes';
import type { MoveRequest } from './plan';

interface FamilyFile {
  oldPath: string;
  newPath: string;
  isTyped: boolean;
  /** A subtitle or a sidecar. */
  describes: boolean;
}

function partsOf(path: string): { stem: string; ending: string } {
  const { ext } = splitName(baseName(path), false);
  const ending = ext === '' ? '' : `.${ext}`;
  return { stem: path.slice(0, path.length - ending.length), ending };
}

/**
 * Gives a family's files one folder and stem: those of a typed name, else of the first file that the rules gave new ones.
 * Each keeps its tags, such as `.en`, and its own new extension.
 */
export function shareStem(files: readonly FamilyFile[], sharedStem: string): string[] {
  const parts = files.map((file) => {
    const [before, after] = [partsOf(file.oldPath), partsOf(file.newPath)];
    const oldStem = file.oldPath.slice(0, -baseName(file.oldPath).length) + sharedStem;
    const tags = before.stem.slice(oldStem.length);
    const bareStem = tags !== '' && after.stem.toLowerCase().endsWith(tags.toLowerCase()) ? after.stem.slice(0, -tags.length) : after.stem;
    // To turn `a.eng.srt` into `a.en.srt` gives the film no new name.
    const isRetagged = file.describes && `${after.stem}.`.startsWith(`${oldStem}.`);
    return { ...file, before, after, oldStem, tags, bareStem, moves: bareStem !== oldStem && !isRetagged };
  });
  const leader = parts.find(({ isTyped, describes, moves }) => isTyped && (moves || !describes)) ?? parts.find(({ moves }) => moves);
  return parts.map(({ newPath, after, oldStem, tags, bareStem }) => {
    // In `a.cr2.xmp` the tag is another file's extension, and follows it.
    const named = parts.find(({ before, describes }) => !describes && tags !== '' && before.ending === tags);
    const stem = leader?.bareStem ?? oldStem;
    const hasNewTags = (tags !== '' || !leader) && bareStem === after.stem && bareStem.startsWith(`${stem}.`);
    return hasNewTags ? newPath : stem + (named?.after.ending ?? tags) + after.ending;
  });
}

/** The requests of each family, by index. */
export function familiesOf(requests: readonly MoveRequest[]): number[][] {
  const families = new Map<number, number[]>();
  requests.forEach(({ membership }, index) => {
    if (membership) addTo(families, membership.family, index);
  });
  return [...families.values()];
}

/** The part of a member's new name that its family shares. Only its old tags tell `a.cr2.xmp` from `2030.01.xmp`. */
export function newSharedStem(tags: string, newName: string): string {
  const { stem } = splitName(newName, false);
  return stem.toLowerCase().endsWith(tags.toLowerCase()) ? stem.slice(0, stem.length - tags.length) : stem;
}

/** Where one file cannot have its new name, its sidecars keep theirs too. */
export function blockFamilies(families: readonly number[][], requests: readonly MoveRequest[], problems: Map<number, Problem>): void {
  for (const family of families) {
    const blocked = family.find((index) => problems.has(index));
    const cause = blocked === undefined ? undefined : problems.get(blocked);
    if (blocked === undefined || !cause) continue;
    const message = `It goes with “${requests[blocked]?.name ?? ''}”, which cannot be renamed.`;
    for (const index of family) if (!problems.has(index)) problems.set(index, { code: cause.code, message });
  }
}
