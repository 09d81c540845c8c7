import { create } from 'zustand';

export interface Source {
  path: string;
  isFolder: boolean;
}

export const useSources = create<{ sources: Source[] }>(() => ({ sources: [] }));

export const sourcePaths = (): string[] => useSources.getState().sources.map(({ path }) => path);

/** A batch has renamed some of the sources themselves; `paths` are all of them, in the same order. */
export const followSources = (paths: string[]): void =>
  useSources.setState(({ sources }) => ({ sources: paths.map((path, index) => ({ path, isFolder: sources[index]?.isFolder ?? false })) }));
