import { addTo } from '../lists';
import type { Move } from './move';
import { baseName, joinPath, parentOf, pathUnder } from './names';
import type { Draft, Edit, Plan, MoveRequest } from './plan';

/** Where each path ends up after these moves, its own or those of folders above it. */
export function pathsAfter(moves: readonly Move[]): (path: string) => string {
  if (moves.length === 0) return (path) => path;
  const byFolder = new Map<string, Move[]>();
  for (const move of moves) addTo(byFolder, move.fromFolder, move);
  // Most callers ask about few folders, so each is indexed only when it is asked about.
  const byName = new Map<string, Map<string, Move>>();
  const movesIn = (folder: string): Map<string, Move> | undefined =>
    byName.get(folder) ?? byName.set(folder, new Map(byFolder.get(folder)?.map((move) => [move.fromName, move]))).get(folder);
  const folders = new Map<string, string>();
  const after = (path: string): string => {
    const parent = parentOf(path);
    const move = movesIn(parent)?.get(baseName(path));
    if (move) return move.to;
    if (parent === path) return path;
    const newParent = folders.get(parent) ?? after(parent);
    folders.set(parent, newParent);
    return newParent === parent ? path : joinPath(newParent, baseName(path));
  };
  return after;
}

const rootOf = (path: string): string => (parentOf(path) === path ? path : rootOf(parentOf(path)));

/** Ties a target to the nearest folder above the entry that leads to it, so that it still holds if that folder's own move is skipped. */
function tie(move: Move, after: (folder: string) => string, spare: ReadonlySet<string>): MoveRequest {
  const { fromFolder: folder, fromName: name, toFolder, toName, isFolder } = move;
  for (let base = folder; ; base = parentOf(base)) {
    const way = spare.has(base) ? null : after(base) === toFolder ? toName : pathUnder(after(base), move.to);
    if (way !== null) return { folder, name, isFolder, base, to: way };
    if (parentOf(base) === base) break;
  }
  // The target is on another drive or share.
  const base = rootOf(toFolder);
  return { folder, name, isFolder, base, to: pathUnder(base, move.to) ?? toName };
}

const turn = (edit: Edit, path: string): Edit => ({
  ...edit,
  path,
  reversed: !edit.reversed,
  foundModifiedMs: null,
  restoreModifiedMs: edit.reversed && !edit.isLitter ? null : edit.foundModifiedMs,
});

/** What takes a plan back once it has run. */
export function invert(plan: Plan): Draft {
  const after = pathsAfter(plan.edits.length + plan.relinks.length + plan.retimes.length > 0 ? plan.moves : []);
  const folderBefore = pathsAfter(plan.moves.filter((move) => move.isFolder).map((move) => move.reversed()));
  const spare = new Set(plan.makeFolders);
  return {
    edits: plan.edits.map((edit) => turn(edit, edit.isNew ? edit.path : after(edit.path))),
    requests: plan.moves.map((move) => tie(move.reversed(), folderBefore, spare)),
    relinks: plan.relinks.map(({ path, from, to }) => ({ path: after(path), from: to, to: from })),
    copies: plan.copies.map((copy) => ({ ...copy, reversed: !copy.reversed })),
    retimes: plan.retimes.map(({ path, fromMs, toMs }) => ({ path: after(path), fromMs: toMs, toMs: fromMs })),
    folderModes: plan.folderModes,
    spareFolders: plan.makeFolders,
  };
}

/** A plan as a draft again, to be checked against a disk that has changed. */
export function redraft(plan: Plan): Draft {
  const after = pathsAfter(plan.moves.filter((move) => move.isFolder));
  const spare = new Set(plan.removeFolders);
  const { edits, relinks, copies, retimes, folderModes } = plan;
  const requests = plan.moves.map((move) => tie(move, after, spare));
  return { edits, relinks, copies, retimes, folderModes, requests, spareFolders: plan.removeFolders };
}

/** The same draft, for the tree as these moves leave it. */
export function carryOver(draft: Draft, moves: readonly Move[]): Draft {
  if (isEmpty(draft)) return draft;
  const after = pathsAfter(moves);
  return {
    edits: draft.edits.map((edit) => ({ ...edit, path: after(edit.path) })),
    requests: draft.requests.map((request) => ({ ...request, folder: after(request.folder), base: after(request.base) })),
    relinks: draft.relinks.map((relink) => ({ ...relink, path: after(relink.path) })),
    copies: draft.copies,
    retimes: draft.retimes.map((retime) => ({ ...retime, path: after(retime.path) })),
    folderModes: draft.folderModes.map((folder) => ({ ...folder, path: after(folder.path) })),
    spareFolders: draft.spareFolders.map(after),
  };
}

export const isEmpty = ({ edits, requests, relinks, copies, retimes }: Draft): boolean =>
  edits.length + requests.length + relinks.length + copies.length + retimes.length === 0;

export const combine = (first: Draft, second: Draft): Draft => ({
  edits: first.edits.concat(second.edits),
  requests: first.requests.concat(second.requests),
  relinks: first.relinks.concat(second.relinks),
  copies: first.copies.concat(second.copies),
  retimes: first.retimes.concat(second.retimes),
  folderModes: first.folderModes.concat(second.folderModes),
  spareFolders: first.spareFolders.concat(second.spareFolders),
});
