import * as z from 'zod';
import { answers } from './method';
import { viewSchema } from './preview';

const index = z.int().min(0);

export interface PastedNames {
  /** For the adjustment `names`. `was` is the name that had been given by hand, to take the paste back. */
  names: { path: string; name: string; was: string | null }[];
  /** The old names, in a paste of two columns, that no row has. */
  unmatched: string[];
}

/** The table of names, to a spreadsheet and back. Each call waits until the preview has ended. */
export const sheetMethods = {
  /** Rows `first` to `last` of a view, both included, for the clipboard: old and new names with a tab between, or full paths. */
  rowsAsText: answers<{ text: string; count: number }>()(
    z.strictObject({ view: viewSchema, first: index, last: index, cells: z.enum(['names', 'paths']) }),
  ),
  saveRows: answers<{ count: number }>()(z.strictObject({ view: viewSchema, file: z.string().min(1) })),
  /** One column fills the rows from `first` on; of two, the left says which row. Nothing is changed yet. */
  readPastedNames: answers<PastedNames>()(z.strictObject({ view: viewSchema, first: index, text: z.string() })),
  /** The indexes of the rows of a rule's table that name no file, or match nothing. */
  unmatchedRows: answers<number[]>()(z.strictObject({ ruleId: z.string() })),
};
