/** Python's dotted names. A module that gets another name keeps its old one in the importing file, with `as`. */
import { baseName, isAtOrUnder, joinPath, parentOf, pathFrom, pathUnder } from '#shared/plan/names';
import { withChanges } from '../../patch/text-changes';
import { dotted, NAME } from '../python-code';
import { Unsayable, type PythonName, type PythonUse, type Reference } from '../reference';
import { shortestWay, type Link } from '../route';
import type { MovedTree, Tree } from '../tree';
import { aboveItsPackages, isPackage, modulesNamed, pathOfModule, rootsOf, submoduleOf, type Module } from './python-modules';

const KEYWORDS = `False None True and as assert async await break class continue def del elif else except finally for from global if import
  in is lambda nonlocal not or pass raise return try while with yield`.split(/\s+/);
const IDENTIFIER = new RegExp(`^(?!(?:${KEYWORDS.join('|')})$)${NAME}$`, 'u');

/** How a stretch of the statement must read. `binds` is for one that makes a local name. */
interface Part {
  start: number;
  end: number;
  text: string;
  binds?: (local: string) => string;
}

/** A name as a file has it, and the folder from which it starts. */
interface Naming {
  name: string;
  root: string;
  referrer: string;
}

const isSource = ({ target, folder }: Module): boolean => target !== folder;
const called = (name: string, local: string): string => (name === local ? name : `${name} as ${local}`);

function pathAfter(module: Module, { after }: MovedTree): string {
  const now = after(module.target);
  if (isSource(module) && pathOfModule(now) === now)
    throw new Unsayable(`It imports a module that Python would not find as ${baseName(now)}.`);
  return pathOfModule(now);
}

function joined(names: readonly string[]): string {
  const bad = names.find((name) => !IDENTIFIER.test(name));
  if (bad !== undefined) throw new Unsayable(`Its import cannot be mended, since “${bad}” is no name that Python can import.`);
  return names.join('.');
}

/** How a file names a module's path after the batch, in the way that it did before where it can. It is '' for a root itself. */
function nameAfter(path: string, { name, root, referrer }: Naming, moved: MovedTree): string {
  const folder = parentOf(moved.after(referrer));
  if (name.startsWith('.')) {
    const dots = name.search(/[^.]|$/);
    if (pathFrom(folder, [...Array<string>(dots - 1).fill('..'), ...name.slice(dots).split('.')]) === path) return name;
    const way = shortestWay(folder, path);
    const ups = way.filter((step) => step === '..').length;
    const top = way.slice(0, ups).reduce(parentOf, folder);
    if (isPackage(moved, top) || !isPackage(moved.tree, root)) return '.'.repeat(ups + 1) + joined(way.slice(ups));
  }
  const roots = rootsOf(moved, folder, moved.tree.rootOf(referrer));
  const wasRoot = name.startsWith('.') ? aboveItsPackages(moved, parentOf(path)) : moved.after(root);
  if ([wasRoot, ...roots].some((any) => pathUnder(any, path) === name.replaceAll('.', '/'))) return name;
  const likeliest = [...(root === parentOf(referrer) ? [folder] : []), ...(/^src\b/.test(name) ? [] : [joinPath(wasRoot, 'src')]), wasRoot];
  const start = [...likeliest, ...roots].find((any) => isAtOrUnder(any, path)) ?? aboveItsPackages(moved, parentOf(path));
  return joined(pathUnder(start, path)?.split('/') ?? []);
}

/** `files` are those whose moves can change the import. The first is its target. */
function linkOf(reference: Reference, files: [string, ...string[]], partsAfter: (moved: MovedTree) => Part[]): Link {
  const { written } = reference;
  const attempt = (moved: MovedTree): Part[] | Unsayable | null => {
    try {
      return files.every((path) => moved.after(path) === path) ? null : partsAfter(moved);
    } catch (error) {
      if (error instanceof Unsayable) return error;
      throw error;
    }
  };
  return {
    reference,
    target: files[0],
    namesAfter(moved) {
      const parts = attempt(moved);
      if (parts instanceof Unsayable) return [];
      return (
        parts && [
          withChanges(
            written,
            parts.map(({ start, end, text }) => ({ start, end, inserted: text })),
          ),
        ]
      );
    },
    objection(moved) {
      const parts = attempt(moved);
      return parts instanceof Unsayable ? parts.message : null;
    },
    parts: (moved) =>
      partsAfter(moved).map(({ start, end, text, binds }) => ({
        reference: {
          ...reference,
          start: reference.start + start,
          end: reference.start + end,
          written: written.slice(start, end),
          names: [written.slice(start, end)],
        },
        target: files[0],
        namesAfter: () => [text],
        keepingRuled: (ruled) => (binds && IDENTIFIER.test(ruled) ? binds(ruled) : text),
      })),
  };
}

type Follow<Form> = (reference: Reference, use: Extract<PythonUse, { form: Form }>, referrer: string, tree: Tree) => Link | null;

const followImport: Follow<'import'> = (reference, { module: name, hasAlias, keepsTop }, referrer, tree) => {
  // A folder without `__init__.py` counts only as part of a longer name: `import redis` does not mean a folder of its settings.
  const module = modulesNamed(name, referrer, tree).find((any) => isSource(any) || name.includes('.'));
  if (!module) return null;
  return linkOf(reference, [module.target, referrer], (moved) => {
    const now = nameAfter(pathAfter(module, moved), { name, root: module.root, referrer }, moved);
    const whole = { start: 0, end: name.length };
    if (!hasAlias && !name.includes('.')) return [{ ...whole, text: called(now, name), binds: (local) => called(now, local) }];
    const [[top = ''], [oldTop = '']] = [now.split('.'), name.split('.')];
    return [{ ...whole, text: keepsTop && top !== oldTop ? `${now}, ${top} as ${oldTop}` : now }];
  });
};

