/** The folders that a batch empties go with it. One that was empty before, or that holds anything but litter, stays. */
import { pathsAfter } from '#shared/plan/invert';
import { joinPath, parentOf } from '#shared/plan/names';
import { sortNaturally } from '#shared/plan/natural-order';
import { makesFile, type FolderMode, type Plan } from '#shared/plan/plan';
import { inSteps, type Steps } from '#shared/plan/steps';
import { lookQuietly, realDisk } from '../../system/io/disk';
import { removableLitterAt } from '../../system/volumes/removable';
import type { LeftOut } from '../scan/entry';
import type { Scan } from '../scan/scan';
import type { StageContext } from './context';

/** Null for a folder that cannot be removed, such as one that a volume is mounted on. */
function modeOf(path: string, { views }: Scan): FolderMode | null {
  const [own, parent] = [lookQuietly(path), lookQuietly(parentOf(path))];
  if (!own?.isDirectory() || own.dev !== parent?.dev || !views.view(parentOf(path))?.writable) return null;
  return { path, mode: own.mode, uid: own.uid, gid: own.gid };
}

function isRemovableLitter(path: string): boolean {
  try {
    return removableLitterAt(realDisk, path) !== null;
  } catch {
    return false;
  }
}

const modesCache = (): Map<string, FolderMode | null> => new Map();

function* findEmptied(plan: Plan, scan: Scan): Steps<FolderMode[]> {
  const folderMoves = plan.moves.filter(({ isFolder }) => isFolder);
  const after = pathsAfter(folderMoves);
  /** By the paths after the plan. */
  const filled = new Set([...plan.makeFolders, ...plan.edits.filter(makesFile).map(({ path }) => path)].map(parentOf));
  const leaving = new Map<string, Set<string>>();
  const leave = (folder: string, name: string): unknown => leaving.set(folder, (leaving.get(folder) ?? new Set<string>()).add(name));
  yield* inSteps(plan.moves, ({ fromFolder, fromName, toFolder }) => {
    filled.add(toFolder);
    if (fromFolder !== toFolder) leave(fromFolder, fromName);
  });
  if (leaving.size === 0) return [];

  // A renamed folder has a row that shows its new name.
  const staying = new Set([...scan.roots, ...folderMoves.map(({ from }) => from)]);
  const edited = new Set(plan.edits.map(({ path }) => path));
  const modes = scan.cache.get(modesCache);
  const emptied = new Map<string, FolderMode>();
  const isEmptied = (folder: string): boolean =>
    scan.views.view(folder)?.names.every((name) => {
      if (leaving.get(folder)?.has(name)) return true;
      const path = joinPath(folder, name);
      return emptied.has(path) || (!edited.has(path) && isRemovableLitter(path));
    }) ?? false;
  const candidates = new Set<string>();
  for (const start of leaving.keys())
    for (let folder = start; scan.walked.has(folder) && !staying.has(folder) && !candidates.has(folder); folder = parentOf(folder))
      candidates.add(folder);
  // A folder comes after all that lie in it.
  yield* inSteps(
    [...candidates].sort((a, b) => b.length - a.length),
    (folder) => {
      if (filled.has(after(folder)) || !isEmptied(folder)) return;
      if (!modes.has(folder)) modes.set(folder, modeOf(folder, scan));
      const mode = modes.get(folder);
      if (mode) emptied.set(folder, mode);
    },
  );
  return sortNaturally([...emptied.values()], ({ path }) => path);
}

/** Litter that goes with its folder must not be listed as passed over. */
export function withoutRemovedLitter(leftOut: readonly LeftOut[], { removeFolders }: Plan): readonly LeftOut[] {
  const removed = new Set(removeFolders);
  return removed.size === 0 ? leftOut : leftOut.filter(({ folder }) => !removed.has(folder.path));
}

/** Their litter joins the plan when it is applied, since a file manager may rewrite it at any time. */
export async function removeEmptiedFolders({ recipe, scan, pace }: StageContext, { plan }: { plan: Plan }): Promise<Plan> {
  if (!recipe.options.removeEmptied) return plan;
  const folderModes = await pace.run(findEmptied(plan, scan));
  return folderModes.length === 0 ? plan : { ...plan, folderModes, removeFolders: folderModes.map(({ path }) => path) };
}
