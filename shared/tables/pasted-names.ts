import { counted } from '../format';
import { UserError } from '../user-error';
import { withoutGuard } from './csv-out';
import { headingKey, MAX_ROWS_ABOVE_HEADINGS, parseCopiedCells, type TableRow } from './rows';

export type PastedColumn =
  /** `offset` counts the rows from the first, empty ones too. */
  { kind: 'in-order'; names: { offset: number; name: string }[] } | { kind: 'by-old-name'; names: { oldPath: string; name: string }[] };

/** The number of the export's row of headings, or 0, and the columns of the old paths and the new names. -1 is no column. */
function layoutOf(rows: readonly TableRow[]): { heading: number; from: number; to: number } {
  const hasOldPaths = rows.some(({ cells }) => cells.length > 1);
  for (const { number, cells } of rows.slice(0, MAX_ROWS_ABOVE_HEADINGS + 1)) {
    const keys = cells.map(headingKey);
    const [from, to] = [keys.indexOf('oldpath'), keys.indexOf('newname')];
    if (to >= 0) return { heading: number, from: from < 0 && to > 0 ? to - 1 : from, to };
    if (keys.some((key) => /^oldpath(?:newname|$)/.test(key)))
      throw new UserError('The clipboard has no column “New name”. Copy the cells from a spreadsheet, or open the file in a rule.');
  }
  return { heading: 0, from: hasOldPaths ? 0 : -1, to: hasOldPaths ? 1 : 0 };
}

/** What a spreadsheet put on the clipboard: new names, or old and new. An empty cell names nothing. */
export function readPastedColumn(text: string): PastedColumn {
  const all = parseCopiedCells(text);
  const { heading, from, to } = layoutOf(all);
  const rows = all
    .map(({ number, cells }) => ({ number, oldPath: cells[from] ?? '', name: withoutGuard((cells[to] ?? '').trim()) }))
    .filter(({ number, name }) => number > heading && name !== '');
  if (rows.length === 0) throw new UserError('The clipboard holds no names. Copy a column of new names, one to a row.');
  return from >= 0
    ? { kind: 'by-old-name', names: rows.map(({ oldPath, name }) => ({ oldPath: withoutGuard(oldPath), name })) }
    : { kind: 'in-order', names: rows.map(({ number, name }) => ({ offset: number - heading - 1, name })) };
}

/** Names that overrun the list most likely began in the wrong row, so none is taken. */
export function checkRoomFor(names: number, rows: number): void {
  if (names <= rows) return;
  throw new UserError(
    `The clipboard holds ${counted(names, 'row')}, but the list has only ${counted(rows, 'row')} from here on. No name was changed.`,
  );
}
