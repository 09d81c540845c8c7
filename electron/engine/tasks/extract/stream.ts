import type { FileNote } from '#shared/plan/notes';
import { csvLine } from '#shared/tables/csv-out';
import { encodeUtf8 } from '../../system/utf8';
import type { Extraction } from './extraction';
import type { FileReport } from './found-files';

export interface Tally {
  total: number;
  problems: number;
}

export interface StreamOptions {
  format: 'text' | 'csv' | 'count' | FileReport;
  note?: (note: FileNote, status: 'problem' | 'skipped' | 'warning') => void;
}

/** Every result as UTF-8, in file order. It is read no faster than it is taken. */
export async function* resultBytes(
  extraction: Extraction,
  options: StreamOptions,
  tally: Tally,
  signal: AbortSignal,
): AsyncGenerator<Uint8Array> {
  const { groups, givesRecords } = extraction.finder;
  const [format, report] = typeof options.format === 'string' ? [options.format, null] : (['count', options.format] as const);
  if (format === 'csv') yield Buffer.from(csvLine(['file', 'line', ...(givesRecords ? [] : ['match']), ...groups]));
  if (format === 'text' && givesRecords) yield Buffer.from(csvLine(groups));
  for await (const page of extraction.pages(() => format, signal)) {
    tally.total += page.count;
    if (page.bytes.length > 0) yield page.bytes;
    if (report) yield encodeUtf8(page.ended.map(({ path, count }) => (count > 0 ? report.add(path) : '')).join(''));
    for (const file of page.ended) {
      if (file.status === 'problem') tally.problems++;
      if (file.note) options.note?.({ path: file.path, ...file.note }, file.status === 'read' ? 'warning' : file.status);
    }
  }
  if (report) yield encodeUtf8(report.end());
}
