import { UserError } from '../user-error';
import { parseLines } from './parse';
import { filledTexts, headingKey, isBlank, MAX_ROWS_ABOVE_HEADINGS, parseRows, type TableRow } from './rows';
import type { PathTable } from './table';

/** The first row with several cells, if the rows below it mostly have as many. */
function likelyHeadings(rows: readonly TableRow[]): { headings: string[]; agreeing: number } {
  const index = rows.slice(0, MAX_ROWS_ABOVE_HEADINGS + 1).findIndex((row) => filledTexts(row).length > 1);
  const agreeing = index < 0 ? 0 : rows.slice(index).filter(({ cells }) => cells.length === rows[index]?.cells.length).length;
  return agreeing > 1 && agreeing * 2 > rows.length - index
    ? { headings: filledTexts(rows[index]), agreeing }
    : { headings: [], agreeing: 0 };
}

/** The headings of a table; none for what looks like a plain list. */
export function parseHeadings(text: string): string[] {
  try {
    return likelyHeadings(parseRows(text, (rows) => likelyHeadings(rows).agreeing)).headings;
  } catch (error) {
    if (error instanceof UserError) return [];
    throw error;
  }
}

function findColumn(rows: readonly TableRow[], name: string): { index: number; column: number } | null {
  const places = rows.slice(0, MAX_ROWS_ABOVE_HEADINGS + 1).flatMap((row, index) => {
    const exact = row.cells.indexOf(name);
    const column = exact >= 0 ? exact : row.cells.findIndex((cell) => !isBlank(cell) && headingKey(cell) === headingKey(name));
    return column < 0 ? [] : [{ index, column, isAlone: filledTexts(row).length === 1 }];
  });
  // A title may have the same wording as a heading.
  return places.find(({ isAlone }) => !isAlone) ?? places[0] ?? null;
}

/** The rows that have something in this column, which is their path as written. */
export function parsePathTable(text: string, name: string): PathTable {
  const rows = parseRows(text, (sample) => {
    const place = findColumn(sample, name);
    return place && (sample[place.index]?.cells.length ?? 0) > 1 ? 1 : 0;
  });
  const place = findColumn(rows, name);
  if (!place) {
    const headings = parseHeadings(text).map((heading) => `“${heading}”`);
    throw new UserError(`It has no column “${name}”.${headings.length > 0 ? ` Its columns are ${headings.join(', ')}.` : ''}`);
  }
  const headings = rows[place.index]?.cells ?? [];
  const width = headings.length;
  const named = rows.slice(place.index + 1).flatMap(({ number, cells }) => {
    if (width > 1 && !cells.slice(width).every(isBlank)) {
      throw new UserError(`Row ${number} has more cells than there are headings. Put a cell that holds the separator in quotes.`);
    }
    const cell = (width > 1 ? (cells[place.column] ?? '') : cells.join(',')).trim();
    return cell === '' ? [] : [{ path: cell, cells: width > 1 ? cells : [cell] }];
  });
  return { headings, rows: named };
}

/** Paths as written: one a line, NUL-separated as from `find -print0`, or in a table's column. */
export function parsePathList(text: string, column: string | null): string[] {
  if (column !== null) return parsePathTable(text, column).rows.map(({ path }) => path);
  if (text.includes('\0')) return text.split('\0').filter((path) => path !== '');
  // Windows' "Copy as path" quotes each.
  return parseLines(text).map((line) => /^"([^"]+)"$/.exec(line)?.[1] ?? line);
}
