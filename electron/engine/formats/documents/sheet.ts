/** What the editors of workbooks share with the readers of tables. */
import { columnLetters, columnOfLetters } from '#shared/tables/table';
import { ENCRYPTED } from '../zip/archive';
import type { Part, Parts } from './parts';
import type { XmlElement } from './xml';

export const MAX_COLUMNS = 16_384;
/** What a few bytes of `<text:s>` may stand for, in one part. */
export const MAX_SPACES_IN_ALL = 16 * 1024 * 1024;

/** Rows count from 1 and columns from 0. */
export const cellName = (row: number, column: number): string => columnLetters(column) + row;

export const columnOf = (reference: string): number => columnOfLetters(/^[A-Z]*/.exec(reference)?.[0] ?? '');

/** Excel writes a character that XML lacks as `_x000D_`. */
export const unescapeExcel = (text: string): string =>
  text.replace(/_x([\da-f]{4})_/gi, (_, code: string) => String.fromCharCode(parseInt(code, 16)));

/** How many rows, cells or spaces an element of an OpenDocument stands for. */
export const countOf = (element: XmlElement | null, name: string): number => Math.max(1, Math.floor(Number(element?.attribute(name))) || 1);

/** The main part of an OpenDocument. */
export function contentOf(parts: Parts): Part {
  if (parts.find('META-INF/manifest.xml')?.xml.includes('encryption-data')) throw ENCRYPTED;
  return parts.need('content.xml');
}
