/** A spreadsheet runs a cell that begins so, even after white space. A plain signed number is harmless. */
const FORMULA = /^(?:\s*[=+\-@＝＋－＠]|[\t\r\n])/;
const SIGNED_NUMBER = /^[+-]\d+(?:[.,]\d+)?$/;
/** Semicolons and tabs too: where they are the separator, an unquoted one would begin a new cell. */
const NEEDS_QUOTES = /[",;\t\r\n]|^ | $/;

/** Without it Excel reads a CSV file in the system's legacy encoding. */
export const CSV_MARK = '\ufeff';

function csvCell(cell: string | number): string {
  if (typeof cell === 'number') return String(cell);
  const text = FORMULA.test(cell) && !SIGNED_NUMBER.test(cell) ? `'${cell}` : cell;
  return NEEDS_QUOTES.test(text) ? `"${text.replaceAll('"', '""')}"` : text;
}

/** One row, with its line ending. An apostrophe keeps a formula-like cell text. */
export const csvLine = (cells: readonly (string | number)[]): string => `${cells.map(csvCell).join(',')}\n`;
