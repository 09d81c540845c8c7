import { baseName, joinPath, parentOf } from './names';
import type { Plan } from './plan';

const counts = new WeakMap<Plan, number>();

/** How many of a plan's renames lead to another folder. What is renamed inside a folder that is itself renamed stays in it. */
export function countMoves(plan: Plan): number {
  const known = counts.get(plan);
  if (known !== undefined) return known;
  const newPaths = new Map(plan.moves.filter(({ isFolder }) => isFolder).map(({ from, to }) => [from, to]));
  const newPathOf = (folder: string): string => {
    const parent = parentOf(folder);
    const path = newPaths.get(folder) ?? (parent === folder || parent === '' ? folder : joinPath(newPathOf(parent), baseName(folder)));
    newPaths.set(folder, path);
    return path;
  };
  const hasFolders = newPaths.size > 0;
  let count = 0;
  for (const { fromFolder, toFolder } of plan.moves) if (toFolder !== (hasFolders ? newPathOf(fromFolder) : fromFolder)) count++;
  counts.set(plan, count);
  return count;
}
