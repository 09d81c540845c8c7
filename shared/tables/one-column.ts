import { UserError } from '../user-error';
import { cellOf, checkForErrors, firstWideRow, needColumns, undecided } from './columns';
import { differsLikeHeadings, headsNewTexts } from './headings';
import { filledColumns, filledTexts, isBlank, type TableRow } from './rows';
import type { Guesses, TableChoices } from './table';

export function likelyColumn(rows: readonly TableRow[]): number {
  const columns = filledColumns(rows);
  return columns.find((column) => headsNewTexts(rows[firstWideRow(rows)]?.cells[column] ?? '')) ?? columns[0] ?? 0;
}

/** The items of a list that has cells. It has a header where the person says so, or where it is one column of a table that has one. */
export function readOneColumn(
  rows: readonly TableRow[],
  { columns, header }: TableChoices,
  ofNames: boolean,
): { items: string[]; guesses: Guesses } {
  const chosen = columns && needColumns(rows, columns, 1);
  const isOfTable = filledColumns(rows).length > 1;
  if (!chosen && isOfTable) throw undecided(rows, [likelyColumn(rows)]);
  const [column = 0] = chosen?.columns ?? filledColumns(rows);
  const wide = firstWideRow(rows);
  const isGuessed = header === undefined && isOfTable && chosen?.headings === null;
  const isHeader =
    header ?? (isGuessed ? differsLikeHeadings(rows, wide, column, { ofFiles: ofNames }) : typeof chosen?.headings === 'number');
  const body = rows.slice(isHeader ? (chosen?.headings ?? wide) + 1 : 0);
  const items = body.flatMap((row) => {
    const item = cellOf(row, column) ?? '';
    if (item.includes('\n')) throw new UserError(`Row ${row.number} has a line break in its cell. A list has one item a row.`);
    return isBlank(item) ? [] : [item];
  });
  if (ofNames) checkForErrors(body, column, true);
  return { items, guesses: isGuessed ? { firstRow: { cells: filledTexts(rows[isHeader ? wide : 0]), isHeader } } : {} };
}
