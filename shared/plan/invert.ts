import { baseName, joinPath, parentOf, pathUnder } from './names';
import { makesFile, type Draft, type Edit, type Move, type Plan, type Wish } from './plan';

/** Where each path ends up after these moves, its own or those of folders above it. */
export function pathsAfter(moves: readonly Move[]): (path: string) => string {
  const targets = new Map(moves.map((move) => [move.from, move.to]));
  const folders = new Map<string, string>();
  const after = (path: string): string => {
    const target = targets.get(path);
    if (target !== undefined) return target;
    const parent = parentOf(path);
    if (parent === path) return path;
    const newParent = folders.get(parent) ?? after(parent);
    folders.set(parent, newParent);
    return newParent === parent ? path : joinPath(newParent, baseName(path));
  };
  return after;
}

/** Ties a target to the nearest folder above the entry that leads to it, so that it still holds if that folder's own move is skipped. */
function tie({ from, to, isFolder }: Move, after: (folder: string) => string, spare: ReadonlySet<string>): Wish {
  const folder = parentOf(from);
  for (let base = folder; ; base = parentOf(base)) {
    const way = spare.has(base) ? null : pathUnder(after(base), to);
    if (way !== null || parentOf(base) === base) return { folder, name: baseName(from), isFolder, base, to: way ?? baseName(to) };
  }
}

const turn = (edit: Edit, path: string): Edit => ({
  ...edit,
  path,
  reversed: !edit.reversed,
  foundModifiedMs: null,
  restoreModifiedMs: edit.reversed ? null : edit.foundModifiedMs,
});

/** What takes a plan back once it has run. */
export function invert(plan: Plan): Draft {
  const after = pathsAfter(plan.edits.length > 0 ? plan.moves : []);
  const back = plan.moves.map(({ from, to, isFolder }) => ({ from: to, to: from, isFolder }));
  const folderBefore = pathsAfter(back.filter((move) => move.isFolder));
  const spare = new Set(plan.makeFolders);
  return {
    edits: plan.edits.map((edit) => turn(edit, makesFile(edit) ? edit.path : after(edit.path))),
    wishes: back.map((move) => tie(move, folderBefore, spare)),
    spareFolders: plan.makeFolders,
  };
}

/** A plan as a draft again, to be checked against a disk that has changed. */
export function redraft(plan: Plan): Draft {
  const after = pathsAfter(plan.moves.filter((move) => move.isFolder));
  const spare = new Set(plan.removeFolders);
  return { edits: plan.edits, wishes: plan.moves.map((move) => tie(move, after, spare)), spareFolders: plan.removeFolders };
}

/** The same draft, for the tree as these moves leave it. */
export function carryOver(draft: Draft, moves: readonly Move[]): Draft {
  if (isEmpty(draft)) return draft;
  const after = pathsAfter(moves);
  return {
    edits: draft.edits.map((edit) => ({ ...edit, path: after(edit.path) })),
    wishes: draft.wishes.map((wish) => ({ ...wish, folder: after(wish.folder), base: after(wish.base) })),
    spareFolders: draft.spareFolders.map(after),
  };
}

export const isEmpty = (draft: Draft): boolean => draft.edits.length === 0 && draft.wishes.length === 0;

export const combine = (first: Draft, second: Draft): Draft => ({
  edits: first.edits.concat(second.edits),
  wishes: first.wishes.concat(second.wishes),
  spareFolders: first.spareFolders.concat(second.spareFolders),
});
