/** Each holds the field of the rule of the same kind; `names` is a field of `map`. */
export type Table =
  | { kind: 'pairs'; pairs: [string, string][] }
  | { kind: 'list'; items: string[] }
  | { kind: 'names'; names: string[] }
  | { kind: 'map'; rows: [string, string][] };

/** A guess at whether a table's first row holds headings, to be told to the person. */
export interface FirstRow {
  cells: string[];
  isHeader: boolean;
}

export type GuessedTable = Table & { firstRow?: FirstRow };

export const describeFirstRow = ({ cells, isHeader }: FirstRow): string =>
  `The row “${cells.join(', ')}” was taken for ${isHeader ? 'a header' : 'a pair, not a header'}.`;

/** A table that names a file in each row. */
export interface PathTable {
  headings: string[];
  rows: { path: string; cells: string[] }[];
}
