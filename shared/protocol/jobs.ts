import * as z from 'zod';
import { filtersSchema } from '../options';
import type { FileNote } from '../plan/notes';
import { recipeSchema } from '../recipe';
import type { RuleFault } from '../rules/errors';
import type { Inference } from '../rules/example/inference';
import { querySchema } from '../rules/extract/query';
import type { Table } from '../tables/table';
import type { Batch } from './history';
import { answers } from './method';
import { pageFields } from './preview';

export interface ExtractStatus {
  extractId: number;
  /** `invalid`: see `fault`. `stopped`: cancelled, or see `message`. */
  phase: 'scanning' | 'working' | 'ready' | 'invalid' | 'stopped';
  message: string | null;
  /** Its `field` is one of the query's. */
  fault: RuleFault | null;
  /** Files found so far, and how many of them were read. */
  files: number;
  done: number;
  /** Results in all, and the files that have any. */
  total: number;
  filesWithResults: number;
  /** How many of the first results can be paged through. Counts and saved files always cover them all. */
  listed: number;
  /** The pattern's groups, each by its name or number. */
  groups: string[];
  problems: number;
  skipped: number;
}

export interface ExtractRow {
  path: string;
  relativePath: string;
  /** From 1. */
  line: number;
  /** Long text is cut short here, with an ellipsis, but never in a copy or a saved file. */
  text: string;
  groups: string[];
}

/** A file with results, a problem, or a reason for being skipped. */
export interface ExtractFile {
  path: string;
  relativePath: string;
  count: number;
  /** The index of its first result. */
  firstRow: number;
  status: 'read' | 'problem' | 'skipped';
  note: string | null;
}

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

export interface WatchRun {
  watchId: number;
  /** Null where nothing was changed, as in a dry run. */
  batch: Batch | null;
  /** What was done, or in a dry run would be. */
  changes: { path: string; newPath: string | null; edits: number; pieces: number }[];
  problems: FileNote[];
}

export type JobEvent =
  { kind: 'extract'; status: ExtractStatus } | { kind: 'watches'; watches: Watch[] } | { kind: 'watch-run'; run: WatchRun };

const path = z.string().min(1);
/** Bytes are decoded like a file's; standard input comes that way. */
const sourceSchema = z.union([
  z.strictObject({ file: path }),
  z.strictObject({ text: z.string() }),
  z.strictObject({ bytes: z.instanceof(Uint8Array) }),
]);
export type TextSource = z.infer<typeof sourceSchema>;

const encoding = z.string().nullable().default(null);
const extractSchema = z.strictObject({ paths: z.array(path), filters: filtersSchema, encoding, query: querySchema });
export type ExtractRequest = z.infer<typeof extractSchema>;

const format = z.enum(['text', 'csv']);
const watchId = z.strictObject({ id: z.int() });

/** A table or list that cannot be read is a `UserError` that names the row and the cause. */
export const jobMethods = {
  readTable: answers<Table>()(z.strictObject({ kind: z.enum(['pairs', 'list', 'map']), source: sourceSchema, encoding })),
  /** Full paths, whether or not they exist. Relative ones start from `base`; without it, from the list's own folder. */
  readPathList: answers<{ paths: string[] }>()(
    z.strictObject({ source: sourceSchema, column: z.string().nullable().default(null), base: path.nullable().default(null) }),
  ),
  /** The headings of a table, to choose a `column` from; none for a plain list. */
  readColumns: answers<{ columns: string[] }>()(z.strictObject({ source: sourceSchema })),
  /** Names without their folders; a new name may hold `/`. */
  inferRule: answers<Inference>()(
    z.strictObject({
      examples: z
        .array(z.strictObject({ from: z.string(), to: z.string() }))
        .min(1)
        .max(20),
    }),
  ),

  /** Starts an extraction and cancels the one before. Progress comes as `extract` events. */
  extract: answers<{ extractId: number }>()(extractSchema),
  /** Answers when the newest extraction has stopped working. */
  extractSettled: answers<ExtractStatus>()(z.strictObject({})),
  extractRows: answers<{ extractId: number; total: number; rows: ExtractRow[] }>()(z.strictObject(pageFields)),
  extractFiles: answers<{ extractId: number; total: number; files: ExtractFile[] }>()(z.strictObject(pageFields)),
  /** Every result, for the clipboard; a `UserError` if they are too many for it. */
  extractText: answers<string>()(z.strictObject({ format })),
  saveExtract: answers<{ total: number }>()(z.strictObject({ format, file: path })),

  /** Answers once the folder is being watched. Files that are there already are left alone. */
  startWatch: answers<Watch>()(z.strictObject({ folder: path, recipe: recipeSchema, dryRun: z.boolean().default(false) })),
  watches: answers<Watch[]>()(z.strictObject({})),
  pauseWatch: answers<null>()(watchId),
  resumeWatch: answers<null>()(watchId),
  stopWatch: answers<null>()(watchId),
};
