import { UserError } from '../user-error';
import { cellOf, checkForErrors, findColumns, firstWideRow, needColumns, undecided } from './columns';
import { differsLikeHeadings, findUsualHeadings, SAMPLE_ROWS, speaksOfNew, type Headings, type Purpose } from './headings';
import { filledColumns, filledTexts, isBlank, parseRows, type TableRow } from './rows';
import { columnLetters, type Guesses, type TableChoices } from './table';

export interface Pair {
  row: number;
  from: string;
  /** Null where the row ends before its second cell. */
  to: string | null;
}

type Reading = Purpose & TableChoices;

const filledCells = (row: TableRow | undefined): number => filledTexts(row).length;

function fitOf(rows: readonly TableRow[], reading: Reading): number {
  const isEven = rows.every(({ cells }) => cells.length > 1 && cells.length === rows[0]?.cells.length);
  const fit = rows.reduce((sum, row) => sum + (row.cells.length < 2 ? 0 : (filledCells(row) <= 2 ? 2 : 1) + (isEven ? 2 : 0)), 0);
  const sure = Number.MAX_SAFE_INTEGER / 4;
  if (reading.columns) return findColumns(rows, reading.columns) ? sure + fit : fit;
  return findUsualHeadings(rows, reading) ? sure : fit;
}

/** The rows of a text, with the separator that suits a table of old and new. */
export const parseTableRows = (text: string, reading: Reading): TableRow[] => parseRows(text, (sample) => fitOf(sample, reading));

function checkTitle(rows: readonly TableRow[], { index }: Headings): void {
  const pair = rows.slice(0, index).find((row) => filledCells(row) > 1);
  if (!pair) return;
  throw new UserError(
    `Row ${rows[index]?.number} looks like headings, but row ${pair.number} above it looks like a pair. ` +
      'Delete the rows above the headings or, if they are all pairs, add a first row “from,to”.',
  );
}

/** A spreadsheet pads a title with an empty cell, which would read as "delete this text". */
function checkNoTitle(rows: readonly TableRow[]): void {
  const wide = firstWideRow(rows);
  const [first, above, rest] = [rows[0], rows[wide - 1], rows.slice(wide)];
  const isSetApart = above !== undefined && rest[0]?.number !== above.number + 1;
  if (!first || !isSetApart || rest.filter((row) => filledCells(row) < 2).length * 2 >= rest.length) return;
  throw new UserError(`Row ${first.number} looks like a title. Delete it, or put the headings “from” and “to” above the pairs.`);
}

/** The columns that most likely hold the old and the new: by their headings, by which one names the files, and by which one has names. */
export function likelyColumns(all: readonly TableRow[], purpose: Purpose): [from: number, to: number] {
  const rows = all.slice(0, SAMPLE_ROWS);
  const [columns, usual] = [filledColumns(rows), findUsualHeadings(rows, purpose)];
  const cellsOf = (column: number): string[] => rows.map(({ cells }) => cells[column]?.trim() ?? '');
  const best = (among: number[], score: (column: number) => number): number | undefined =>
    among.map((column) => ({ column, score: score(column) })).sort((a, b) => b.score - a.score)[0]?.column;
  const filesIn = (column: number): number => cellsOf(column).filter((cell) => purpose.namesFile?.(cell)).length;
  if (usual && (filesIn(usual.from) > 0 || !columns.some(filesIn))) return [usual.from, usual.to];
  const wide = firstWideRow(rows);
  const headings = differsLikeHeadings(rows, wide, columns[0] ?? 0, purpose) ? (rows[wide]?.cells ?? []) : [];
  const isForNew = (column: number): boolean => speaksOfNew(headings[column] ?? '');
  const from = best(columns, (column) => 2 * filesIn(column) - Number(isForNew(column))) ?? 0;
  const namesIn = (column: number): number =>
    isForNew(column) ? SAMPLE_ROWS + 1 : new Set(cellsOf(column).filter((cell) => /\p{L}{2}/u.test(cell))).size;
  const others = [...columns.filter((column) => column > from), ...columns.filter((column) => column < from)];
  return [from, best(others, namesIn) ?? from + 1];
}

/** A table may begin some columns into its sheet. */
const marginOf = (rows: readonly TableRow[]): number =>
  rows.reduce(
    (least, { cells }) =>
      Math.min(
        least,
        cells.findIndex((cell) => cell !== ''),
        Math.max(0, cells.length - 2),
      ),
    Infinity,
  );

