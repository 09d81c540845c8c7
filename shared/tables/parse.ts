import { UserError } from '../user-error';
import { findColumns } from './columns';
import { NAME_SHEET_HEADINGS, withoutGuard } from './csv-out';
import type { Purpose } from './headings';
import { layoutOf } from './layout';
import { readOneColumn } from './one-column';
import { checkRowCount, filledTexts, isBlank, parseListRows, plainText, type TableRow } from './rows';
import { isList, type GuessedTable, type Table, type TableChoices } from './table';
import { parseTableRows, readTwoColumns, type Pair } from './two-columns';

/** A row that repeats another is dropped; one that contradicts another is a mistake. */
function distinct(pairs: readonly Pair[]): [string, string][] {
  const seen = new Map<string, Pair>();
  for (const pair of pairs) {
    const { row, from, to } = pair;
    if (from === '') throw new UserError(`Row ${row} has an empty first cell, so “${to}” has nothing to replace.`);
    if (to === null)
      throw new UserError(`Row ${row} has only one cell: “${from}”. Each row needs two, with a comma, semicolon or tab between them.`);
    const earlier = seen.get(from) ?? pair;
    if (earlier.to !== to)
      throw new UserError(`Rows ${earlier.row} and ${row} disagree: “${from}” becomes both “${earlier.to}” and “${to}”.`);
    seen.set(from, earlier);
  }
  return [...seen.values()].map(({ from, to }) => [from, to ?? '']);
}

/** The lines that are not blank, each as it stands. */
export function parseLines(text: string): string[] {
  const lines = plainText(text).split('\n');
  checkRowCount(lines.length - 1);
  return lines.filter((line) => !isBlank(line));
}

function someOf<Row>(rows: Row[]): Row[] {
  if (rows.length === 0) throw new UserError('It has no rows to use.');
  return rows;
}

const isOwnExport = ([first]: readonly TableRow[]): boolean => filledTexts(first).join().startsWith(NAME_SHEET_HEADINGS.join());

/** In a list that Rebatch exported, an apostrophe before a formula-like name is no part of it. */
const asExported = (pair: Pair): Pair => ({ ...pair, from: withoutGuard(pair.from), to: pair.to && withoutGuard(pair.to) });

/** A text, or the rows of a workbook's sheet. */
export type TableSource = string | TableRow[];

export interface TableReading extends TableChoices, Pick<Purpose, 'namesFile'> {
  /** The text is from a file such as list.csv, so even a list has cells. */
  isCsv?: boolean;
}

function rowsOf(kind: Table['kind'], source: TableSource, reading: TableReading): TableRow[] {
  if (typeof source !== 'string') return source;
  if (!isList(kind)) return parseTableRows(source, { ...reading, ofFiles: kind === 'map' });
  if (!reading.isCsv && !reading.columns) return parseLines(source).map((line, index) => ({ number: index + 1, cells: [line] }));
  const rows = parseListRows(source);
  return reading.columns && rows.every(({ cells }) => cells.length === 1) && !findColumns(rows, reading.columns)
    ? parseTableRows(source, { ...reading, ofFiles: false })
    : rows;
}

/** Throws a `UserError` that names the row and the cause. */
export function parseTable(kind: Table['kind'], source: TableSource, reading: TableReading = {}): GuessedTable {
  const rows = someOf(rowsOf(kind, source, reading));
  if (isList(kind)) {
    const { items, guesses } = readOneColumn(rows, reading, kind === 'names');
    if (kind === 'names') return { kind, names: someOf(items.map((item) => item.trim())), ...guesses };
    return { kind, items: someOf([...new Set(items)]), ...guesses };
  }
  if (typeof source !== 'string' && rows.every(({ cells }) => cells.length < 2))
    throw new UserError('It has only one column. A table needs two: the old texts, and the new.');
  const { pairs: all, guesses } = readTwoColumns(rows, { ...reading, ofFiles: kind === 'map' });
  if (kind === 'pairs')
    return { kind, pairs: distinct(someOf(all.filter(({ from, to }) => from !== '' || !isBlank(to ?? '')))), ...guesses };
  // A sheet may list every file and give only some a new name. Nobody wants spaces at the ends of one.
  const named = someOf(all)
    .map((pair) => ({ ...pair, to: pair.to?.trim() ?? null }))
    .filter(({ from, to }) => to !== '' && (from !== '' || to !== null));
  if (named.length === 0) throw new UserError('No row has a new name: the second column is empty.');
  return { kind, rows: distinct(isOwnExport(rows) ? named.map(asExported) : named), ...guesses };
}

export const parseLayout = (kind: Table['kind'], source: TableSource, reading: TableReading): ReturnType<typeof layoutOf> =>
  layoutOf(rowsOf(kind, source, reading), isList(kind) ? 1 : 2, { ofFiles: kind === 'map', namesFile: reading.namesFile });
