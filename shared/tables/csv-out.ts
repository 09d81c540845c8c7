/** A spreadsheet runs a cell that begins so, even after white space. A plain signed number is harmless. */
const FORMULA = /^(?:\s*[=+\-@＝＋－＠]|[\t\r\n])/;
const SIGNED_NUMBER = /^[+-]\d+(?:[.,]\d+)?$/;
/** Semicolons and tabs too: where they are the separator, an unquoted one would begin a new cell. */
const NEEDS_QUOTES = /[",;\t\r\n]|^ | $/;

/** Without it Excel reads a CSV file in the system's legacy encoding. */
export const CSV_MARK = '\ufeff';

/** Those of an exported table of names. The first two are headings that a table rule reads. */
export const NAME_SHEET_HEADINGS = ['Old path', 'New name', 'Edits', 'Status', 'Note'];

const isFormula = (cell: string): boolean => FORMULA.test(cell) && !SIGNED_NUMBER.test(cell);

/** An apostrophe keeps a formula-like cell text. */
function cellText(cell: string | number, needsQuotes: RegExp): string {
  if (typeof cell === 'number') return String(cell);
  const text = isFormula(cell) ? `'${cell}` : cell;
  return needsQuotes.test(text) ? `"${text.replaceAll('"', '""')}"` : text;
}

/** A cell that comes back from a spreadsheet, without the apostrophe that kept it text. */
export const withoutGuard = (cell: string): string => (cell.startsWith("'") && isFormula(cell.slice(1)) ? cell.slice(1) : cell);

/** One row, with its line ending. */
export const csvLine = (cells: readonly (string | number)[]): string => `${cells.map((cell) => cellText(cell, NEEDS_QUOTES)).join(',')}\n`;

/** One row as a spreadsheet takes it from the clipboard. */
export const tabbedLine = (cells: readonly string[]): string => `${cells.map((cell) => cellText(cell, /^"|[\t\r\n]/)).join('\t')}\n`;
