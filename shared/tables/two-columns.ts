import { UserError } from '../user-error';
import { headingKey, isBlank, MAX_ROWS_ABOVE_HEADINGS, parseRows, type TableRow } from './rows';

const THING = '(?:file|filename|name|path|text|value|word|string|term)?';
const FROM_HEADING = new RegExp(
  `^(?:from|find|findwhat|search|searchfor|(?:old|original|current|source)${THING}|before|filename|file|path)$`,
);
const TO_HEADING = new RegExp(`^(?:to|replace|replacewith|replacement|renameto|(?:new|target)${THING}|destination|after)$`);
/** Words that are as likely a pair to replace as headings. */
const NOT_HEADINGS = ['before,after', 'file,target', 'path,target', 'path,destination', 'source,destination', 'source,target'];

export interface Pair {
  row: number;
  from: string;
  /** Null where the row ends before its second cell. */
  to: string | null;
}

interface Headings {
  index: number;
  from: number;
  to: number;
}

function findHeadings(rows: readonly TableRow[], ofFiles: boolean): Headings | null {
  for (const [index, { cells }] of rows.slice(0, MAX_ROWS_ABOVE_HEADINGS + 1).entries()) {
    const keys = cells.map(headingKey);
    const [from, to] = [keys.findIndex((key) => FROM_HEADING.test(key)), keys.findIndex((key) => TO_HEADING.test(key))];
    if (from >= 0 && to >= 0 && (ofFiles || !NOT_HEADINGS.includes(`${keys[from]},${keys[to]}`))) return { index, from, to };
  }
  return null;
}

const filledCells = ({ cells }: TableRow): number => cells.filter((cell) => !isBlank(cell)).length;

function fitOf(rows: readonly TableRow[], ofFiles: boolean): number {
  if (findHeadings(rows, ofFiles)) return Number.MAX_SAFE_INTEGER / 4;
  return rows.reduce((sum, row) => sum + (row.cells.length < 2 ? 0 : filledCells(row) <= 2 ? 2 : 1), 0);
}

function checkTitle(rows: readonly TableRow[], { index }: Headings): void {
  const pair = rows.slice(0, index).find((row) => filledCells(row) > 1);
  if (!pair) return;
  throw new UserError(
    `Row ${rows[index]?.number} looks like headings, but row ${pair.number} above it looks like a pair. ` +
      'Delete the rows above the headings or, if they are all pairs, add a first row “from,to”.',
  );
}

/** A spreadsheet pads a title with an empty cell, which would read as "delete this text". */
function checkNoTitle([first, ...rest]: readonly TableRow[]): void {
  if (!first || !rest[0] || filledCells(first) > 1 || rest[0].number === first.number + 1 || rest.some((row) => filledCells(row) < 2))
    return;
  throw new UserError(`Row ${first.number} looks like a title. Delete it, or put the headings “from” and “to” above the pairs.`);
}

/** The two columns of a table, under headings or without. Columns under other headings are ignored. */
export function readTwoColumns(text: string, ofFiles: boolean): Pair[] {
  const rows = parseRows(text, (sample) => fitOf(sample, ofFiles));
  const headings = findHeadings(rows, ofFiles);
  if (headings) checkTitle(rows, headings);
  else checkNoTitle(rows);
  // A table may begin some columns into its sheet.
  const margin = rows.reduce(
    (least, { cells }) =>
      Math.min(
        least,
        cells.findIndex((cell) => cell !== ''),
        Math.max(0, cells.length - 2),
      ),
    Infinity,
  );
  const { index, from, to } = headings ?? { index: -1, from: margin, to: margin + 1 };
  const headingCells = rows[index]?.cells ?? [];
  return rows.slice(index + 1).map(({ number, cells }) => {
    const stray = cells.find((cell, column) => column !== from && column !== to && !isBlank(cell) && isBlank(headingCells[column] ?? ''));
    if (stray !== undefined) {
      throw new UserError(
        `Row ${number} has a cell too many: “${stray}”. Put a cell that holds the separator in quotes, or head the columns “from” and “to”.`,
      );
    }
    // A space before a heading shows that the table was typed with one after each separator.
    const cellAt = (column: number): string | undefined =>
      headingCells[column]?.startsWith(' ') ? cells[column]?.replace(/^ /, '') : cells[column];
    return { row: number, from: cellAt(from) ?? '', to: cellAt(to) ?? null };
  });
}
