import * as z from 'zod';
import { answers } from './method';
import { pageFields, viewSchema, type Row } from './preview';

/** One change to a file's contents, within its line. */
export interface Match {
  kind: 'match';
  file: Row;
  /** As in the file's diff: the id to tick it by, and its place among the file's changes. */
  id: number;
  index: number;
  ticked: boolean;
  line: number;
  /** Where that line is in a document. */
  place?: string;
  /** The old text on either side, without the line's ending. Each of the four is cut short with an ellipsis if long. */
  before: string;
  removed: string;
  added: string;
  after: string;
  /** The text stays as it is: it is only found. */
  isKept: boolean;
}

export type MatchRow =
  /** Heads the file's matches, ticked or not. A file that could not be searched has none. */
  | { kind: 'file'; file: Row; matches: number; isKept: boolean; isFolded: boolean }
  | Match
  /** Stands for a match that cannot be shown. */
  | { kind: 'unavailable'; file: Row; index: number; reason: string };

export interface MatchPage {
  previewId: number;
  /** Rows in the whole list, so far: files and their matches. */
  total: number;
  rows: MatchRow[];
}

/** Which files hide their matches: all or none, but for some. */
const foldsSchema = z.strictObject({ all: z.boolean(), except: z.array(z.string()) });
export type Folds = z.infer<typeof foldsSchema>;

export const matchMethods = {
  /** Every match in the files of a view, each file's under a row of its own. */
  matches: answers<MatchPage>()(z.strictObject({ view: viewSchema, folds: foldsSchema, ...pageFields })),
  /** The index of a file's own row, if it has one, and the length of the list. */
  findMatches: answers<{ index: number | null; total: number }>()(
    z.strictObject({ view: viewSchema, folds: foldsSchema, path: z.string() }),
  ),
};
