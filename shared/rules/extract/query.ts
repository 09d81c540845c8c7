import * as z from 'zod';
import { MAX_TABLE_ROWS } from '../../limits';

/** What to take out of each file. A query whose `by` names an empty field finds nothing. */
export const querySchema = z.strictObject({
  /**
   * `matches`: each match of `pattern`. `list`: each line that holds one of `items`. `script`: each line that `sed -n` prints.
   * `selector`: each element's text, attribute or fields. `files`: each file that the filters choose.
   */
  by: z.enum(['matches', 'list', 'script', 'selector', 'files']).default('matches'),
  pattern: z.string().default(''),
  /** False takes `pattern` as plain text. */
  regex: z.boolean().default(true),
  ignoreCase: z.boolean().default(false),
  word: z.boolean().default(false),
  /** Each line that holds a match, in place of the matches. */
  wholeLines: z.boolean().default(false),
  items: z.array(z.string()).max(MAX_TABLE_ROWS).default([]),
  script: z.string().default(''),
  dialect: z.enum(['modern', 'basic', 'extended']).default('modern'),
  wholeFile: z.boolean().default(false),
  /** With `matches`, `list` or `script`, only the text of these elements is searched. */
  selector: z.string().default(''),
  /** Read instead of an element's text. Elements without it are left out. */
  attribute: z.string().default(''),
  /** Each element is a record with these columns: `[HEADING=]SELECTOR[@ATTRIBUTE]`. */
  fields: z.array(z.string()).default([]),
  /** Only the first of equal results, over all files. */
  unique: z.boolean().default(false),
  /** Look in binary files too. */
  binary: z.boolean().default(false),
  /** Read the text of Office, OpenDocument, EPUB and PDF files. */
  documents: z.boolean().default(false),
  /** With `documents`, read the pages of PDFs that hold no text. */
  ocr: z.boolean().default(false),
});
export type Query = z.infer<typeof querySchema>;

/** What a line gives depends on no other line. */
export const looksAtLinesAlone = ({ by, wholeFile, selector, unique }: Query): boolean =>
  (by === 'matches' || by === 'list') && !wholeFile && selector === '' && !unique;
