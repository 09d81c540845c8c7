import { UserError } from '../user-error';

/** Each holds the field of the rule of the same kind; `names` is a field of `map`. */
export type Table =
  | { kind: 'pairs'; pairs: [string, string][] }
  | { kind: 'list'; items: string[] }
  | { kind: 'names'; names: string[] }
  | { kind: 'map'; rows: [string, string][] };

export const isList = (kind: Table['kind']): kind is 'list' | 'names' => kind === 'list' || kind === 'names';

export function linesOf(table: Table): string[][] {
  if (table.kind === 'list' || table.kind === 'names') return (table.kind === 'list' ? table.items : table.names).map((item) => [item]);
  return table.kind === 'pairs' ? table.pairs : table.rows;
}

const extensionOf = (name: string): string => /\.(?!\d+$)([a-z\d]{1,5})$/i.exec(name)?.[1]?.toLowerCase() ?? '';

/** Whether a new name ends in another extension than its old one. In a table where none does, names may leave them out. */
export const changesExtensions = (rows: readonly [string, string][]): boolean =>
  rows.some(([old, name]) => extensionOf(old) !== '' && extensionOf(name) !== '' && extensionOf(name) !== extensionOf(old));

/** What the person has settled. The rest is guessed. */
export interface TableChoices {
  sheet?: string;
  /** A text is a heading, a letter or a number from 1, as typed. A number is an index from 0. */
  columns?: (string | number)[];
  header?: boolean;
}

/** Whether a table's first row was taken for headings. */
export interface FirstRow {
  cells: string[];
  isHeader: boolean;
}

export interface SheetTaken {
  name: string;
  others: string[];
}

/** What was decided without the person, who is to be told. */
export interface Guesses {
  firstRow?: FirstRow;
  /** Only where the workbook has several. */
  sheet?: SheetTaken;
  /** Other things that may not be what the person meant, as sentences. */
  remarks?: string[];
}

export type GuessedTable = Table & Guesses;

export const quoted = (texts: readonly string[]): string => texts.map((text) => `“${text}”`).join(', ');

export const describeFirstRow = ({ cells, isHeader }: FirstRow, kind: Table['kind']): string =>
  `The row “${cells.join(', ')}” was taken for ${isHeader ? 'a header' : `${isList(kind) ? 'an item' : 'a pair'}, not a header`}.`;

export const describeSheet = ({ name, others }: SheetTaken): string => `The sheet “${name}” was read, and not ${quoted(others)}.`;

/** Letters as a spreadsheet has them, for an index from 0. */
export const columnLetters = (column: number): string =>
  column < 0 ? '' : columnLetters(Math.floor(column / 26) - 1) + String.fromCharCode(65 + (column % 26));

export const columnOfLetters = (letters: string): number =>
  [...letters.toUpperCase()].reduce((sum, letter) => sum * 26 + letter.charCodeAt(0) - 64, 0) - 1;

/** The table has more columns than the rule takes. `likely` are the letters of those that look right. */
export class UndecidedColumns extends UserError {
  constructor(
    message: string,
    readonly likely: string[],
  ) {
    super(message);
  }
}

/** The top of a table and a guess at how to read it, for the person to correct. */
export interface TableLayout {
  /** Empty for a file that is no workbook. */
  sheets: string[];
  sheet?: string;
  rows: { number: number; cells: string[] }[];
  /** The index of the row that would be the header. */
  headingRow: number;
  /** The indexes of the columns that hold something. */
  filled: number[];
  columns: number[];
  /** There is nothing to choose: it has one sheet, and its columns leave no doubt. */
  isPlain: boolean;
}

/** A table that names a file in each row. */
export interface PathTable {
  headings: string[];
  rows: { path: string; cells: string[] }[];
}
