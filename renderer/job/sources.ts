import { create } from 'zustand';
import type { PathTable } from '#shared/tables/table';

export interface Source {
  path: string;
  isFolder: boolean;
  /** The table that named it. */
  table?: PathTable;
}

export const useSources = create<{ sources: Source[] }>(() => ({ sources: [] }));

export const sourcePaths = (): string[] => useSources.getState().sources.map(({ path }) => path);

/** A batch has renamed some of the sources themselves; `paths` are all of them, in the same order. */
export const followSources = (paths: string[]): void =>
  useSources.setState(({ sources }) => ({ sources: paths.map((path, index) => ({ path, isFolder: sources[index]?.isFolder ?? false })) }));
