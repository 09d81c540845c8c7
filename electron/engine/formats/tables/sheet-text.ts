import { MAX_TABLE_ROWS } from '#shared/limits';
import { formatCount } from '#shared/format';
import type { TableRow } from '#shared/tables/rows';
import { UserError } from '#shared/user-error';
import { containerOf } from '../documents/read';
import { memorySource } from '../../system/io/bytes';

/** What the reader of the text expects: columns, or one item a line. */
export type Shape = 'table' | 'list';

function asList(rows: readonly TableRow[]): string[] {
  const column = Math.min(...new Set(rows.map(({ cells }) => cells.findIndex((cell) => cell !== ''))));
  return rows.map(({ number, cells }) => {
    const stray = cells.find((cell, at) => at !== column && cell.trim() !== '');
    if (stray !== undefined) throw new UserError(`Row ${number} has a cell in a second column: “${stray}”. A list has only one column.`);
    const item = cells[column] ?? '';
    if (item.includes('\n')) throw new UserError(`Row ${number} has a line break in its cell. A list has one item a row.`);
    return item;
  });
}

/** Every cell is in quotes, so that no other separator can seem to fit. */
const asTable = (rows: readonly TableRow[]): string[] =>
  rows.map(({ cells }) => cells.map((cell) => `"${cell.replaceAll('"', '""')}"`).join('\t'));

/** A workbook's sheet as the text that it would be saved as, with each row on the line of its number. Null for any other file. */
export async function sheetText(bytes: Buffer, shape: Shape): Promise<string | null> {
  const container = containerOf(memorySource(bytes));
  if (!container) return null;
  if (container === 'compound')
    throw new UserError('It is an old or encrypted workbook. Save it as .xlsx without a password, or save the sheet as CSV.');
  const rows = await (await import('../documents/workbook')).readSheet(bytes);
  if (!rows.every(({ number }) => number <= MAX_TABLE_ROWS))
    throw new UserError(`It has more than ${formatCount(MAX_TABLE_ROWS)} rows, the most that Rebatch takes.`);
  const lines = (shape === 'list' ? asList : asTable)(rows);
  return rows.map(({ number }, at) => '\n'.repeat(Math.max(0, number - (rows[at - 1]?.number ?? 1))) + (lines[at] ?? '')).join('');
}
