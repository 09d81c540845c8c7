import type { TableRow } from '#shared/tables/rows';
import { UserError } from '#shared/user-error';
import { memorySource } from '../../system/io/bytes';
import { Archive } from '../zip/archive';
import { excelSheet } from './kinds/excel';
import { openDocumentSheet } from './kinds/open-document';
import { Parts } from './parts';

/** The first sheet of an .xlsx or .ods file, each cell as it is shown. It is known by its contents, since it may come through a pipe. */
export async function readSheet(bytes: Buffer): Promise<TableRow[]> {
  const archive = new Archive(memorySource(bytes));
  const parts = new Parts(archive);
  if (archive.find('xl/workbook.xml')) return (await excelSheet(parts)).rows;
  if (parts.find('mimetype')?.xml.includes('opendocument.spreadsheet')) return openDocumentSheet(parts).rows;
  throw new UserError('It is an archive, but no .xlsx or .ods workbook. Save the table as one of those, or as CSV.');
}
