import { create } from 'zustand';
import type { Batch, History } from '#shared/protocol/history';
import { desktop } from '../bridge/desktop';
import { engine } from '../bridge/engine';
import { copyAsCommand } from '../job/copy-command';
import { loadRecipe } from '../job/load-recipe';
import { showScreen } from '../job/screen';
import { dismiss, notifyBriefly } from '../ui/notices';

/** Without a `chosenId` the newest batch is shown. With a `search`, the files that it finds are. */
export const useHistory = create<{ history: History | null; chosenId: string | null; search: string }>(() => ({
  history: null,
  chosenId: null,
  search: '',
}));

export const showBatch = (chosenId: string): void => useHistory.setState({ chosenId, search: '' });

export const loadHistory = async (): Promise<void> => useHistory.setState({ history: await engine.history({}) });

export const setHistoryLimit = async (bytes: number): Promise<void> =>
  useHistory.setState({ history: await engine.setHistoryLimit({ bytes }) });

export async function clearHistory(): Promise<void> {
  useHistory.setState({ history: await engine.clearHistory({}) });
  dismiss('batch');
}

export async function exportBatch({ id }: Batch, format: 'csv' | 'patch'): Promise<void> {
  const file = await desktop.chooseSaveFile({ type: format, name: `batch-${id}` });
  if (file === null) return;
  await engine.exportBatch({ id, format, file });
  notifyBriefly(`Saved as ${file}.`);
}

export async function copyBatchCommand({ id }: Batch): Promise<void> {
  const { paths, recipe } = await engine.batchRecipe({ id });
  await copyAsCommand(paths, recipe);
}

export async function reuseRules({ id }: Batch): Promise<void> {
  loadRecipe((await engine.batchRecipe({ id })).recipe);
  showScreen('change');
}
