import { formatCount } from '#shared/format';
import { errorFault } from '#shared/tables/columns';
import { checkRowCount, type TableRow } from '#shared/tables/rows';
import { UserError } from '#shared/user-error';

/** A few bytes can place a cell far to the right, repeat one a million times, or merge the whole sheet. */
const MAX_CELLS = 20_000_000;

export interface Sheet {
  name: string;
  isHidden: boolean;
  /** Those that are not empty, all of one width, with each cell as it is shown. They are read at the first call. */
  rows: () => TableRow[];
}

export interface Cell {
  text: string;
  fault?: string;
  isBold?: boolean;
}

/** Rows count from 1 and columns from 0. */
export interface Block {
  row: number;
  column: number;
  rows: number;
  columns: number;
}

export const errorCell = (shown: string): Cell => ({ text: shown, fault: errorFault(shown) });

/** A program that writes workbooks may leave the results to whichever opens them. */
export const UNCALCULATED: Cell = {
  text: '=…',
  fault: 'has a formula whose result was never saved. Open the workbook in a spreadsheet program, and save it.',
};

const tooLarge = (): UserError => new UserError(`Its sheet spans more than ${formatCount(MAX_CELLS)} cells, the most that Rebatch takes.`);

/** Gathers a sheet's cells. */
class Grid {
  private readonly byNumber = new Map<number, TableRow>();
  private readonly merged: Block[] = [];
  private width = 0;

  set(number: number, column: number, { text, fault, isBold = false }: Cell): void {
    if (text === '') return;
    const row = this.byNumber.get(number) ?? { number, cells: [], isBold };
    this.byNumber.set(number, row);
    this.width = Math.max(this.width, column + 1);
    if (this.width * this.byNumber.size > MAX_CELLS) throw tooLarge();
    checkRowCount(number);
    row.cells[column] = text;
    row.isBold &&= isBold;
    if (fault) (row.faults ??= {})[column] = fault;
  }

  merge(block: Block): void {
    this.merged.push(block);
  }

  finish(): TableRow[] {
    const last = [...this.byNumber.keys()].reduce((most, number) => Math.max(most, number), 0);
    let room = MAX_CELLS;
    for (const block of this.merged) {
      const [rows, columns] = [Math.min(block.rows, last + 1 - block.row), Math.min(block.columns, this.width - block.column)];
      if ((room -= Math.max(0, rows) * Math.max(1, columns)) < 0) throw tooLarge();
      this.fill({ ...block, rows, columns });
    }
    return [...this.byNumber.values()]
      .map((row) => ({ ...row, cells: Array.from({ length: this.width }, (_, at) => row.cells[at] ?? '') }))
      .filter(({ cells }) => cells.some((cell) => cell !== ''))
      .sort((a, b) => a.number - b.number);
  }

  /** A merged cell holds for each of its rows. A row that has nothing else is only room for it, and stays empty. */
  private fill({ row: top, column: left, rows, columns }: Block): void {
    const first = this.byNumber.get(top);
    const [text = '', fault] = [first?.cells[left], first?.faults?.[left]];
    for (let number = top; number < top + rows; number++) {
      const row = this.byNumber.get(number);
      for (let column = left; row && column < left + columns; column++) {
        row.cells[column] = column === left ? text : '';
        if (column > left) (row.spans ??= {})[column] = text;
        if (fault) (row.faults ??= {})[column] = fault;
        else delete row.faults?.[column];
      }
    }
  }
}

export type { Grid };

/** A sheet whose cells `read` puts into a grid, once they are asked for. */
export function lazySheet(name: string, isHidden: boolean, read: (grid: Grid) => void): Sheet {
  let known: TableRow[] | undefined;
  const rows = (): TableRow[] => {
    if (known) return known;
    const grid = new Grid();
    read(grid);
    return (known = grid.finish());
  };
  return { name, isHidden, rows };
}
