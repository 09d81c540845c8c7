import { formatCount } from '#shared/format';
import type { TableRow } from '#shared/tables/rows';
import { ArchiveFault } from '../zip/archive';

/** A few bytes can place a cell far to the right, or repeat one a million times. */
const MAX_CELLS = 20_000_000;

const lettersOf = (column: number): string =>
  column < 0 ? '' : lettersOf(Math.floor(column / 26) - 1) + String.fromCharCode(65 + (column % 26));

/** Rows count from 1 and columns from 0. */
export const cellName = (row: number, column: number): string => lettersOf(column) + row;

/** A sheet's cells as they are shown, gathered row by row. */
export class Sheet {
  private readonly filled: TableRow[] = [];
  private width = 0;

  get isEmpty(): boolean {
    return this.filled.length === 0;
  }

  set(number: number, column: number, text: string): void {
    if (text === '') return;
    if (this.filled.at(-1)?.number !== number) this.filled.push({ number, cells: [] });
    this.width = Math.max(this.width, column + 1);
    if (this.width * this.filled.length > MAX_CELLS)
      throw new ArchiveFault('too-large', `Its sheet spans more than ${formatCount(MAX_CELLS)} cells, the most that Rebatch takes.`);
    (this.filled.at(-1) as TableRow).cells[column] = text;
  }

  /** Those that are not empty, all of one width. */
  get rows(): TableRow[] {
    return this.filled.map(({ number, cells }) => ({ number, cells: Array.from({ length: this.width }, (_, at) => cells[at] ?? '') }));
  }
}
