/** Finds the columns that a person names, and reads their cells. */
import { shorten } from '../rules/kinds/kind';
import { UserError } from '../user-error';
import { filledColumns, filledTexts, headingKey, isBlank, MAX_ROWS_ABOVE_HEADINGS, type TableRow } from './rows';
import { columnLetters, columnOfLetters, UndecidedColumns, type TableChoices } from './table';

const MAX_LISTED_COLUMNS = 26;

export const topOf = (rows: readonly TableRow[]): TableRow[] => rows.slice(0, MAX_ROWS_ABOVE_HEADINGS + 1);

/** The index of the first row that is more than a title. */
export const firstWideRow = (rows: readonly TableRow[]): number =>
  Math.max(
    0,
    topOf(rows).findIndex((row) => filledTexts(row).length > 1),
  );

function listColumns(rows: readonly TableRow[]): string {
  const [columns, cells] = [filledColumns(rows), rows[firstWideRow(rows)]?.cells ?? []];
  const label = (column: number): string => `${columnLetters(column)} “${shorten(cells[column]?.trim() ?? '')}”`;
  return columns.slice(0, MAX_LISTED_COLUMNS).map(label).join(', ') + (columns.length > MAX_LISTED_COLUMNS ? ', …' : '');
}

export const undecided = (rows: readonly TableRow[], likely: readonly number[]): UndecidedColumns =>
  new UndecidedColumns(
    `It has ${filledColumns(rows).length} columns: ${listColumns(rows)}. Choose the ${likely.length === 1 ? 'one to use' : 'one with the old texts, and the one with the new'}.`,
    likely.map(columnLetters),
  );

/** -1 for a text that is no letter or number of a column that the table has. */
function placeOf(wanted: string | number, width: number): number {
  if (typeof wanted === 'number') return wanted;
  const place = /^\d+$/.test(wanted) ? Number(wanted) - 1 : /^[a-z]{1,3}$/i.test(wanted) ? columnOfLetters(wanted) : -1;
  return place < width ? place : -1;
}

function headedBy({ cells }: TableRow, name: string): number {
  const exact = cells.findIndex((cell) => cell.trim() === name);
  return exact >= 0 || headingKey(name) === '' ? exact : cells.findIndex((cell) => headingKey(cell) === headingKey(name));
}

export interface FoundColumns {
  columns: number[];
  /** The index of the row of headings, where a column was named by its heading. */
  headings: number | null;
}

/** Null where one of them is not there. */
export function findColumns(rows: readonly TableRow[], wanted: NonNullable<TableChoices['columns']>): FoundColumns | null {
  const width = rows.reduce((most, { cells }) => Math.max(most, cells.length), 0);
  const places = wanted.map((one) => placeOf(one, width));
  if (!places.includes(-1)) return { columns: places, headings: null };
  const candidates = topOf(rows).flatMap((row, headings) => {
    const columns = wanted.map((one, at) => {
      const column = typeof one === 'string' ? headedBy(row, one) : -1;
      return column >= 0 ? column : (places[at] ?? -1);
    });
    return columns.includes(-1) ? [] : [{ columns, headings }];
  });
  // A title may have the same wording as a heading.
  return candidates.find(({ headings }) => headings >= firstWideRow(rows)) ?? candidates[0] ?? null;
}

export function needColumns(rows: readonly TableRow[], wanted: NonNullable<TableChoices['columns']>, count: 1 | 2): FoundColumns {
  if (wanted.length !== count)
    throw new UserError(count === 1 ? 'A list takes one column.' : 'A table takes two columns: the old texts, and then the new.');
  const found = findColumns(rows, wanted);
  if (!found) {
    const missing = wanted.find((one) => !findColumns(rows, [one])) ?? wanted.join(',');
    throw new UserError(`It has no column “${missing}”. Its columns are ${listColumns(rows)}.`);
  }
  if (new Set(found.columns).size < count) throw new UserError('The old texts and the new cannot be the same column.');
  return found;
}

const cellName = ({ number }: TableRow, column: number): string => columnLetters(column) + number;

/** Undefined where the row ends before the column. Throws for a cell that has no value. */
export function cellOf(row: TableRow, column: number): string | undefined {
  const fault = row.faults?.[column];
  if (fault) throw new UserError(`Cell ${cellName(row, column)} ${fault}`);
  return row.spans?.[column] ?? row.cells[column];
}

const ERROR = /^(?:#(?:N\/A|(?:REF|VALUE|DIV\/0|NUM|NULL|SPILL|CALC)!|NAME\?)|Err:\d{3})$/;

/** What a spreadsheet shows, saves or copies in place of a result. */
export const readsAsError = (cell: string): boolean => ERROR.test(cell.trim());

export const errorFault = (shown: string): string => `holds the error ${shown}. Correct or clear it, and save again.`;

/** In a name such a text is never meant. Elsewhere it may be, so the person is only told. */
export function checkForErrors(rows: readonly TableRow[], column: number, ofNames: boolean): string[] {
  const row = rows.find(({ cells }) => !isBlank(cells[column] ?? '') && readsAsError(cells[column] ?? ''));
  if (!row) return [];
  const [name, shown = ''] = [cellName(row, column), row.cells[column]?.trim()];
  if (ofNames) throw new UserError(`Cell ${name} ${errorFault(shown)}`);
  return [`Cell ${name} reads ${shown}, like an error of a spreadsheet. It is taken as text.`];
}
