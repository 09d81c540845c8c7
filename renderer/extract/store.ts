import { create } from 'zustand';
import { counted } from '#shared/format';
import type { ExtractFile, ExtractRow, ExtractStatus } from '#shared/protocol/extract';
import type { PathTable } from '#shared/tables/table';
import { desktop } from '../bridge/desktop';
import { engine } from '../bridge/engine';
import { isBusy } from '../job/preview';
import { useRecipe } from '../job/recipe';
import { sourcePaths } from '../job/sources';
import { attempt, notifyBriefly } from '../ui/notices';
import { Pager } from '../ui/pager';
import { FIRST_SEARCH, queryOf, type Search } from './search';

export const useExtract = create<{ search: Search; status: ExtractStatus | null }>(() => ({ search: FIRST_SEARCH, status: null }));

/** The last results stay until the next extraction has some, or has ended. */
const unlessTooEarly = <Item>(total: number, items: Item[]): { total: number; items: Item[] } | null =>
  total === 0 && isBusy(useExtract.getState().status) ? null : { total, items };

export const results = new Pager<ExtractRow>(async (start, count) => {
  const { total, rows } = await engine.extractRows({ start, count });
  return unlessTooEarly(total, rows);
});

export const resultFiles = new Pager<ExtractFile>(async (start, count) => {
  const { total, files } = await engine.extractFiles({ start, count });
  return unlessTooEarly(total, files);
});

export const changeSearch = (change: Partial<Search>): void => useExtract.setState(({ search }) => ({ search: { ...search, ...change } }));

export function requestExtract(): void {
  const { filters, options } = useRecipe.getState();
  attempt(engine.extract({ paths: sourcePaths(), filters, encoding: options.encoding, query: queryOf(useExtract.getState().search) }));
}

export function receiveExtractStatus(status: ExtractStatus): void {
  useExtract.setState({ status });
  results.refresh();
  resultFiles.refresh();
}

export async function copyResults(): Promise<void> {
  await desktop.copyText({ text: await engine.extractText({ format: 'text' }) });
  notifyBriefly('The results are copied.');
}

export async function saveResults(format: 'text' | 'csv'): Promise<void> {
  const file = await desktop.chooseSaveFile({ type: format, name: 'results' });
  if (file === null) return;
  const { total } = await engine.saveExtract({ format, file });
  notifyBriefly(`${counted(total, 'result')} saved as ${file}.`);
}

/** The files that have results: as a list, or as their rows of the table that named them. */
export async function saveFoundFiles(table?: PathTable): Promise<void> {
  const file = await desktop.chooseSaveFile(table ? { type: 'csv', name: 'rows' } : { type: 'text', name: 'files' });
  if (file === null) return;
  await engine.saveExtract({ format: table ?? 'paths', file });
  notifyBriefly(`${table ? 'The rows are' : 'The list is'} saved as ${file}.`);
}
