/** Finds the file that an example speaks of. */
import { posix } from 'node:path';
import { baseName, joinPath, parentOf, pathUnder } from '#shared/plan/names';
import { composed } from '#shared/rules/rewrite/names';
import { pathOf, relativePathOf, rootOf, type Entry } from '../../preview/scan/entry';

export interface Located {
  /** Null for an example that names none of the files, which still shows the rule. */
  entry: Entry | null;
  /** Both from the given folder. */
  from: string;
  to: string;
}

const tidy = (path: string): string => (path === '' ? '' : posix.normalize(path).replace(/(?<=.)\/$/, ''));

export function locate(entries: readonly Entry[], typed: { from: string; to: string }, base: string | null): Located {
  const [from, to] = [composed(tidy(typed.from)), tidy(typed.to)];
  const named = entries.filter((entry) => composed(entry.name) === baseName(from));
  const at = (path: string): Entry | undefined => named.find((entry) => composed(pathOf(entry)) === path);
  const located = (entry: Entry, path: string): Located => ({ entry, from: relativePathOf(entry), to: path });
  const beside = (entry: Entry): Located => located(entry, to === '' ? '' : tidy(entry.folder.prefix + to));
  const under = (entry: Entry, path: string): Located | null => {
    const way = pathUnder(rootOf(entry), path);
    return way === null ? null : located(entry, way);
  };

  const byFullPath = at(typed.from) ?? at(composed(typed.from));
  if (byFullPath) return under(byFullPath, typed.to) ?? beside(byFullPath);
  const byWay = named.find((entry) => composed(relativePathOf(entry)) === from);
  if (byWay) return located(byWay, to);
  const fromBase = (path: string): string =>
    path.split('/').reduce((folder, name) => (name === '..' ? parentOf(folder) : joinPath(folder, name)), base ?? '');
  const byBase = base === null ? undefined : at(composed(fromBase(from)));
  if (byBase) return (to.includes('/') && under(byBase, fromBase(to))) || beside(byBase);
  if (named[0] && !from.includes('/')) return beside(named[0]);
  const folder = joinPath(parentOf(from), '');
  return { entry: null, from: baseName(from), to: to.startsWith(folder) ? to.slice(folder.length) : to };
}
