import { UserError } from '../user-error';
import { NAME_SHEET_HEADINGS, withoutGuard } from './csv-out';
import { checkRowCount, isBlank, plainText } from './rows';
import type { GuessedTable, Table } from './table';
import { readTwoColumns, type Pair } from './two-columns';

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

const OWN_EXPORT = new RegExp(`^\\W*${NAME_SHEET_HEADINGS.join('\\W+')}`);

/** In a list that Rebatch exported, an apostrophe before a formula-like name is no part of it. */
const asExported = (pair: Pair): Pair => ({ ...pair, from: withoutGuard(pair.from), to: pair.to && withoutGuard(pair.to) });

/** Throws a `UserError` that names the row and the cause. */
export function parseTable(kind: Table['kind'], text: string, header?: boolean): GuessedTable {
  const lines = (): string[] => parseLines(text).slice(header ? 1 : 0);
  if (kind === 'names') return { kind, names: someOf(lines().map((line) => line.trim())) };
  if (kind === 'list') return { kind, items: someOf([...new Set(lines())]) };
  const { pairs: all, firstRow } = readTwoColumns(text, kind === 'map', header);
  const guess = firstRow && { firstRow };
  const pairs = someOf(all.filter(({ from, to }) => from !== '' || !isBlank(to ?? '')));
  if (kind === 'pairs') return { kind, pairs: distinct(pairs), ...guess };
  // A sheet may list every file and give only some a new name. Nobody wants spaces at the ends of one.
  const named = pairs.map((pair) => ({ ...pair, to: pair.to?.trim() ?? null })).filter(({ to }) => to !== '');
  if (named.length === 0) throw new UserError('No row has a new name: the second column is empty.');
  return { kind, rows: distinct(OWN_EXPORT.test(text) ? named.map(asExported) : named), ...guess };
}
