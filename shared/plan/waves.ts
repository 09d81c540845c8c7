import { pathsAfter } from './invert';
import { Move } from './move';
import { baseName, joinPath, parentOf } from './names';
import { makesFile, type Copy, type FolderMode, type Plan, type Relink, type Retime } from './plan';

/**
 * Steps that do not depend on each other. Each wave is flushed before the next begins, so after a crash only one
 * is in doubt, and a look at the disk tells which of its steps were taken.
 */
export type Wave =
  /** Indexes of the plan's edits. */
  | { kind: 'write'; steps: number[] }
  | { kind: 'move'; steps: Move[] }
  | { kind: 'makeFolder' | 'removeFolder'; steps: string[]; modes: (FolderMode | undefined)[] }
  /** With the paths that the moves have given the links. */
  | { kind: 'relink'; steps: Relink[] }
  /** Likewise. `edited` holds the paths of the files that an earlier wave writes to. */
  | { kind: 'retime'; steps: Retime[]; edited: ReadonlySet<string> }
  /** Every copy is whole, under a temporary name, before the first gets its own. */
  | { kind: 'writeCopy' | 'nameCopy' | 'removeCopy'; steps: Copy[] };

const PARKING_PREFIX = '.rebatch-';

export const parkingName = (token: string, number: number | string): string => `${PARKING_PREFIX}${token}-${number}`;
export const isParkingName = (path: string): boolean => baseName(path).startsWith(PARKING_PREFIX);

/** Where the link or the copy of a wave's step lies until it takes the name `path`. */
export const temporaryPathOfStep = (path: string, token: string, index: number): string =>
  joinPath(parentOf(path), parkingName(token, `new-${index}`));

const depthOf = (path: string): number => path.split('/').length;

/** Items of equal rank together, the lowest first. */
function inRanks<Item>(items: readonly Item[], rankOf: (item: Item) => number): [number, Item[]][] {
  const ranks = new Map<number, Item[]>();
  for (const item of items) {
    const rank = rankOf(item);
    const peers = ranks.get(rank);
    if (peers) peers.push(item);
    else ranks.set(rank, [item]);
  }
  return [...ranks].sort(([a], [b]) => a - b);
}

/** Follows entries, known by their paths before the plan, through the waves so far. */
class Whereabouts {
  private readonly parkedAs = new Map<string, string>();
  private readonly placedAt = new Map<string, string>();

  of(path: string): string {
    const placed = this.placedAt.get(path);
    if (placed !== undefined) return placed;
    const parked = this.parkedAs.get(path);
    const parent = parentOf(path);
    return parent === path ? path : joinPath(this.of(parent), parked ?? baseName(path));
  }

  park(path: string, name: string, isFolder: boolean): Move {
    this.parkedAs.set(path, name);
    return Move.between(path, joinPath(parentOf(path), name), isFolder);
  }

  place(moves: Move[]): Wave {
    const isAllInPlace = this.placedAt.size + this.parkedAs.size === 0;
    const folders = new Map<string, string>();
    const fromWhereItIs = ({ from, fromFolder, fromName, toFolder, toName, isFolder }: Move): Move => {
      const folder = folders.get(fromFolder) ?? this.of(fromFolder);
      folders.set(fromFolder, folder);
      return new Move(folder, this.parkedAs.get(from) ?? fromName, toFolder, toName, isFolder);
    };
    const steps = isAllInPlace ? moves : moves.map(fromWhereItIs);
    for (const move of moves) if (move.isFolder) this.placedAt.set(move.from, move.to);
    return { kind: 'move', steps };
  }
}

function moveWaves(plan: Plan, token: string): Wave[] {
  const waves: Wave[] = [];
  const where = new Whereabouts();
  const files = plan.moves.filter((move) => !move.isFolder);
  const folders = plan.moves.filter((move) => move.isFolder);
  const folderPaths = new Set([...folders.map((move) => move.from), ...plan.removeFolders]);
  const modes = new Map(plan.folderModes.map((folder) => [folder.path, folder]));
  const modesOf = (paths: string[]): (FolderMode | undefined)[] => paths.map((path) => modes.get(path));

  // Files first and then from the deepest folder up, so that every path is still the first one.
  let parked = 0;
  for (const [, paths] of inRanks(plan.parked, (path) => (folderPaths.has(path) ? -depthOf(path) : -Infinity))) {
    waves.push({ kind: 'move', steps: paths.map((path) => where.park(path, parkingName(token, parked++), folderPaths.has(path))) });
  }
  // From the top down, so that each target's folder stands in its last place.
  const madeByDepth = new Map(inRanks(plan.makeFolders, depthOf));
  const movedByDepth = new Map(inRanks(folders, (move) => depthOf(move.to)));
  for (const depth of [...new Set([...madeByDepth.keys(), ...movedByDepth.keys()])].sort((a, b) => a - b)) {
    const made = madeByDepth.get(depth) ?? [];
    waves.push({ kind: 'makeFolder', steps: made, modes: modesOf(made) });
    for (const [, moves] of inRanks(movedByDepth.get(depth) ?? [], (move) => -depthOf(move.from))) waves.push(where.place(moves));
  }
  waves.push(where.place(files));
  for (const [, paths] of inRanks(plan.removeFolders, (path) => -depthOf(path))) {
    waves.push({ kind: 'removeFolder', steps: paths.map((path) => where.of(path)), modes: modesOf(paths) });
  }
  return waves;
}

/**
 * Contents first, then names, then links and new files, then times. `token` keeps the parking names apart from any other.
 * A journal holds only the plan and the number of a wave, so another order here needs a new journal version.
 */
export function wavesOf(plan: Plan, token: string): Wave[] {
  const writes = (ofNewFiles: boolean): Wave => ({
    kind: 'write',
    steps: plan.edits.flatMap((edit, index) => (makesFile(edit) === ofNewFiles ? [index] : [])),
  });
  const after = pathsAfter(plan.relinks.length + plan.retimes.length > 0 ? plan.moves : []);
  const copies = plan.copies.filter((copy) => !copy.reversed);
  const waves: Wave[] = [
    writes(false),
    { kind: 'removeCopy', steps: plan.copies.filter((copy) => copy.reversed) },
    ...moveWaves(plan, token),
    // On Windows a new link must find its target, to know whether it leads to a folder.
    { kind: 'relink', steps: plan.relinks.map((relink) => ({ ...relink, path: after(relink.path) })) },
    writes(true),
    { kind: 'writeCopy', steps: copies },
    { kind: 'nameCopy', steps: copies },
    {
      kind: 'retime',
      steps: plan.retimes.map((retime) => ({ ...retime, path: after(retime.path) })),
      edited: new Set(plan.retimes.length > 0 ? plan.edits.map(({ path }) => after(path)) : []),
    },
  ];
  return waves.filter((wave) => wave.steps.length > 0);
}
