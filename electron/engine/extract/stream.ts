import type { FileNote } from '#shared/plan/notes';
import { csvLine } from '#shared/tables/csv-out';
import type { Extraction } from './extraction';

export interface Tally {
  total: number;
  problems: number;
}

export interface StreamOptions {
  format: 'text' | 'csv' | 'count';
  note?: (note: FileNote, status: 'problem' | 'skipped' | 'warning') => void;
}

/** Every result as UTF-8, in file order. It is read no faster than it is taken. */
export async function* resultBytes(
  extraction: Extraction,
  options: StreamOptions,
  tally: Tally,
  signal: AbortSignal,
): AsyncGenerator<Uint8Array> {
  if (options.format === 'csv') yield Buffer.from(csvLine(['file', 'line', 'match', ...extraction.finder.groups]));
  for await (const page of extraction.pages(() => options.format, signal)) {
    tally.total += page.count;
    if (page.bytes.length > 0) yield page.bytes;
    for (const file of page.ended) {
      if (file.status === 'problem') tally.problems++;
      if (file.note) options.note?.({ path: file.path, ...file.note }, file.status === 'read' ? 'warning' : file.status);
    }
  }
}
