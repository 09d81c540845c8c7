import * as z from 'zod';
import { answers } from './method';

/** The table's optional columns. Each is also an order of numbering, under the same name. */
export const FACT_COLUMNS = ['size', 'mtime', 'taken'] as const;
export type FactColumn = (typeof FACT_COLUMNS)[number];

/** Bytes, and times as a clock showed them, counted as if in UTC. What a file lacks is absent. */
export interface RowFacts extends Partial<Record<FactColumn, number>> {
  /** Where the date taken was found, in words. */
  takenFrom?: string;
}

const column = z.enum(FACT_COLUMNS);

export const columnMethods = {
  /** One for each path. */
  rowFacts: answers<RowFacts[]>()(z.strictObject({ paths: z.array(z.string()), columns: z.array(column) })),
  /**
   * A view sorts by what is known of a column, and a date taken may depend on other files. This reads the whole column,
   * and says false if a later call came first. Null only stops.
   */
  readColumn: answers<boolean>()(z.strictObject({ column: column.nullable() })),
  /** Whether a rule numbers the names, and so follows their order. */
  hasCounter: answers<boolean>()(z.strictObject({})),
};
