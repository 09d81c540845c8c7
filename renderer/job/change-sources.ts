import { MAX_RECENT_FOLDERS } from '#shared/protocol/library';
import { desktop } from '../bridge/desktop';
import { dismiss } from '../ui/notices';
import { changeSettings, useSettings } from '../ui/settings';
import { closeJob, startNewBatch } from './done';
import { enter, phaseNow, useJob } from './life';
import { usePreview } from './preview';
import { useRecipe } from './recipe';
import { showScreen, useScreen } from './screen';
import { useSources, type Source } from './sources';

function setSources(sources: Source[]): void {
  if (phaseNow().kind === 'done') startNewBatch();
  if (sources.length === 0) closeJob();
  enter({ kind: sources.length === 0 ? 'empty' : 'preview' });
  useSources.setState({ sources });
}

/** Whether dropped files begin a job of their own, and do not join the one in hand. */
export function dropStartsAnew(): boolean {
  const phase = phaseNow();
  const isUntouched =
    phase.kind === 'preview' && phase.untouched === useRecipe.getState() && !usePreview.getState().settled?.totals.changed;
  return phase.kind === 'done' || isUntouched;
}

export function addSources(added: Source[], keepsOthers = phaseNow().kind !== 'done'): void {
  if (added.length === 0) return;
  dismiss('batch');
  const kept = keepsOthers ? useSources.getState().sources : [];
  setSources([...new Map([...kept, ...added].map((source) => [source.path, source])).values()]);
  if (useScreen.getState().screen === 'history') showScreen('change');
  const folders = added.filter(({ isFolder }) => isFolder).map(({ path }) => path);
  changeSettings({ recentFolders: [...new Set([...folders, ...useSettings.getState().recentFolders])].slice(0, MAX_RECENT_FOLDERS) });
}

export const addPaths = async (paths: string[]): Promise<void> => addSources(await desktop.lookAt({ paths }));

/** Paths that were dropped on the window, or opened with it. Those that come while a batch runs wait for its end. */
export async function receivePaths(paths: string[]): Promise<void> {
  const [added] = await Promise.all([desktop.lookAt({ paths }), whenNotRunning()]);
  addSources(added, !dropStartsAnew());
}

function whenNotRunning(): Promise<void> {
  return new Promise((resolve) => {
    const look = (): void => {
      if (phaseNow().kind === 'running') return;
      stop();
      resolve();
    };
    const stop = useJob.subscribe(look);
    look();
  });
}

export const chooseSources = async (kind: 'folders' | 'files'): Promise<void> => addPaths(await desktop.chooseSources({ kind }));

export const removeSources = (test: (source: Source) => boolean): void =>
  setSources(useSources.getState().sources.filter((source) => !test(source)));

/** The rules wait on the first screen for other files. */
export function keepRulesForOtherFiles(): void {
  enter({ kind: 'empty' });
  setSources([]);
}
