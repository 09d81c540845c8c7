import type { Rule } from '#shared/rules/kinds/index';
import { unmatchedRows } from '#shared/rules/kinds/map';
import { relativePathOf, type LeftOut } from '../scan/entry';
import type { Scan } from '../scan/scan';

/** The rows of a table of names that name no file, so that a slip in the table shows among the skipped. */
export function rowsWithoutFile(rules: readonly Rule[], scan: Scan): LeftOut[] {
  const [root = '/'] = scan.roots;
  const folder = { path: root, prefix: '', entries: [] };
  const tables = rules.flatMap((rule) => (rule.enabled && rule.kind === 'map' ? [rule] : []));
  return tables
    .flatMap((table) => unmatchedRows(table, scan.entries.map(relativePathOf)))
    .map(({ oldPath }) => ({
      id: -1,
      folder,
      name: oldPath,
      kind: 'missing',
      note: { code: 'missing', message: 'The table names it, but it is not among the files.' },
    }));
}
