import { UserError } from '../user-error';
import { headingKey, isBlank, MAX_ROWS_ABOVE_HEADINGS, parseRows, type TableRow } from './rows';
import type { FirstRow } from './table';

const THING = '(?:file|filename|name|path|text|value|word|string|term)?';
const FROM_HEADING = new RegExp(
  `^(?:from|find|findwhat|search|searchfor|(?:old|original|current|source)${THING}|before|filename|file|path)$`,
);
const TO_HEADING = new RegExp(`^(?:to|replace|replacewith|replacement|renameto|(?:new|target)${THING}|destination|after)$`);
/** Words that are as likely a pair to replace as headings. They head a table of files, or when they begin with capitals. */
const DOUBTFUL_HEADINGS = new Set(
  [
    'before,after file,target path,target path,destination source,destination source,target',
    'wrong,right wrong,correct incorrect,correct input,output original,translation',
    'alt,neu vorher,nachher suchen,ersetzen von,nach ancien,nouveau avant,après rechercher,remplacer antes,después buscar,reemplazar',
  ].flatMap((pairs) => pairs.split(' ')),
);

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

/** It has capitals, and pairs only below it. */
function standsAsHeadings(rows: readonly TableRow[], index: number): boolean {
  const isFirst = rows.slice(0, index).every((row) => filledCells(row) < 2);
  return isFirst && index + 1 < rows.length && filledTexts(rows[index]).every((cell) => /^\p{Lu}/u.test(cell));
}

function findHeadings(rows: readonly TableRow[], ofFiles: boolean): Headings | null {
  for (const [index, { cells }] of rows.slice(0, MAX_ROWS_ABOVE_HEADINGS + 1).entries()) {
    const keys = cells.map(headingKey);
    const [from, to] = [keys.findIndex((key) => FROM_HEADING.test(key)), keys.findIndex((key) => TO_HEADING.test(key))];
    const isDoubtful = DOUBTFUL_HEADINGS.has(`${keys[from]},${keys[to]}`);
    if (from >= 0 && to >= 0 && (ofFiles || !isDoubtful || standsAsHeadings(rows, index))) return { index, from, to };
  }
  return null;
}

const filledTexts = (row: TableRow | undefined): string[] => row?.cells.map((cell) => cell.trim()).filter((cell) => cell !== '') ?? [];
const couldBeHeadings = (row: TableRow | undefined): boolean => DOUBTFUL_HEADINGS.has(filledTexts(row).map(headingKey).join());

/** Null where the first row is plainly a pair. */
function guessFirstRow(rows: readonly TableRow[], headings: Headings | null, ofFiles: boolean): FirstRow | null {
  const cells = filledTexts(rows[headings?.index ?? 0]);
  if (headings) return { cells, isHeader: true };
  if (!couldBeHeadings(rows[0])) return null;
  return { cells, isHeader: rows.length > 1 && (ofFiles || standsAsHeadings(rows, 0)) };
}

const filledCells = (row: TableRow): number => filledTexts(row).length;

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

/** The two columns of a table, under headings or without. Columns under other headings are ignored. Without `header` that is guessed. */
export function readTwoColumns(text: string, ofFiles: boolean, header?: boolean): { pairs: Pair[]; firstRow: FirstRow | null } {
  const rows = parseRows(text, (sample) => fitOf(sample, ofFiles));
  let headings = header === false ? null : findHeadings(rows, ofFiles);
  if (header && headings && rows.slice(0, headings.index).some((row) => filledCells(row) > 1)) headings = null;
  const firstRow = header === undefined ? guessFirstRow(rows, headings, ofFiles) : null;
  if (headings) checkTitle(rows, headings);
  else if (header === undefined) checkNoTitle(rows);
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
  const { index, from, to } = headings ?? { index: (header ?? firstRow?.isHeader) ? 0 : -1, from: margin, to: margin + 1 };
  const headingCells = rows[index]?.cells ?? [];
  const pairs = rows.slice(index + 1).map(({ number, cells }) => {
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
  return { pairs, firstRow };
}
