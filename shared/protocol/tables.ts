import * as z from 'zod';
import type { Table } from '../tables/table';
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
/** A table that names a file in each row. */
export type PathTable = z.infer<typeof pathTableSchema>;

export interface PathList {
  paths: string[];
  /** Null for a plain list. */
  table: PathTable | null;
}

const encoding = z.string().nullable().default(null);

/** A table or list that cannot be read is a `UserError` that names the row and the cause. */
export const tableMethods = {
  readTable: answers<Table>()(z.strictObject({ kind: z.enum(['pairs', 'list', 'names', 'map']), source: sourceSchema, encoding })),
  /** Full paths, whether or not they exist. Relative ones start from `base`; without it, from the list's own folder. */
  readPathList: answers<PathList>()(
    z.strictObject({ source: sourceSchema, column: z.string().nullable().default(null), base: path.nullable().default(null) }),
  ),
  /** The headings of a table, to choose a `column` from; none for a plain list. */
  readColumns: answers<{ columns: string[] }>()(z.strictObject({ source: sourceSchema })),
};
