/** The imports of Sass and Less. */
import { baseName, joinPath, parentOf, pathUnder } from '#shared/plan/names';
import type { Reference } from '../reference';
import type { Link } from '../route';
import type { MovedTree, Tree } from '../tree';
import { aliasesIn, type Alias } from './aliases';
import { followSought, type Lookup } from './sought';

const EXTENSION = /\.(?:s[ac]ss|less|css)$/;

/** The name under which `@use` offers a file's members. */
export const namespaceOf = (path: string): string => baseName(path).replace(/^_|\..*/g, '');

function lookupFrom(referrer: string): Lookup {
  const endings = /\.less$/i.test(referrer) ? ['.less'] : ['.scss', '.sass', '.css', '.less'];
  return {
    triesOwnFolder: true,
    fileAt(files, path) {
      const leaf = baseName(path);
      const places: [string, string][] = EXTENSION.test(leaf)
        ? [[parentOf(path), leaf]]
        : [
            ...endings.map((ending): [string, string] => [parentOf(path), leaf + ending]),
            ...endings.map((ending): [string, string] => [path, `index${ending}`]),
          ];
      // A `_bootstrap.scss` that imports `bootstrap` means the library.
      return places
        .flatMap(([folder, name]) => [files.findFile(folder, name), files.findFile(folder, `_${name}`)])
        .find((file) => file && file !== referrer);
    },
    pathsFor(now, was, asked) {
      const name = EXTENSION.test(asked) ? baseName(now) : baseName(now).replace(EXTENSION, '');
      const leaves = [baseName(asked).startsWith('_') ? name : name.replace(/^_/, ''), name, baseName(now)];
      return [...(parentOf(was) === asked ? [parentOf(now)] : []), ...leaves.map((leaf) => joinPath(parentOf(now), leaf))];
    },
  };
}

/** The project's aliases, also behind webpack's tilde. Then the likely load paths: the folders above the sheet, and Jekyll's `_sass`. */
function sheetAliases(folder: string, tree: Tree): Alias[] {
  const own = tree.once(aliasesIn, folder);
  const aliases = [...own, ...own.map((alias) => ({ ...alias, key: `~${alias.key}` }))];
  const root = tree.rootOf(joinPath(folder, '.'));
  for (let at = folder; pathUnder(root, at) !== null; at = parentOf(at))
    for (const above of [parentOf(at), joinPath(parentOf(at), '_sass')]) aliases.push({ key: '*', folder: above, pattern: '*' });
  return aliases;
}

export function followSheet(reference: Reference, referrer: string, tree: Tree): Link | null {
  const { namespace, written } = reference;
  const quote = namespace === undefined ? '' : written.slice(-1);
  const names = written.slice(0, written.length - quote.length).split('/');
  const link = followSought(
    { ...reference, names: quote ? names : reference.names },
    referrer,
    tree,
    tree.once(sheetAliases, parentOf(referrer)),
    lookupFrom(referrer),
  );
  if (!link || namespace === undefined) return link;
  const pathAfter = (moved: MovedTree): string =>
    (link.namesAfter(moved) ?? names).map((name) => (typeof name === 'number' ? names[name] : name)).join('/');
  const keeping = (local: string, path: string): string => path + quote + (namespaceOf(path) === local ? '' : ` as ${local}`);
  return {
    reference,
    target: link.target,
    namesAfter: (moved) => keeping(namespace, pathAfter(moved)).split('/'),
    objection: (moved) =>
      pathAfter(moved).includes(quote) ? `Its import of ${namespace} cannot hold the ${quote} of the new name.` : null,
    keepingRuled: (ruled, moved) => keeping(namespaceOf(ruled.replace(/["'].*/, '')), pathAfter(moved)),
  };
}
