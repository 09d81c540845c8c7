import * as z from 'zod';
import type { FileNote } from '../plan/notes';
import { recipeSchema, type Recipe } from '../recipe';
import type { Batch } from './history';
import { answers } from './method';

export interface Watch {
  id: number;
  folder: string;
  recipeName: string;
  /** Files that arrive during a pause wait until it ends. */
  paused: boolean;
  /** Files that have arrived and are not yet dealt with. */
  waiting: number;
  batches: number;
  /** The newest few, newest first. */
  problems: FileNote[];
}

/** Those that an earlier window left, and that are not running. */
export interface RememberedWatches {
  watches: { key: string; folder: string; recipe: Recipe }[];
  unreadable: { file: string; reason: string }[];
}

export interface WatchRun {
  watchId: number;
  /** Null where nothing was changed, as in a dry run. */
  batch: Batch | null;
  /** What was done, or in a dry run would be. */
  changes: { path: string; newPath: string | null; edits: number; pieces: number }[];
  problems: FileNote[];
}

export type WatchEvent = { kind: 'watches'; watches: Watch[] } | { kind: 'watch-run'; run: WatchRun };

const path = z.string().min(1);
const watchId = z.strictObject({ id: z.int() });
const watchKey = z.strictObject({ key: z.string().regex(/^[\w-]+$/) });

export const watchMethods = {
  /** Answers once the folder is being watched. Files that are there already are left alone. With `remember` it is kept until it is stopped. */
  startWatch: answers<Watch>()(
    z.strictObject({ folder: path, recipe: recipeSchema, dryRun: z.boolean().default(false), remember: z.boolean().optional() }),
  ),
  watches: answers<Watch[]>()(z.strictObject({})),
  pauseWatch: answers<null>()(watchId),
  resumeWatch: answers<null>()(watchId),
  stopWatch: answers<null>()(watchId),
  rememberedWatches: answers<RememberedWatches>()(z.strictObject({})),
  /** It also takes the files that arrived while it was not running. */
  restartWatch: answers<Watch>()(watchKey),
  forgetWatch: answers<null>()(watchKey),
};