/** `index` is that of the row of headings, whose place is known where it has the usual words or a column is named by it. */
function findHeadings(rows: readonly TableRow[], reading: Reading): Headings & { isUsual: boolean } {
  const { header, columns } = reading;
  const chosen = columns && needColumns(rows, columns, 2);
  let usual = header === false || typeof chosen?.headings === 'number' ? null : findUsualHeadings(rows, reading);
  if ((header || chosen) && usual && usual.index > firstWideRow(rows)) usual = null;
  if (usual) checkTitle(rows, usual);
  const margin = chosen || usual ? 0 : marginOf(rows);
  const [from = margin, to = margin + 1] = chosen?.columns ?? (usual ? [usual.from, usual.to] : []);
  const known = header === false ? -1 : (chosen?.headings ?? usual?.index);
  if (known !== undefined) return { index: known, from, to, isUsual: usual !== null };
  const wide = firstWideRow(rows);
  if (differsLikeHeadings(rows, wide, from, reading) || (header && filledCells(rows[wide]) > 2))
    return { index: wide, from, to, isUsual: false };
  if (!header) checkNoTitle(rows);
  return { index: header ? 0 : -1, from, to, isUsual: false };
}

/** Nothing may stand beside the two columns, unless it has a heading and the person or the headings said which two count. */
function checkOtherColumns(
  rows: readonly TableRow[],
  { index, from, to, isUsual }: Headings & { isUsual: boolean },
  reading: Reading,
): void {
  const speaksOfNewAt = (column: number): boolean => speaksOfNew(rows[index]?.cells[column] ?? '');
  // "New URL,Old URL" would be applied backwards.
  if (!isUsual && !reading.header && speaksOfNewAt(from) && !speaksOfNewAt(to)) throw undecided(rows, likelyColumns(rows, reading));
  const headings = isUsual || reading.header ? (rows[index]?.cells ?? []) : [];
  for (const row of rows.slice(headings.length > 0 ? index + 1 : Math.max(0, index))) {
    const stray = row.cells.find((cell, column) => column !== from && column !== to && !isBlank(cell) && isBlank(headings[column] ?? ''));
    if (stray === undefined) continue;
    // A row that is wider than the first has more likely lost its quotes.
    if (row.cells.length <= (rows[firstWideRow(rows)]?.cells.length ?? 0)) throw undecided(rows, likelyColumns(rows, reading));
    throw new UserError(
      `Row ${row.number} has a cell too many: “${stray}”. Put a cell that holds the separator in quotes, or head the columns “from” and “to”.`,
    );
  }
}

/** A separator without quotes would move the cells after it into the wrong columns. */
function checkWidths(rows: readonly TableRow[]): void {
  const width = rows[firstWideRow(rows)]?.cells.length ?? 0;
  const wider = rows.find(({ cells }) => !cells.slice(width).every(isBlank));
  if (wider) throw new UserError(`Row ${wider.number} has more cells than the headings. Put a cell that holds the separator in quotes.`);
}

/** The old and the new of each row of a table, under headings or without. */
export function readTwoColumns(rows: readonly TableRow[], reading: Reading): { pairs: Pair[]; guesses: Guesses } {
  const { header, columns, ofFiles } = reading;
  const headings = findHeadings(rows, reading);
  const { index, from, to } = headings;
  if (!columns) checkOtherColumns(rows, headings, reading);
  else if (index >= 0) checkWidths(rows);
  const headingCells = rows[index]?.cells ?? [];
  // One merged cell across both columns is a caption.
  const body = rows
    .slice(index + 1)
    .filter(({ spans, cells }) => spans?.[Math.max(from, to)] !== (spans?.[Math.min(from, to)] ?? cells[Math.min(from, to)] ?? ''));
  const pairs = body.map((row) => {
    // A space before a heading shows that the table was typed with one after each separator.
    const cellAt = (column: number): string | undefined =>
      headingCells[column]?.startsWith(' ') ? cellOf(row, column)?.replace(/^ /, '') : cellOf(row, column);
    const text = cellAt(to) ?? (columns && row.cells.length > 1 && ofFiles ? '' : null);
    return { row: row.number, from: ofFiles && text === '' ? '' : (cellAt(from) ?? ''), to: text };
  });
  const remarks = checkForErrors(body, to, ofFiles);
  if (!columns && filledTexts(rows[index]).length > 2) {
    const [old, fresh] = [from, to].map((column) => `${columnLetters(column)} “${headingCells[column]?.trim() ?? ''}”`);
    remarks.push(`The columns ${old} and ${fresh} were taken for old and new.`);
  }
  const isGuessed = header === undefined && rows.length > 1 && !(columns && findColumns(rows, columns)?.headings !== null);
  const firstRow = isGuessed && { cells: filledTexts(rows[Math.max(0, index)]), isHeader: index >= 0 };
  return { pairs, guesses: { ...(firstRow && { firstRow }), ...(remarks.length > 0 && { remarks }) } };
}
