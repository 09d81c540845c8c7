import { RuleError } from '../core/errors';
import { quote } from './kind';

/** Refuses a table that gives one text two different results. The fault's offset is the index of the later row. */
export function refuseConflicts(rows: readonly (readonly [string, string])[], field: string): void {
  const firstRows = new Map<string, number>();
  rows.forEach(([from, to], row) => {
    const first = firstRows.get(from) ?? row;
    firstRows.set(from, first);
    const earlier = rows[first]?.[1] ?? to;
    if (from === '' || earlier === to) return;
    const message = `${quote(from)} becomes ${quote(earlier)} in entry ${first + 1} but ${quote(to)} in entry ${row + 1}. Remove one of them.`;
    throw new RuleError(message, row, 1, field);
  });
}
