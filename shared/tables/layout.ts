import { firstWideRow } from './columns';
import { findUsualHeadings, type Purpose } from './headings';
import { likelyColumn } from './one-column';
import { filledColumns, type TableRow } from './rows';
import type { TableLayout } from './table';
import { likelyColumns } from './two-columns';

const SHOWN_ROWS = 8;
const SHOWN_COLUMNS = 100;
const SHOWN_CHARS = 200;

/** `count` is how many columns the rule takes. */
export function layoutOf(rows: readonly TableRow[], count: 1 | 2, purpose: Purpose): Omit<TableLayout, 'sheets' | 'sheet'> {
  const filled = filledColumns(rows);
  const columns = count === 1 ? [likelyColumn(rows)] : likelyColumns(rows, purpose);
  const usual = count === 2 ? findUsualHeadings(rows, purpose) : null;
  return {
    rows: rows.slice(0, SHOWN_ROWS).map(({ number, cells }) => ({ number, cells: cells.map((cell) => cell.slice(0, SHOWN_CHARS)) })),
    headingRow: usual?.index ?? firstWideRow(rows),
    filled: filled.slice(0, SHOWN_COLUMNS),
    columns,
    isPlain: usual ? usual.from === columns[0] : filled.length <= count && (filled[0] ?? 0) === columns[0],
  };
}
