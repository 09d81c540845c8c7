import type { ConflictPolicy } from '../options';
import type { Folder } from './folder-tree';
import type { ViewFolder } from './folder-view';
import { Move, type Target } from './move';
import { baseName, parentOf } from './names';
import type { Problem } from './notes';
import { Placement, USUAL_CLASH } from './placement';
import { removesFile, type Draft, type Plan, type MoveRequest } from './plan';
import { blockFamilies, familiesOf } from './sidecars';
import { inSteps, type Steps } from './steps';

export interface Resolution extends Omit<Plan, 'edits' | 'relinks' | 'copies' | 'retimes' | 'folderModes'> {
  /** By the index of the request: where it ends up. Null for one with a problem, or one that turns out to stay. */
  targets: (Target | null)[];
  problems: Map<number, Problem>;
  numbered: ReadonlySet<number>;
}

type Wanted = Pick<Draft, 'edits' | 'requests' | 'spareFolders'> & Partial<Pick<Draft, 'copies'>>;

/** Checks a draft's requests against the disk. The moves are a sound plan unless there are problems and the policy is not `skip`. */
export function* resolve(draft: Wanted, viewFolder: ViewFolder, policy: ConflictPolicy, clash = USUAL_CLASH): Steps<Resolution> {
  const removedFiles = [...draft.edits.filter(removesFile), ...(draft.copies ?? []).filter((copy) => copy.reversed)].map(
    ({ path }) => path,
  );
  const { requests, spareFolders } = draft;
  const families = familiesOf(requests);
  const input = { requests, spareFolders, removedFiles, families, viewFolder, numbering: policy === 'number' ? clash : null };
  const problems = new Map<number, Problem>();
  for (;;) {
    const known = problems.size;
    const placement = new Placement(input, problems);
    yield* placement.attempt();
    if (policy === 'skip') blockFamilies(families, requests, problems);
    if (policy !== 'skip' || problems.size === known) return yield* conclude(draft, placement);
    placement.blockFollowers();
  }
}

function* conclude(draft: Wanted, { tree, folders, names, problems, numbered, emptiedFolders }: Placement): Steps<Resolution> {
  const resolution: Resolution = { moves: [], makeFolders: [], removeFolders: emptiedFolders, parked: [], targets: [], problems, numbered };
  const made = new Set<Folder>();
  const make = (folder: Folder | null): void => {
    if (folder?.path !== null || made.has(folder)) return;
    made.add(folder);
    make(folder.parent);
    resolution.makeFolders.push(folder.finalPath);
  };
  const isWanted = (folder: Folder, name: string): boolean => {
    const key = folder.key(name);
    return folder.arriving.has(key) || folder.newFolders.has(key);
  };

  const grant = ({ folder, name, isFolder, isCopy }: MoveRequest, index: number): Target | null => {
    const target = folders[index];
    if (!target || problems.has(index)) return null;
    const source = tree.at(folder);
    if (source === target && name === names[index]) return null;
    make(target);
    const newName = names[index] ?? '';
    if (name === null || isCopy) return { toFolder: target.finalPath, toName: newName };
    const move = new Move(folder, name, target.finalPath, newName, isFolder);
    resolution.moves.push(move);
    if (isWanted(source, name)) resolution.parked.push(move.from);
    return move;
  };
  yield* inSteps(draft.requests, (request, index) => resolution.targets.push(grant(request, index)));
  for (const path of emptiedFolders) if (isWanted(tree.at(parentOf(path)), baseName(path))) resolution.parked.push(path);
  return resolution;
}
