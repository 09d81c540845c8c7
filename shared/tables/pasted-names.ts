import { counted } from '../format';
import { UserError } from '../user-error';
import { withoutGuard } from './csv-out';
import { headingKey, parseCopiedCells } from './rows';

export type PastedColumn =
  /** `offset` counts the rows from the first, empty ones too. */
  { kind: 'in-order'; names: { offset: number; name: string }[] } | { kind: 'by-old-name'; names: { oldPath: string; name: string }[] };

/** What a spreadsheet put on the clipboard: new names, or old and new. An empty cell names nothing, and the export's headings are dropped. */
export function readPastedColumn(text: string): PastedColumn {
  const all = parseCopiedCells(text);
  const hasOldNames = all.some(({ cells }) => cells.length > 1);
  const [top] = all;
  const heading = top && headingKey(top.cells[hasOldNames ? 1 : 0] ?? '') === 'newname' ? top.number : 0;
  const rows = all
    .map(({ number, cells }) => ({ number, oldPath: cells[0] ?? '', name: withoutGuard((cells[hasOldNames ? 1 : 0] ?? '').trim()) }))
    .filter(({ number, name }) => number > heading && name !== '');
  if (rows.length === 0) throw new UserError('The clipboard holds no names. Copy a column of new names, one to a row.');
  return hasOldNames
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
