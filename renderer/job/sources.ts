import { create } from 'zustand';
import { MAX_RECENT_FOLDERS } from '#shared/protocol/library';
import { desktop } from '../bridge/desktop';
import { dismiss } from '../ui/notices';
import { changeSettings, useSettings } from '../ui/settings';
import { useScreen } from './screen';

export interface Source {
  path: string;
  isFolder: boolean;
}

export const useSources = create<{ sources: Source[] }>(() => ({ sources: [] }));

export const sourcePaths = (): string[] => useSources.getState().sources.map(({ path }) => path);

export function addSources(added: Source[]): void {
  if (added.length === 0) return;
  dismiss('batch');
  const all = new Map([...useSources.getState().sources, ...added].map((source) => [source.path, source]));
  useSources.setState({ sources: [...all.values()] });
  if (useScreen.getState().screen === 'history') useScreen.setState({ screen: 'change' });
  const folders = added.filter(({ isFolder }) => isFolder).map(({ path }) => path);
  changeSettings({ recentFolders: [...new Set([...folders, ...useSettings.getState().recentFolders])].slice(0, MAX_RECENT_FOLDERS) });
}

export const addPaths = async (paths: string[]): Promise<void> => addSources(await desktop.lookAt({ paths }));

export const chooseSources = async (kind: 'folders' | 'files'): Promise<void> => addPaths(await desktop.chooseSources({ kind }));

export const removeSources = (test: (source: Source) => boolean): void =>
  useSources.setState(({ sources }) => ({ sources: sources.filter((source) => !test(source)) }));

/** A batch has renamed some of the sources themselves; `paths` are all of them, in the same order. */
export const followSources = (paths: string[]): void =>
  useSources.setState(({ sources }) => ({ sources: paths.map((path, index) => ({ path, isFolder: sources[index]?.isFolder ?? false })) }));
