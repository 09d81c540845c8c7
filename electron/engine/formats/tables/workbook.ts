import type { TableRow } from '#shared/tables/rows';
import { quoted, type SheetTaken } from '#shared/tables/table';
import { UserError } from '#shared/user-error';
import { memorySource } from '../../system/io/bytes';
import { containerOf } from '../documents/read';
import type { Sheet } from './sheet';

export type Workbook = Sheet[];

/** Null for a file that is no archive. A workbook is known by its contents, since it may come through a pipe. */
export async function openWorkbook(bytes: Buffer): Promise<Workbook | null> {
  const source = memorySource(bytes);
  const container = containerOf(source);
  if (!container) return null;
  if (container === 'compound')
    throw new UserError('It is an old or encrypted workbook. Save it as .xlsx without a password, or save the sheet as CSV.');
  const [{ Archive }, { Parts }] = await Promise.all([import('../zip/archive'), import('../documents/parts')]);
  const parts = new Parts(new Archive(source));
  if (parts.archive.find('xl/workbook.xml')) return (await import('./xlsx')).xlsxSheets(parts);
  if (parts.find('mimetype')?.xml.includes('opendocument.spreadsheet')) return (await import('./ods')).odsSheets(parts);
  throw new UserError('It is an archive, but no .xlsx or .ods workbook. Save the table as one of those, or as CSV.');
}

const keyOf = (name: string): string => name.normalize().trim().toLowerCase();

/** The sheet of this name, in any case, or else the first that is shown and not empty. `sheet` is set where that was a choice. */
export function takeSheet(workbook: Workbook, wanted: string | undefined): { name: string; rows: TableRow[]; sheet?: SheetTaken } {
  const names = workbook.map(({ name }) => name);
  if (wanted !== undefined) {
    const named = workbook.find(({ name }) => name === wanted) ?? workbook.find(({ name }) => keyOf(name) === keyOf(wanted));
    if (!named) throw new UserError(`It has no sheet “${wanted}”. Its sheets are ${quoted(names)}.`);
    return { name: named.name, rows: named.rows() };
  }
  const first = workbook.find(({ isHidden, rows }) => !isHidden && rows().length > 0);
  if (!first) throw new UserError('It has no rows to use.');
  const others = names.filter((name) => name !== first.name);
  return { name: first.name, rows: first.rows(), ...(others.length > 0 && { sheet: { name: first.name, others } }) };
}
