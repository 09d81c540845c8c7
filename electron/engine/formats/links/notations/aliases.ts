/** What a project's settings say that the start of an import stands for. */
import { isBuiltin } from 'node:module';
import { baseName, isAtOrUnder, joinPath, parentOf, pathFrom } from '#shared/plan/names';
import { jsonStrings, unescapeJson } from '../json';
import type { Tree } from '../tree';

export interface Alias {
  /** What is written, with at most one `*`. */
  key: string;
  /** What it stands for: a folder and a pattern in it, or without a `*` the whole path and ''. */
  folder: string;
  pattern: string;
  /** No setting names the folder, so the alias does not follow it to another place. */
  isFixed?: boolean;
}

interface Setting {
  keys: (string | number)[];
  value: string;
  /** The folder of the file that holds it. */
  folder: string;
}

const settingsAt = (file: string, tree: Tree): Setting[] =>
  jsonStrings(tree.textOf(file)).map(({ keys, raw }) => ({ keys, value: unescapeJson(raw), folder: parentOf(file) }));

const under = (settings: readonly Setting[], ...keys: string[]): Setting[] =>
  settings.filter((setting) => keys.every((key, at) => setting.keys[at] === key));

/** The first of these files in a folder or one above it. */
function nearest(tree: Tree, folder: string, names: readonly string[]): string | undefined {
  for (let at = folder; ; at = parentOf(at)) {
    const file = names.map((name) => tree.findFile(at, name)).find(Boolean);
    if (file !== undefined || parentOf(at) === at) return file;
  }
}

function aliasOf(key: string, from: string, target: string): Alias {
  const [, folder = '', pattern = ''] = /^([^*]*\/|)([^/*]*\*.*)$/.exec(target) ?? ['', target];
  return { key, folder: pathFrom(target.startsWith('/') ? '/' : from, folder.split('/')), pattern };
}

function configAt(tree: Tree, path: string): string | undefined {
  const name = baseName(path);
  return tree.findFile(parentOf(path), name) ?? tree.findFile(parentOf(path), `${name}.json`) ?? tree.findFile(path, 'tsconfig.json');
}

/** A file's settings and then those that it extends, strongest first. One that is missing, as in a fresh checkout, is passed over. */
function withExtended(file: string, tree: Tree, seen = new Set<string>()): Setting[][] {
  if (seen.has(file)) return [];
  seen.add(file);
  const own = tree.once(settingsAt, file);
  const extended = under(own, 'extends').flatMap(({ value, folder }) => {
    if (value.startsWith('.')) return configAt(tree, pathFrom(folder, value.split('/'))) ?? [];
    for (let at = folder; ; at = parentOf(at)) {
      const found = configAt(tree, joinPath(at, `node_modules/${value}`));
      if (found !== undefined || parentOf(at) === at) return found ?? [];
    }
  });
  return [own, ...extended.reverse().flatMap((base) => withExtended(base, tree, seen))];
}

function projectAt(file: string, tree: Tree): { aliases: Alias[]; includes: string[] } {
  const layers = withExtended(file, tree);
  const strongest = (...keys: string[]): Setting[] => layers.map((layer) => under(layer, ...keys)).find(({ length }) => length > 0) ?? [];
  const aliasIn = (key: string, { value, folder }: Setting, from = folder): Alias =>
    aliasOf(key, value.startsWith('${configDir}') ? parentOf(file) : from, value.replace('${configDir}', '.'));
  const [baseUrl] = strongest('compilerOptions', 'baseUrl').map((setting) => aliasIn('*', { ...setting, value: `${setting.value}/*` }));
  const paths = strongest('compilerOptions', 'paths').map((setting) => aliasIn(String(setting.keys[2]), setting, baseUrl?.folder));
  const includes = strongest('include').map((setting) => aliasIn('', setting).folder);
  return {
    aliases: [...paths.sort(closestFirst), ...(baseUrl ? [baseUrl] : [])],
    includes: includes.length > 0 ? includes : [parentOf(file)],
  };
}

const closestFirst = (a: Alias, b: Alias): number => (b.key.indexOf('*') >>> 0) - (a.key.indexOf('*') >>> 0);

/** A project that the nearest `tsconfig.json` refers to, and that includes the folder, comes before that file's own settings. */
function compilerAliases(folder: string, tree: Tree): Alias[] {
  const file = nearest(tree, folder, ['tsconfig.json', 'jsconfig.json']);
  if (file === undefined) return [];
  const referred = under(tree.once(settingsAt, file), 'references')
    .flatMap(({ value, folder: from }) => configAt(tree, pathFrom(from, value.split('/'))) ?? [])
    .map((other) => tree.once(projectAt, other))
    .filter(({ includes }) => includes.some((included) => isAtOrUnder(included, folder)));
  return [...referred, tree.once(projectAt, file)].flatMap(({ aliases }) => aliases);
}

const packageSettings = (folder: string, tree: Tree): Setting[] => {
  const file = nearest(tree, folder, ['package.json']);
  return file === undefined ? [] : tree.once(settingsAt, file);
};

/** The aliases that hold in a folder, in the order in which they are tried. Ask through `tree.once`. */
export function aliasesIn(folder: string, tree: Tree): Alias[] {
  const imports = under(tree.once(packageSettings, folder), 'imports')
    .filter(({ value }) => value.startsWith('./'))
    .map(({ keys, value, folder: from }) => aliasOf(String(keys[1]), from, value));
  const kit =
    nearest(tree, folder, ['svelte.config.js', 'svelte.config.ts']) ??
    under(tree.once(packageSettings, folder), 'devDependencies', '@sveltejs/kit').map((setting) =>
      joinPath(setting.folder, 'package.json'),
    )[0];
  const library =
    kit === undefined ? [] : ['', '/*'].map((end) => ({ ...aliasOf(`$lib${end}`, parentOf(kit), `src/lib${end}`), isFixed: true }));
  return [...imports.sort(closestFirst), ...library, ...compilerAliases(folder, tree)];
}

/** Whether a name is that of a package itself. `firebase` then does not mean a `firebase.json` that lies in the `baseUrl`. */
export const namesPackage = (name: string, folder: string, tree: Tree): boolean =>
  isBuiltin(name) || tree.once(packageSettings, folder).some(({ keys }) => keys[1] === name && /dependencies$/i.test(String(keys[0])));
