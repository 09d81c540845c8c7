import * as z from 'zod';
import { MAX_LINE_EXAMPLES, typedLineSchema, type LineList, type TextLine } from './lines';
import { answers } from './method';
import { pageFields, viewSchema, type Row } from './preview';

/** One change to a file's contents. Each text is cut short with an ellipsis if it is long. */
export interface Match {
  /** As in the file's diff. */
  id: number;
  ticked: boolean;
  /** The old text since the last change, or since the line began. */
  before: string;
  removed: string;
  added: string;
  /** The text stays as it is: it is only found. */
  isKept: boolean;
}

/** A line, with the changes that begin in it. */
export interface MatchLine {
  kind: 'match';
  file: Row;
  /** The place of its first change in the file's diff. */
  index: number;
  line: number;
  /** Where that line is in a document. */
  place?: string;
  /** The first few, and the old text after them. */
  matches: Match[];
  after: string;
  /** The ids of all its changes that have a tick, and those ticks. */
  ids: number[];
  ticked: boolean | 'some';
  /** Its text was typed, or follows a typed example. */
  byHand?: 'typed' | 'doubtful';
}

/** `offset` counts a file's rows from 0, after its own. */
export type MatchRow =
  /** Heads the file's matches, ticked or not. A file that could not be searched has none. */
  | { kind: 'file'; file: Row; matches: number; rows: number; isKept: boolean; isFolded: boolean }
  | (MatchLine & { offset: number })
  /** Typing that cannot go into its file, whose problem says why. */
  | { kind: 'waiting'; file: Row; offset: number; typed: TextLine }
  /** Stands for a line that cannot be shown. */
  | { kind: 'unavailable'; file: Row; offset: number; reason: string };

export interface MatchPage {
  previewId: number;
  /** Rows in the whole list, so far: files and their lines. */
  total: number;
  rows: MatchRow[];
}

/** Which files hide their matches: all or none, but for some. */
const foldsSchema = z.strictObject({ all: z.boolean(), except: z.array(z.string()) });
export type Folds = z.infer<typeof foldsSchema>;

export const matchMethods = {
  /** Every line with a match, each file's under a row of its own. The view's search looks at paths and at the lines' text. */
  matches: answers<MatchPage>()(z.strictObject({ view: viewSchema, folds: foldsSchema, ...pageFields })),
  /** The index of a file's own row, if it has one, and the length of the list. */
  findMatches: answers<{ index: number | null; total: number }>()(
    z.strictObject({ view: viewSchema, folds: foldsSchema, path: z.string() }),
  ),
  /** One line of that list, whole, as the batch would leave it. Fails with the reason if it cannot be typed in. */
  readLine: answers<TextLine>()(z.strictObject({ path: z.string(), number: z.int().min(1) })),
  /** Likewise all lines of a view, up to a limit. */
  readLines: answers<LineList>()(z.strictObject({ view: viewSchema, limit: z.int().min(1) })),
  /** What the other ticked lines of a view would become, going by some that were typed. `from` is a line's text before that. */
  inferLines: answers<{ from: string; line: TextLine }[]>()(
    z.strictObject({
      view: viewSchema,
      examples: z
        .array(z.strictObject({ from: z.string(), line: typedLineSchema }))
        .min(1)
        .max(MAX_LINE_EXAMPLES),
    }),
  ),
};