/** Where an item comes from after the batch, and its name there. */
interface Item extends PythonName {
  source: string;
  now: string;
}

const itemText = ({ now, name, alias }: Item): string => (alias ? `${now} as ${alias}` : called(now, name));

/** The items that go elsewhere get statements of their own. The others stay as they are laid out, with their comments. */
function split(written: string, items: Item[], { module, between }: Extract<PythonUse, { form: 'from' }>): string {
  const sources = [...new Set(items.map(({ source }) => source))];
  const kept = sources.includes(module.name) ? module.name : sources.find(Boolean);
  const statements = sources
    .filter((source) => source !== kept)
    .map(
      (source) =>
        `${source && `from ${source} `}import ${items
          .filter((item) => item.source === source)
          .map(itemText)
          .join(', ')}`,
    );
  if (kept === undefined) return statements.join(between);
  const changes = items.map((item) => {
    const comma = item.source === kept ? '' : (/^[ \t]*,[ \t]*(?:\r?\n[ \t]*(?=\w))?/.exec(written.slice(item.end))?.[0] ?? '');
    return { start: item.start, end: item.end + comma.length, inserted: item.source === kept ? itemText(item) : '' };
  });
  const rest = withChanges(written, [{ ...module, inserted: kept }, ...changes]);
  return [...statements, rest.replace(/,[\s\\]*$/, '').replace(/\n[ \t]*(?=\r?\n)/g, '')].join(between);
}

const followFrom: Follow<'from'> = (reference, use, referrer, tree) => {
  const { name } = use.module;
  for (const module of modulesNamed(name, referrer, tree)) {
    // What a package's own file binds cannot hide a submodule from that file's imports.
    const outer = module.target === referrer && module.folder ? { ...module, target: module.folder } : module;
    const inner = use.items.map((item) => submoduleOf(outer, item.name, tree));
    const [first, ...others] = [...inner, module].flatMap((any) => (any && (isSource(any) || name.startsWith('.')) ? [any.target] : []));
    if (first === undefined) continue;
    return linkOf(reference, [first, ...others, referrer], (moved) => {
      const items = use.items.map((item, at): Item => {
        const path = pathAfter(inner[at] ?? module, moved);
        const source = nameAfter(inner[at] ? parentOf(path) : path, { name, root: module.root, referrer }, moved);
        return { ...item, source, now: inner[at] ? joined([baseName(path)]) : item.name };
      });
      const source = items[0]?.source ?? name;
      if (source === '' || items.some((item) => item.source !== source))
        return [{ start: 0, end: reference.written.length, text: split(reference.written, items, use) }];
      const parts = items.flatMap(({ start, name: old, alias, now }, at): Part[] => {
        const stretch = { start, end: start + old.length };
        return !inner[at]
          ? []
          : alias
            ? [{ ...stretch, text: now }]
            : [{ ...stretch, text: called(now, old), binds: (local) => called(now, local) }];
      });
      return [{ ...use.module, text: source }, ...parts];
    });
  }
  return null;
};

/** The module that a local name stands for, if what was imported under it is one. */
function moduleBound(name: string, referrer: string, tree: Tree): Module | undefined {
  const [, outerName = '', last = ''] = /^(\.+|.*(?=\.)|)\.?([^.]*)$/.exec(name) ?? [];
  if (outerName === '' || last === '') return modulesNamed(name, referrer, tree)[0];
  return modulesNamed(outerName, referrer, tree)
    .map((outer) => submoduleOf(outer, last, tree))
    .find(Boolean);
}

const followAttributes: Follow<'attributes'> = (reference, use, referrer, tree) => {
  const names = reference.written.split('.');
  const tops = use.module === '' ? modulesNamed(names[0] ?? '', referrer, tree) : [];
  const top = tops.find(isSource) ?? tops[0];
  const outer = use.module === '' ? top : moduleBound(use.module, referrer, tree);
  if (!outer) return null;
  let [module, count] = [outer, top ? 1 : 0];
  for (const name of names.slice(count)) {
    const inner = submoduleOf(module, name, tree);
    if (!inner) break;
    [module, count] = [inner, count + 1];
  }
  if (count === 0 || !isSource(module)) return null;
  const name = names.slice(0, count).join('.');
  return linkOf(reference, [module.target, outer.target, referrer], (moved) => {
    const path = pathAfter(module, moved);
    if (top) return [{ start: 0, end: name.length, text: nameAfter(path, { name, root: top.root, referrer }, moved) }];
    const way = pathUnder(pathAfter(outer, moved), path);
    if (way === null) throw new Unsayable(`It uses ${dotted(use.module, name)} through its package, which that module would leave.`);
    return [{ start: 0, end: name.length, text: joined(way.split('/')) }];
  });
};

export function followPython(reference: Reference, referrer: string, tree: Tree): Link | null {
  const use = reference.python;
  if (use?.form === 'import') return followImport(reference, use, referrer, tree);
  if (use?.form === 'from') return followFrom(reference, use, referrer, tree);
  return use ? followAttributes(reference, use, referrer, tree) : null;
}
