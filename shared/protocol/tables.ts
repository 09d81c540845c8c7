import * as z from 'zod';
import type { GuessedTable, PathTable, SheetTaken, TableLayout } from '../tables/table';
import { answers } from './method';

const path = z.string().min(1);
/** Bytes are decoded like a file's; standard input comes that way. */
const sourceSchema = z.union([
  z.strictObject({ file: path }),
  z.strictObject({ text: z.string() }),
  z.strictObject({ bytes: z.instanceof(Uint8Array) }),
]);
export type TextSource = z.infer<typeof sourceSchema>;

const cells = z.array(z.string());
export const pathTableSchema = z.strictObject({ headings: cells, rows: z.array(z.strictObject({ path, cells })) });

export interface PathList {
  paths: string[];
  /** Null for a plain list. */
  table: PathTable | null;
  sheet?: SheetTaken;
}

const encoding = z.string().nullable().default(null);
/** Whether the first row holds headings. Without it a table's is guessed, and a list has none. */
const header = z.boolean().optional();
/** Without it, the first that is shown and not empty. */
const sheet = z.string().optional();
const table = {
  kind: z.enum(['pairs', 'list', 'names', 'map']),
  source: sourceSchema,
  encoding,
  sheet,
  /** The given files and folders. What names one of their files is no heading, and shows which column holds the old names. */
  among: z.array(path).optional(),
};

/** A table or list that cannot be read is a `UserError` that names the row and the cause. */
export const tableMethods = {
  readTable: answers<GuessedTable>()(
    z.strictObject({ ...table, header, columns: z.array(z.union([z.string(), z.int().min(0)])).optional() }),
  ),
  /** Without a `sheet`, it shows the one that names the most files. */
  tableLayout: answers<TableLayout>()(z.strictObject(table)),
  /** Full paths, whether or not they exist. Relative ones start from `base`; without it, from the list's own folder. */
  readPathList: answers<PathList>()(
    z.strictObject({
      source: sourceSchema,
      column: z.string().nullable().default(null),
      base: path.nullable().default(null),
      encoding,
      header,
      sheet,
    }),
  ),
  /** The headings of a table, to choose a `column` from; none for a plain list. */
  readColumns: answers<{ columns: string[] }>()(z.strictObject({ source: sourceSchema, encoding })),
};
