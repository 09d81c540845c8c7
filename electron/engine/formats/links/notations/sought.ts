/** Names that are sought under one alias after another, such as `@/lib/cart`. */
import { baseName, joinPath, parentOf, pathFrom, pathUnder } from '#shared/plan/names';
import type { Reference } from '../reference';
import { shortestWay, walk, type Link } from '../route';
import type { MovedTree, Tree } from '../tree';
import type { Alias } from './aliases';

/** What a language lets a path leave out. */
export interface Lookup {
  fileAt(files: Pick<Tree, 'findFile'>, path: string): string | undefined;
  /** The paths that could mean the file `now`, best first, in the style in which `asked` meant the file `was`. */
  pathsFor(now: string, was: string, asked: string): string[];
  /** Any name is first sought beside the file that holds it. */
  triesOwnFolder?: boolean;
}

/** What the pattern's star stands for in a text; null if the text does not fit. */
function starIn(pattern: string, text: string): string | null {
  const [before = '', after] = pattern.split('*');
  if (after === undefined) return text === pattern ? '' : null;
  const fits = text.length > before.length + after.length && text.startsWith(before) && text.endsWith(after);
  return fits ? text.slice(before.length, text.length - after.length) : null;
}

function seek(
  name: string,
  aliases: readonly Alias[],
  fileAt: (path: string) => string | undefined,
): { alias: Alias; asked: string; file: string } | null {
  for (const alias of aliases) {
    const star = starIn(alias.key, name);
    const asked = star === null ? null : pathFrom(alias.folder, alias.pattern.split('*').join(star).split('/'));
    const file = asked === null ? undefined : fileAt(asked);
    if (asked !== null && file !== undefined) return { alias, asked, file };
  }
  return null;
}

/** The path that the scan has for a file that was found through a link to a folder, or in another case. */
function asListed(file: string, from: string, tree: Tree): string {
  const names = pathUnder(from, parentOf(file))?.split('/');
  const folder = names && walk(tree, from, names)?.end;
  return folder === undefined ? file : joinPath(folder, baseName(file));
}

export function followSought(reference: Reference, referrer: string, tree: Tree, given: readonly Alias[], lookup: Lookup): Link | null {
  const { names } = reference;
  const name = names.join('/');
  const besideIt = (path: string): Alias[] => (lookup.triesOwnFolder ? [{ key: '*', folder: parentOf(path), pattern: '*' }] : []);
  const aliases = name.startsWith('.') ? [] : given;
  const found = seek(name, [...besideIt(referrer), ...aliases], (path) => lookup.fileAt(tree, path));
  if (!found) return null;
  const { alias: used, asked, file } = found;
  const target = asListed(file, used.folder, tree);

  const nameAfter = (moved: MovedTree): string => {
    // The setting names the file, and is mended itself.
    if (used.pattern === '' && !used.isFixed) return name;
    const [now, holder] = [moved.after(target), moved.after(referrer)];
    const follow = (alias: Alias): Alias => (alias.isFixed ? alias : { ...alias, folder: moved.after(alias.folder) });
    const all = [...besideIt(holder), ...aliases.map(follow)];
    const meaning = (text: string): string | undefined => seek(text, all, (path) => lookup.fileAt(moved, path))?.file;
    const meant = meaning(name);
    if (meant === now || (now === target && holder === referrer && (meant ?? file) === file)) return name;
    const paths = lookup.pathsFor(now, file, asked).filter((path) => lookup.fileAt(moved, path) === now);
    // Where the alias no longer reaches the file, another may. A bare name under a `baseUrl` is not offered, since bundlers seldom know it.
    for (const { key, folder, pattern } of aliases.includes(used) ? [follow(used), ...all.filter((other) => other.key !== '*')] : []) {
      for (const path of paths) {
        const star = pattern === '' ? null : starIn(pattern, pathUnder(folder, path) ?? '');
        if (star !== null && meaning(key.split('*').join(star)) === now) return key.split('*').join(star);
      }
    }
    const path = paths[0] ?? now;
    const way = [...shortestWay(parentOf(holder), parentOf(path)), baseName(path)];
    return (way[0] !== '..' && (!lookup.triesOwnFolder || names[0] === '.') ? ['.', ...way] : way).join('/');
  };
  return {
    reference,
    target,
    namesAfter(moved) {
      const fresh = nameAfter(moved);
      return fresh === name ? null : fresh.split('/').map((part, at) => (names[at] === part ? at : part));
    },
  };
}
