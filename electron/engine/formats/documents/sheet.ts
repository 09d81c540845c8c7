import { columnLetters } from '#shared/tables/table';

/** Rows count from 1 and columns from 0. */
export const cellName = (row: number, column: number): string => columnLetters(column) + row;

export const columnOf = (reference: string): number =>
  [...(/^[A-Z]*/.exec(reference)?.[0] ?? '')].reduce((sum, letter) => sum * 26 + letter.charCodeAt(0) - 64, 0) - 1;
