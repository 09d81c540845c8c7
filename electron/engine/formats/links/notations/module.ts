/** Imports, which may leave out an extension or an index file, or say `.js` for `.ts`. */
import { baseName, isDots, joinPath, parentOf, pathFrom } from '#shared/plan/names';
import type { Reference } from '../reference';
import { isUntouched, namesTo, walk, type Link } from '../route';
import type { Tree } from '../tree';
import { aliasesIn, namesPackage } from './aliases';
import { followSought } from './sought';

type Files = Pick<Tree, 'findFile'>;

const TYPED = ['.ts', '.tsx'];
const UNTYPED = ['.js', '.jsx'];
const OTHERS = ['.d.ts', '.mts', '.mjs', '.cts', '.cjs', '.json', '.vue', '.svelte'];
/** What a source's extension becomes when it is compiled, which is what an import may name. */
const COMPILED: [string, string][] = [
  ['.d.ts', '.js'],
  ['.d.mts', '.mjs'],
  ['.d.cts', '.cjs'],
  ['.ts', '.js'],
  ['.tsx', '.js'],
  ['.tsx', '.jsx'],
  ['.mts', '.mjs'],
  ['.cts', '.cjs'],
];

const isTyped = (name: string): boolean => /\.(?:[cm]?tsx?|vue|svelte|astro)$/i.test(name);
const swap = (name: string, from: string, to: string): string[] => (name.endsWith(from) ? [name.slice(0, -from.length) + to] : []);

/** The file that a last name means in a folder. TypeScript looks for its own sources first. */
function fileFor(files: Files, folder: string, leaf: string, typed: boolean): string | undefined {
  const sources = COMPILED.flatMap(([source, compiled]) => swap(leaf, compiled, source));
  const preferred = typed ? sources.filter((name) => !/\.d\.\w+$/.test(name)) : [];
  const endings = [...(typed ? [...TYPED, ...UNTYPED] : [...UNTYPED, ...TYPED]), ...OTHERS];
  for (const name of [...preferred, leaf, ...sources, ...endings.map((ending) => leaf + ending)]) {
    const file = files.findFile(folder, name);
    if (file !== undefined) return file;
  }
  return undefined;
}

/** What names mean, taken as they stand. */
function moduleAt(files: Files, from: string, names: readonly string[], typed: boolean): string | undefined {
  const path = pathFrom(from, names);
  const file = isDots(names.at(-1) ?? '') ? undefined : fileFor(files, parentOf(path), baseName(path), typed);
  return file ?? fileFor(files, path, 'index', typed);
}

/** The last names that could mean a file, in the style of `written`, best first. */
function leavesFor(name: string, style: 'bare' | 'compiled' | 'whole', written: string): string[] {
  const compiled = COMPILED.flatMap(([source, ending]) => swap(name, source, ending)).filter((leaf) => !/\.d\.\w+$/.test(leaf));
  compiled.sort((a, b) => Number(b.slice(-4) === written.slice(-4)) - Number(a.slice(-4) === written.slice(-4)));
  const bare = [...OTHERS, ...TYPED, ...UNTYPED].flatMap((ending) => swap(name, ending, ''));
  return style === 'whole' ? [name] : style === 'compiled' ? [...compiled, name] : [...bare, ...compiled, name];
}

/** The style in which a last name means a file. There is none where it names a folder with an index. */
function styleOf(file: string | undefined, last: string, typed: boolean): 'bare' | 'compiled' | 'whole' {
  if (file === undefined) return 'bare';
  const name = baseName(file);
  if (name.length === last.length && name.slice(-3) === last.slice(-3)) return typed && /\.[cm]?jsx?$/.test(last) ? 'compiled' : 'whole';
  return name.toLowerCase().startsWith(`${last.toLowerCase()}.`) ? 'bare' : 'compiled';
}

function followAliased(reference: Reference, referrer: string, tree: Tree): Link | null {
  const [folder, typed] = [parentOf(referrer), isTyped(referrer)];
  const link = followSought(reference, referrer, tree, tree.once(aliasesIn, folder), {
    fileAt: (files, path) => moduleAt(files, parentOf(path), [baseName(path)], typed),
    pathsFor(now, was, asked) {
      const isIndex = parentOf(was) === asked;
      const leaves = leavesFor(baseName(now), styleOf(isIndex ? undefined : was, baseName(asked), typed), asked);
      return [...(isIndex ? [parentOf(now)] : []), ...leaves.map((leaf) => joinPath(parentOf(now), leaf))];
    },
  });
  return link && !namesPackage(reference.written, folder, tree) ? link : null;
}

export function followModule(reference: Reference, referrer: string, tree: Tree): Link | null {
  const { names, base } = reference;
  const needsDot = names[0] === '.' || names[0] === '..';
  if (!needsDot && !base) return followAliased(reference, referrer, tree);
  const from = walk(tree, parentOf(referrer), base ?? [])?.end;
  if (from === undefined || names[0] === '') return null;
  const last = names.at(-1) ?? '';
  const toLast = isDots(last) ? null : walk(tree, from, names.slice(0, -1));
  const file = toLast ? fileFor(tree, toLast.end, last, isTyped(referrer)) : undefined;
  const way = file === undefined ? walk(tree, from, names) : toLast;
  if (!way) return null;
  const module = file ?? fileFor(tree, way.end, 'index', isTyped(referrer));
  if (module === undefined && tree.findFile(way.end, 'package.json') === undefined) return null;
  const target = module ?? way.end;

  return {
    reference,
    target,
    namesAfter(moved) {
      const [now, typed] = [moved.after(target), isTyped(moved.after(referrer))];
      const start = base?.length ? moved.after(from) : parentOf(moved.after(referrer));
      // A file that arrives beside a folder can take over an import that nothing else touches.
      if ((file !== undefined || module === undefined) && isUntouched(way, [referrer, target], moved)) return null;
      if (module === undefined) return namesTo(way, { start, goal: now, leaf: null, needsDot }, moved);
      if (
        moduleAt(moved, start, names, typed) === now ||
        (isUntouched(way, [referrer, target], moved) && !moduleAt(moved, start, names, typed))
      )
        return null;
      const goal = parentOf(now);
      const keepsIndex = fileFor(moved, goal, 'index', typed) === now && !fileFor(moved, parentOf(goal), baseName(goal), typed);
      if (file === undefined && keepsIndex) return namesTo(way, { start, goal, leaf: null, needsDot }, moved);
      const leaf =
        leavesFor(baseName(now), styleOf(file, last, typed), last).find((name) => fileFor(moved, goal, name, typed) === now) ??
        baseName(now);
      return namesTo(way, { start, goal, leaf: leaf === last ? names.length - 1 : leaf, needsDot }, moved);
    },
  };
}
