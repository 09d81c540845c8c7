import type { EntryKind } from '#shared/plan/folder-view';
import { pathsAfter } from '#shared/plan/invert';
import { baseName, joinPath, parentOf } from '#shared/plan/names';
import { sortNaturally } from '#shared/plan/natural-order';
import type { Move } from '#shared/plan/move';
import { lookAt } from '../../system/contents/file-to-read';
import { readAhead } from '../../system/contents/read-ahead';
import { kindOf } from '../../system/io/disk';
import type { Pace } from '../../system/pace';
import { fs } from '../../system/fs';
import { fullPath, native } from '../../system/paths/paths';
import { RealPaths } from '../../system/volumes/real-paths';

export interface Source {
  path: string;
  kind: EntryKind | 'missing';
}

/** A folder that the user names is followed even through a link. A link to a file stays a link. */
function identify(path: string, real: RealPaths): Source {
  try {
    const stats = lookAt(path);
    if (!stats) return { path, kind: 'missing' };
    if (stats.isDirectory() || (stats.isSymbolicLink() && leadsToFolder(path))) return { path: real.follow(path), kind: 'folder' };
    return { path: real.entry(path), kind: kindOf(stats) };
  } catch {
    return { path, kind: 'missing' };
  }
}

function leadsToFolder(path: string): boolean {
  try {
    return fs.statSync(native(path)).isDirectory();
  } catch {
    return false;
  }
}

const eachOnce = (sources: Source[]): Source[] =>
  sortNaturally([...new Map(sources.map((source) => [source.path, source])).values()], (source) => source.path);

/** Each once, under its real path, and every folder before what lies in it. */
export function identifySources(paths: readonly string[]): Source[] {
  const real = new RealPaths();
  return eachOnce(paths.map((path) => identify(fullPath(path), real)));
}

/** The same for a list of any length, on any volume. */
export async function findSources(paths: readonly string[], pace: Pace): Promise<Source[]> {
  const real = new RealPaths();
  const sources: Source[] = [];
  for await (const path of readAhead(paths.map(fullPath), (one) => one, 'stats')) {
    sources.push(identify(path, real));
    if (pace.due) await pace.rest();
  }
  return eachOnce(sources);
}

/** The given paths after a batch. Moves name real paths, which a given one need not be. */
export function followMoves(paths: readonly string[], moves: readonly Move[]): string[] {
  const after = pathsAfter(moves);
  const realFolders = new Map<string, string>();
  return paths.map((given) => {
    const path = fullPath(given);
    const folder = realFolders.get(parentOf(path)) ?? identify(parentOf(path), new RealPaths()).path;
    realFolders.set(parentOf(path), folder);
    const real = joinPath(folder, baseName(path));
    return after(real) === real ? given : after(real);
  });
}
