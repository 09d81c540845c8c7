import type { Warning } from '../plan/notes';

/** All of a batch's warnings of one kind, by the first of them. */
export interface WarningGroup extends Warning {
  path: string;
  relativePath: string;
  /** How many files have it. */
  count: number;
}
