/** Relative imports, which may leave out an extension or an index file, or say `.js` for `.ts`. */
import { baseName, joinPath, parentOf } from '#shared/plan/names';
import type { Reference } from '../reference';
import { isDots, isUntouched, namesTo, walk, type Link } from '../route';
import type { Tree } from '../tree';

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

const isTyped = (name: string): boolean => /\.(?:[cm]?tsx?|vue|svelte)$/i.test(name);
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
  const path = names.reduce((at, name) => (name === '..' ? parentOf(at) : isDots(name) ? at : joinPath(at, name)), from);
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

export function followModule(reference: Reference, referrer: string, tree: Tree): Link | null {
  const { names } = reference;
  const last = names.at(-1) ?? '';
  const toLast = isDots(last) ? null : walk(tree, parentOf(referrer), names.slice(0, -1));
  const file = toLast ? fileFor(tree, toLast.end, last, isTyped(referrer)) : undefined;
  const way = file === undefined ? walk(tree, parentOf(referrer), names) : toLast;
  if (!way) return null;
  const module = file ?? fileFor(tree, way.end, 'index', isTyped(referrer));
  if (module === undefined && tree.findFile(way.end, 'package.json') === undefined) return null;
  const target = module ?? way.end;
  const isWhole = file !== undefined && baseName(file).length === last.length && baseName(file).slice(-3) === last.slice(-3);
  const isBare = file === undefined || (!isWhole && baseName(file).toLowerCase().startsWith(`${last.toLowerCase()}.`));

  return {
    reference,
    target,
    namesAfter(moved) {
      const [now, start, typed] = [moved.after(target), parentOf(moved.after(referrer)), isTyped(moved.after(referrer))];
      // A file that arrives beside a folder can take over an import that nothing else touches.
      if ((file !== undefined || module === undefined) && isUntouched(way, [referrer, target], moved)) return null;
      if (module === undefined) return namesTo(way, { start, goal: now, leaf: null, needsDot: true }, moved);
      if (
        moduleAt(moved, start, names, typed) === now ||
        (isUntouched(way, [referrer, target], moved) && !moduleAt(moved, start, names, typed))
      )
        return null;
      const goal = parentOf(now);
      const keepsIndex = fileFor(moved, goal, 'index', typed) === now && !fileFor(moved, parentOf(goal), baseName(goal), typed);
      if (file === undefined && keepsIndex) return namesTo(way, { start, goal, leaf: null, needsDot: true }, moved);
      const style = isBare ? 'bare' : isWhole && !(typed && /\.[cm]?jsx?$/.test(last)) ? 'whole' : 'compiled';
      const leaf = leavesFor(baseName(now), style, last).find((name) => fileFor(moved, goal, name, typed) === now) ?? baseName(now);
      return namesTo(way, { start, goal, leaf: leaf === last ? names.length - 1 : leaf, needsDot: true }, moved);
    },
  };
}
