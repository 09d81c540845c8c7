import { baseName, joinPath, parentOf } from './names';

/** Where something ends up. To join the parts for each of a million files would cost time and memory. */
export type Target = Pick<Move, 'toFolder' | 'toName'>;

export const pathOfTarget = ({ toFolder, toName }: Target): string => joinPath(toFolder, toName);

/**
 * `from` is a path before the whole plan, `to` one after it.
 * They are held in parts, so that a million moves share their folders' paths and do not each keep a copy.
 */
export class Move {
  constructor(
    readonly fromFolder: string,
    readonly fromName: string,
    readonly toFolder: string,
    readonly toName: string,
    readonly isFolder: boolean,
  ) {}

  static between(from: string, to: string, isFolder: boolean): Move {
    return new Move(parentOf(from), baseName(from), parentOf(to), baseName(to), isFolder);
  }

  get from(): string {
    return joinPath(this.fromFolder, this.fromName);
  }

  get to(): string {
    return joinPath(this.toFolder, this.toName);
  }

  reversed(): Move {
    return new Move(this.toFolder, this.toName, this.fromFolder, this.fromName, this.isFolder);
  }
}

/** Neighbouring moves with the same two folders: the form in which they are stored, and sent to another thread. */
export type MoveGroup = [fromFolder: string, toFolder: string, isFolder: boolean, fromNames: string[], toNames: string[]];

export function groupMoves(moves: readonly Move[]): MoveGroup[] {
  const groups: MoveGroup[] = [];
  let group: MoveGroup | undefined;
  for (const { fromFolder, fromName, toFolder, toName, isFolder } of moves) {
    if (group?.[0] !== fromFolder || group[1] !== toFolder || group[2] !== isFolder)
      groups.push((group = [fromFolder, toFolder, isFolder, [], []]));
    group[3].push(fromName);
    group[4].push(toName);
  }
  return groups;
}

export const ungroupMoves = (groups: readonly MoveGroup[]): Move[] =>
  groups.flatMap(([fromFolder, toFolder, isFolder, fromNames, toNames]) =>
    fromNames.map((name, index) => new Move(fromFolder, name, toFolder, toNames[index] ?? '', isFolder)),
  );
