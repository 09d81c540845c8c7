/** Wiki links, which name a note by the end of its path, in any case and without `.md`. */
import { baseName, inAnyCase, isDots, joinPath, parentOf, pathUnder } from '#shared/plan/names';
import type { NameIndex } from '../name-index';
import type { Reference } from '../reference';
import type { Link } from '../route';
import type { Tree } from '../tree';
import { followPath } from './path';

const NOTE = '.md';

/** Of several files that fit, the one beside the note or at the top is meant. Otherwise nobody can say which. */
function fileNamed(index: NameIndex, names: readonly string[], folder: string, root: string): string | undefined {
  for (const path of [names.join('/') + NOTE, names.join('/')]) {
    const fitting = index.endingWith(path, root);
    if (fitting?.files.length === 1) return fitting.files[0];
    if (fitting) return fitting.at(joinPath(folder, path)) ?? fitting.at(joinPath(root, path));
  }
  return undefined;
}

/** The folder with Obsidian's settings that a folder lies in, if any. Ask through `tree.once`. */
export function vaultOf(folder: string, tree: Tree): string | null {
  if (tree.find(folder, '.obsidian')) return folder;
  return parentOf(folder) === folder ? null : tree.once(vaultOf, parentOf(folder));
}

const withoutEnding = (name: string): string => (name.toLowerCase().endsWith(NOTE) ? name.slice(0, -NOTE.length) : name);

/** One that begins with a dot or a slash is a path like any other, but for its ending. */
function followAsPath(reference: Reference, referrer: string, tree: Tree): Link | null {
  const asUrl = { ...reference, notation: 'url' } as const;
  const note = followPath({ ...asUrl, names: [...reference.names.slice(0, -1), `${reference.names.at(-1)}${NOTE}`] }, referrer, tree);
  if (!note) return followPath(asUrl, referrer, tree);
  const bare = (name: string | number, at: number, all: unknown[]): string | number =>
    typeof name === 'string' && at === all.length - 1 ? withoutEnding(name) : name;
  return { ...note, namesAfter: (moved) => note.namesAfter(moved)?.map(bare) ?? null };
}

export function followWiki(reference: Reference, referrer: string, tree: Tree): Link | null {
  const { names } = reference;
  if (names.some(isDots)) return followAsPath(reference, referrer, tree);
  const root = tree.once(vaultOf, parentOf(referrer)) ?? tree.rootOf(referrer);
  const target = fileNamed(tree.names, names, parentOf(referrer), root);
  if (target === undefined) return null;
  const isBare = inAnyCase(baseName(target)) !== inAnyCase(names.at(-1) ?? '');
  const namesOf = (path: string, top: string): string[] =>
    (pathUnder(top, path) ?? path).replace(/[^/]*$/, (name) => (isBare ? withoutEnding(name) : name)).split('/');
  const old = namesOf(target, root);

  return {
    reference,
    target,
    namesAfter(moved) {
      const [now, top] = [moved.after(target), moved.after(root)];
      const all = namesOf(now, top);
      const leadsThere = (count: number): boolean =>
        fileNamed(moved.names, all.slice(-count), parentOf(moved.after(referrer)), top) === now;
      let count = names.length > 1 && names.length === old.length ? all.length : Math.min(names.length, all.length);
      while (count < all.length && pathUnder(top, now) !== null && !leadsThere(count)) count++;
      const spelt = new Map(old.slice(-names.length).map((name, at) => [name, at]));
      return all.slice(-count).map((name) => spelt.get(name) ?? name);
    },
  };
}
