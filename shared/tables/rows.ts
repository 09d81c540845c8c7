import Papa from 'papaparse';
import { SEPARATORS } from '../file-kinds/tables';
import { formatCount } from '../format';
import { MAX_TABLE_ROWS } from '../limits';
import { UserError } from '../user-error';

export interface TableRow {
  /** As a spreadsheet counts: from 1, empty rows included. */
  number: number;
  cells: string[];
  /** The rest is known only of a workbook. By column, why a cell has no value to use; it completes "Cell B2 …". */
  faults?: Record<number, string>;
  /** By column, the text of a merged cell that begins further left. */
  spans?: Record<number, string>;
  isBold?: boolean;
}

const SAMPLE_ROWS = 200;
const SAMPLE_CELLS = 10_000;
/** A character that no text holds, for reading with quotes switched off. */
const NO_QUOTE = '\0';

export const isBlank = (cell: string): boolean => cell.trim() === '';

export const filledTexts = (row: TableRow | undefined): string[] =>
  row?.cells.map((cell) => cell.trim()).filter((cell) => cell !== '') ?? [];

/** The indexes of the columns in which any row has something. */
export function filledColumns(rows: readonly TableRow[]): number[] {
  const columns = new Set<number>();
  for (const { cells } of rows) cells.forEach((cell, column) => isBlank(cell) || columns.add(column));
  return [...columns].sort((a, b) => a - b);
}

/** One kind of line ending, without a byte-order mark or DOS's end-of-file sign. */
export const plainText = (text: string): string =>
  text
    .replace(/^\ufeff+/, '')
    .replace(/\x1a$/, '')
    .replace(/\r*\n|\r/g, '\n');

export function checkRowCount(count: number): void {
  if (count > MAX_TABLE_ROWS) throw new UserError(`It has more than ${formatCount(MAX_TABLE_ROWS)} rows, the most that Rebatch takes.`);
}

function parse(text: string, delimiter: string, preview = MAX_TABLE_ROWS + 2): { rows: TableRow[]; brokenRow: number | null } {
  const read = (quoteChar: string): Papa.ParseResult<string[]> =>
    Papa.parse<string[]>(text, { delimiter, newline: '\n', quoteChar, preview });
  let result = read('"');
  // A spreadsheet copies a cell such as `"a" b` to the clipboard as it is, without quoting it.
  if (delimiter === '\t' && result.errors.length > 0) result = read(NO_QUOTE);
  const rows = result.data.map((cells, index) => ({ number: index + 1, cells })).filter(({ cells }) => !cells.every(isBlankOrAlone(cells)));
  return { rows, brokenRow: result.errors[0] ? (result.errors[0].row ?? 0) + 1 : null };
}

/** White space is a cell like any other, unless it is all that the line holds. */
const isBlankOrAlone = (cells: readonly string[]): ((cell: string) => boolean) => (cells.length === 1 ? isBlank : (cell) => cell === '');

/** People who type a table put spaces around the separator. They belong to it only if every row has them. */
function withPadding(text: string, separator: string): string {
  const [first = '', ...rest] = text.replace(/"[^"]*"/g, '""').split(separator, SAMPLE_CELLS);
  if (separator === '\t' || !/^ [^\n]/.test(rest[0] ?? '') || !rest.every((part) => part.startsWith(' '))) return separator;
  return [first, ...rest.slice(0, -1)].every((part) => /\S $/.test(part)) ? ` ${separator} ` : `${separator} `;
}

/** How well a reading of the first rows fits what the caller expects; more is better. */
export type Fit = (rows: readonly TableRow[]) => number;

function chooseSeparator(text: string, fit: Fit): string {
  const readings = SEPARATORS.map((separator) => {
    const padded = withPadding(text, separator);
    const { rows, brokenRow } = parse(text, padded, SAMPLE_ROWS);
    return { separator, padded, fit: fit(rows) - (brokenRow === null ? 0 : 0.5) };
  });
  const best = Math.max(...readings.map((reading) => reading.fit));
  const [first, second] = readings.filter((reading) => reading.fit === best);
  if (!first || best <= 0) return readings.find(({ separator }) => separator === ',')?.padded ?? ',';
  if (first.separator === ';' && second?.separator === ',') {
    throw new UserError('Both commas and semicolons could separate its columns. Say which with a first line “sep=,” or “sep=;”.');
  }
  return first.padded;
}

/** The text without a first line `sep=;`, and the separator that this names. */
function withoutDeclaration(source: string): { text: string; declared: string | undefined } {
  const whole = plainText(source);
  const line = /^"?sep=(.)"?[,;\t ]*$/im.exec(whole.slice(0, Math.max(0, whole.indexOf('\n'))));
  return { text: line ? whole.slice(line[0].length) : whole, declared: line?.[1] };
}

/** The rows that are not empty. Cells stay text. */
export function parseRows(source: string, fit: Fit): TableRow[] {
  const { text, declared } = withoutDeclaration(source);
  const { rows, brokenRow } = parse(text, declared ? withPadding(text, declared) : chooseSeparator(text, fit));
  if (brokenRow !== null) {
    throw new UserError(
      `Row ${brokenRow} has a cell whose quotation marks do not pair up. Put the cell in quotes, and double each one inside it.`,
    );
  }
  checkRowCount(rows.at(-1)?.number ?? 0);
  return rows;
}

/**
 * The rows of a list that a spreadsheet saved as CSV. One column shows no separator, and a program that separates with
 * semicolons leaves commas unquoted, so a separator counts only where it gives every row the same width or only empty cells.
 */
export function parseListRows(source: string): TableRow[] {
  const { text, declared } = withoutDeclaration(source);
  if (declared) return parseRows(source, () => 0);
  const readings = SEPARATORS.map((separator) => parse(text, separator)).flatMap(({ rows, brokenRow }) =>
    brokenRow === null ? [rows] : [],
  );
  const isSplit = ({ cells }: TableRow): boolean => cells.length > 1;
  const isPadded = (rows: TableRow[]): boolean => rows.some(isSplit) && filledColumns(rows).length === 1;
  // "Smith, John" is one item.
  const isTable = (rows: TableRow[]): boolean =>
    rows.every((row) => isSplit(row) && row.cells.length === rows[0]?.cells.length) &&
    !rows.every(({ cells }) => cells[1]?.startsWith(' '));
  const rows =
    readings.find(isPadded) ??
    readings.find(isTable) ??
    readings.find((reading) => !reading.some(isSplit)) ??
    text.split('\n').flatMap((line, index) => (isBlank(line) ? [] : [{ number: index + 1, cells: [line] }]));
  checkRowCount(rows.at(-1)?.number ?? 0);
  return rows;
}

/** The rows that are not empty, of cells copied from a spreadsheet. Only a tab separates them, so a name keeps its commas. */
export const parseCopiedCells = (text: string): TableRow[] => parse(plainText(text), '\t').rows;

/** Headings are compared without regard to case, spaces and punctuation. */
export const headingKey = (cell: string): string =>
  cell
    .normalize('NFC')
    .toLowerCase()
    .replace(/[^\p{L}\p{N}]+/gu, '');

/** A title and a few notes may stand above the headings. */
export const MAX_ROWS_ABOVE_HEADINGS = 10;
