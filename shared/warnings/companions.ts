import { companionGroups } from '../file-kinds/companions';
import { baseName, joinPath, parentOf } from '../plan/names';
import type { CheckMaker } from './check';

const NONE = new Map<string, string[]>();

/** For each file of a folder that has companions, their whole group. */
function groupsByName(names: readonly string[]): Map<string, string[]> {
  // Companions differ in their endings, and most very large folders hold one kind of file.
  const ending = names[0]?.slice(names[0].lastIndexOf('.')) ?? '';
  if (names.every((name) => name.endsWith(ending))) return NONE;
  return new Map(companionGroups(names).flatMap(({ names: group }) => group.map((name) => [name, group] as const)));
}

/** Each keystroke's plan is checked against the same listings. */
const knownGroups = new WeakMap<readonly string[], Map<string, string[]>>();
const groupsIn = (names: readonly string[]): Map<string, string[]> | undefined =>
  knownGroups.get(names) ?? knownGroups.set(names, groupsByName(names)).get(names);

const withoutExtension = (path: string): string => path.slice(0, path.lastIndexOf('.'));

/** The members of a group that will no longer go with `name`. Null where all get one folder and stem. */
function partedFrom(
  name: string,
  newPath: string,
  folder: string,
  group: readonly string[],
  pathAfter: (path: string) => string,
): string[] | null {
  const others = group.filter((other) => other !== name).map((other) => ({ other, path: pathAfter(joinPath(folder, other)) }));
  if (others.every(({ path }) => withoutExtension(path) === withoutExtension(newPath))) return null;
  const near = others.filter(({ path }) => parentOf(path) === parentOf(newPath));
  const newName = baseName(newPath);
  const together = companionGroups([newName, ...near.map(({ path }) => baseName(path))]).find(({ names }) => names.includes(newName));
  return others.filter((member) => !near.includes(member) || !together?.names.includes(baseName(member.path))).map(({ other }) => other);
}

/** A photo and its sidecar, or a film and its subtitles, no longer share a name and a folder. */
export const companionsCheck: CheckMaker = ({ pathAfter, namesIn, keepsCompanions }) => {
  if (!pathAfter) return null;
  let lastUnited: string[] | undefined;
  return ({ folder, name, newFolder, newName, isFolder }) => {
    if (newName === null || isFolder) return null;
    const group = groupsIn(namesIn(folder))?.get(name);
    if (!group || group === lastUnited) return null;
    const parted = partedFrom(name, joinPath(newFolder, newName), folder, group, pathAfter);
    if (!parted) {
      lastUnited = group;
      return null;
    }
    // Where companions are kept together, those that move apart were found to be different shots.
    const [first, second] = keepsCompanions ? parted.filter((other) => baseName(pathAfter(joinPath(folder, other))) === other) : parted;
    if (first === undefined) return null;
    return {
      code: 'companions',
      message: `It is parted from “${first}”${second === undefined ? ', which belongs' : ' and others that belong'} with it.`,
    };
  };
};
