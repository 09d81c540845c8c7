import * as z from 'zod';
import { filtersSchema } from '../options';
import type { RuleFault } from '../rules/core/errors';
import { querySchema } from '../rules/extract/query';
import { answers } from './method';
import { pageFields } from './preview';
import { pathTableSchema } from './tables';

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
  /** The rest of a match's line on either side, cut short likewise. */
  before: string;
  after: string;
}

export type ExtractLine = Pick<ExtractRow, 'line' | 'text'>;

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

export type ExtractEvent = { kind: 'extract'; status: ExtractStatus };

const path = z.string().min(1);
const encoding = z.string().nullable().default(null);
const extractSchema = z.strictObject({ paths: z.array(path), filters: filtersSchema, encoding, query: querySchema });
export type ExtractRequest = z.infer<typeof extractSchema>;

const format = z.enum(['text', 'csv']);

export const extractMethods = {
  /** Starts an extraction and cancels the one before. Progress comes as `extract` events. */
  extract: answers<{ extractId: number }>()(extractSchema),
  /** Answers when the newest extraction has stopped working. */
  extractSettled: answers<ExtractStatus>()(z.strictObject({})),
  extractRows: answers<{ extractId: number; total: number; rows: ExtractRow[] }>()(z.strictObject(pageFields)),
  extractFiles: answers<{ extractId: number; total: number; files: ExtractFile[] }>()(z.strictObject(pageFields)),
  /** The lines around one, in a file of the newest extraction. */
  extractPlace: answers<ExtractLine[]>()(z.strictObject({ path, line: z.int().min(1) })),
  /** Every result, for the clipboard; a `UserError` if they are too many for it. */
  extractText: answers<string>()(z.strictObject({ format })),
  /** `paths` lists the files that have results. A table gives its rows for those files. */
  saveExtract: answers<{ total: number }>()(z.strictObject({ format: z.union([format, z.literal('paths'), pathTableSchema]), file: path })),
};
