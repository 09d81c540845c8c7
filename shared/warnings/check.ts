import type { Warning } from '../plan/notes';
import type { Rule } from '../rules/kinds/index';

/** What the plan does to one file or folder. */
export interface Change {
  /** The full path of its folder. */
  folder: string;
  name: string;
  isFolder: boolean;
  /** Both null where it stays; the path is a full one. */
  newPath: string | null;
  newName: string | null;
  namedByHand: boolean;
  /** Its name was taken, and got a number. */
  numbered: boolean;
  /** The encoding of contents that change, where it is a guess. */
  guessedEncoding: string | null;
  /** What the rules noticed while they read it. */
  noticed: readonly Warning[];
}

/** What a check may know of the whole batch. */
export interface BatchFacts {
  /** Those that are switched on. */
  rules: readonly Rule[];
}

export type Check = (change: Change) => Warning | null;

/** Does once what holds for the whole batch. Null where no file of it can have this warning. */
export type CheckMaker = (batch: BatchFacts) => Check | null;
