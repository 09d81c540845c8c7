import type { Warning } from '../plan/notes';
import type { Rule } from '../rules/kinds/index';

/** What the plan does to one file or folder. */
export interface Change {
  /** The full path of its folder. */
  folder: string;
  name: string;
  isFolder: boolean;
  newFolder: string;
  /** Null where it stays. */
  newName: string | null;
  namedByHand: boolean;
  /** Its name was taken, and got a number. */
  numbered: boolean;
  /** Other paths from the given folder that the person's examples could mean. */
  otherNames: readonly string[];
  /** The encoding of contents that change, where it is a guess. */
  guessedEncoding: string | null;
  /** What the rules noticed while they read it. */
  noticed: readonly Warning[];
}

/** What a check may know of the whole batch. */
export interface BatchFacts {
  /** Those that are switched on. */
  rules: readonly Rule[];
  keepsCompanions: boolean;
  /** All that a folder holds now, whatever the filters say. */
  namesIn: (folder: string) => readonly string[];
  /** Where a path is after the batch. Null until there is a plan, and if it moves nothing. */
  pathAfter: ((path: string) => string) | null;
  /** The id of the batch in which the same rules have just changed a path. Null until there is a plan, and without such a batch. */
  earlierBatchOf: ((path: string) => string | undefined) | null;
}

export type Check = (change: Change) => Warning | null;

/** Does once what holds for the whole batch. Null where no file of it can have this warning. */
export type CheckMaker = (batch: BatchFacts) => Check | null;
