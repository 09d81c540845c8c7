import { isDeepStrictEqual } from 'node:util';
import type { historyMethods } from '#shared/protocol/history';
import type { Api } from '#shared/protocol/method';
import { UserError } from '#shared/user-error';
import { saveFile } from '../../system/io/save-file';
import { BatchView } from './batch-view';
import { asCsv, asPatch } from './export';
import { findFiles } from './find';
import { Unreadable } from './formats';
import type { Journal } from './journal';
import { titleFinder } from './old-titles';
import { RowStates } from './row-states';
import type { HistoryStore } from './store';

type HistoryApi = Omit<Api<typeof historyMethods>, 'forecast' | 'apply' | 'undo' | 'redo' | 'recover'>;

export interface HistoryAccess {
  read: () => HistoryStore;
  /** Under the lock. */
  change: (change: (store: HistoryStore) => Promise<void>) => ReturnType<HistoryApi['history']>;
}

export function historyHandlers({ read, change }: HistoryAccess): HistoryApi {
  function from<Value>(id: string, take: (journal: Journal) => Value): Value {
    try {
      return take(read().find(id));
    } catch (error) {
      throw error instanceof Unreadable ? new UserError(`Batch ${id} cannot be read. ${error.message}`) : error;
    }
  }
  // A person pages through one batch at a time.
  let lastView: BatchView | undefined;
  const viewOf = (id: string): BatchView =>
    (lastView = lastView?.journal.id === id ? lastView : from(id, (journal) => new BatchView(journal)));
  let lastStates: RowStates | undefined;
  const statesOf = (id: string): RowStates =>
    (lastStates = from(id, (journal) => {
      const isSame = lastStates?.journal.id === id && isDeepStrictEqual(lastStates.journal.state, journal.state);
      return lastStates && isSame ? lastStates : new RowStates(journal);
    }));

  const titled = titleFinder();

  return {
    history: async () => titled(read()),
    findInHistory: ({ text, limit }) => findFiles(read().journals, text, limit),
    async batchRows({ id, start, count, withStates }) {
      const view = viewOf(id);
      return { total: view.changes.length, rows: view.rows(start, count, withStates ? statesOf(id) : null) };
    },
    batchDiff: async ({ id, path, ...paging }) => viewOf(id).diff(path, paging),
    batchRecipe: async ({ id }) => from(id, (journal) => journal.readOrigin()),
    async exportBatch({ id, format, file }) {
      await saveFile(file, (format === 'csv' ? asCsv : asPatch)(viewOf(id)));
      return null;
    },
    setHistoryLimit: ({ bytes }) => change((store) => store.setLimit(bytes)),
    clearHistory() {
      lastView = undefined;
      return change((store) => store.clear());
    },
  };
}
