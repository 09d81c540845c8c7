import { joinPath, parentOf, pathUnder } from '#shared/plan/names';
import type { FileNote, Problem } from '#shared/plan/notes';
import { makesFile, type Draft, type Edit, type FolderMode, type Plan, type MoveRequest } from '#shared/plan/plan';
import { resolve } from '#shared/plan/resolve';
import { FolderViews } from '../../system/volumes/folder-views';
import { litterRemovals } from './litter';
import { lookAhead } from '../steps/look-ahead';
import type { Work } from '../steps/work';

export interface CheckedDraft {
  /** All that can be done. */
  plan: Plan;
  /** The rest, and why. */
  left: Draft;
  problems: FileNote[];
}

/** A request's key among the problems: the entry's path, or for a new file the path that it is to have. */
export const subjectOf = (request: MoveRequest): string =>
  request.name === null ? joinPath(request.base, request.to) : joinPath(request.folder, request.name);

function requestForNewFile({ path }: { path: string }, views: FolderViews): MoveRequest {
  let base = parentOf(path);
  while (!views.view(base) && parentOf(base) !== base) base = parentOf(base);
  return { folder: base, name: null, isFolder: false, base, to: pathUnder(base, path) ?? '' };
}

/** Here nobody can change a rule or ask for numbers, so the advice of a preview would mislead. */
const reworded = (problem: Problem, request: MoveRequest): Problem =>
  problem.code === 'target-exists' ? { ...problem, message: `Something else now has the name “${request.to}”.` } : problem;

/** Leaves out the litter that the batch itself renames or edits, as one that takes in hidden files may. */
function litterOutside({ edits, requests, copies, retimes }: Draft, litter: Edit[]): Edit[] {
  if (litter.length === 0) return litter;
  const taken = new Set([...[...edits, ...copies, ...retimes].map(({ path }) => path), ...requests.map(subjectOf)]);
  return litter.filter(({ path }) => !taken.has(path));
}

const isReturningLitter = (edit: Edit): boolean => edit.isLitter === true && makesFile(edit);

/** A folder that is removed is journalled with the mode and owner that it has now, and not those of the preview. */
function presentModes({ disk }: Work, modes: readonly FolderMode[], made: Set<string>, removed: Set<string>): FolderMode[] {
  return [...new Map(modes.map((folder) => [folder.path, folder])).values()].flatMap((folder) => {
    const stats = removed.has(folder.path) ? disk.look(folder.path) : undefined;
    return stats ? { path: folder.path, mode: stats.mode, uid: stats.uid, gid: stats.gid } : made.has(folder.path) ? folder : [];
  });
}

const foldersToView = ({ requests, spareFolders, edits, copies }: Draft): string[] => [
  ...requests.flatMap((request) => [request.folder, request.base, parentOf(joinPath(request.base, request.to))]),
  ...[...edits.filter(makesFile), ...copies].map(({ path }) => parentOf(path)),
  ...spareFolders,
];

/** Checks a draft against the disk as it is now. `known` holds problems already found, by path; a file with one is left out whole. */
export async function checkDraft(work: Work, whole: Draft, known: Map<string, Problem>): Promise<CheckedDraft> {
  // Litter comes back with its folder or not at all, and so stands in nobody's way.
  const returning = whole.edits.filter(isReturningLitter);
  const draft = { ...whole, edits: whole.edits.filter((edit) => !isReturningLitter(edit)) };
  const views = new FolderViews(
    await lookAhead(
      work,
      () => foldersToView(draft),
      (disk, folder) => new FolderViews(disk).view(folder),
    ),
  );
  const problems = new Map(known);
  const isClear = (path: string): boolean => !problems.has(path);
  const litter = litterOutside(draft, litterRemovals(work.disk, views, draft.spareFolders));
  for (;;) {
    const edits = draft.edits.filter((edit) => isClear(edit.path));
    const relinks = draft.relinks.filter((relink) => isClear(relink.path));
    const copies = draft.copies.filter((copy) => isClear(copy.path));
    const newFiles = [...edits.filter(makesFile), ...copies.filter((copy) => !copy.reversed)];
    const moving = problems.size === 0 ? draft.requests : draft.requests.filter((request) => isClear(subjectOf(request)));
    const requests = moving.concat(newFiles.map((file) => requestForNewFile(file, views)));
    const wanted = { edits: edits.concat(litter), copies, requests, spareFolders: draft.spareFolders };
    const resolution = await work.pace.run(resolve(wanted, views.view, 'skip'));
    for (const [index, problem] of resolution.problems)
      problems.set(subjectOf(requests[index] as MoveRequest), reworded(problem, requests[index] as MoveRequest));
    if (resolution.problems.size > 0) continue;

    const { moves, makeFolders, removeFolders, parked } = resolution;
    const [made, removed] = [new Set(makeFolders), new Set(removeFolders)];
    const arriving = new Set(returning.length > 0 ? moves.map(({ to }) => to) : []);
    const isWaiting = (folder: string): boolean => problems.size > 0 && !made.has(folder) && !removed.has(folder);
    edits.push(...returning.filter(({ path }) => made.has(parentOf(path)) && !arriving.has(path) && isClear(path)));
    edits.push(...litter.filter(({ path }) => removed.has(parentOf(path))));
    const left: Draft = {
      edits: [...draft.edits.filter((edit) => !isClear(edit.path)), ...returning.filter(({ path }) => isWaiting(parentOf(path)))],
      requests: problems.size === 0 ? [] : draft.requests.filter((request) => !isClear(subjectOf(request))),
      relinks: draft.relinks.filter((relink) => !isClear(relink.path)),
      copies: draft.copies.filter((copy) => !isClear(copy.path)),
      retimes: draft.retimes.filter(({ path }) => !isClear(path)),
      folderModes: draft.folderModes.filter(({ path }) => isWaiting(path)),
      // A folder that other files keep alive, or that a skipped file may come back to, is still the batch's to remove.
      spareFolders: [...new Set(draft.spareFolders)].filter((folder) => problems.size > 0 || !removed.has(folder)),
    };
    const notes = [...problems].map(([path, problem]) => ({ path, ...problem }));
    const retimes = draft.retimes.filter(({ path }) => isClear(path));
    const folderModes = presentModes(work, draft.folderModes, made, removed);
    return { plan: { edits, moves, relinks, copies, retimes, makeFolders, removeFolders, folderModes, parked }, left, problems: notes };
  }
}
