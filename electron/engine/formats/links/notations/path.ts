/** Paths and web addresses, which name each folder and the file in full. */
import { baseName, isDots, parentOf, pathUnder } from '#shared/plan/names';
import type { Reference } from '../reference';
import { isUntouched, namesTo, walk, type Link, type Way } from '../route';
import type { Tree } from '../tree';

const INDEX_PAGES = ['index.html', 'index.htm'];

/** A site's top is the given folder, or one on the way from there to the page. The outermost comes first. */
export function topsOf(referrer: string, tree: Tree): string[] {
  const root = tree.rootOf(referrer);
  const tops: string[] = [];
  for (let top = parentOf(referrer); pathUnder(root, top) !== null; top = parentOf(top)) tops.unshift(top);
  return [root, ...tops];
}

/** The folders from which it may start, likeliest first, each with the count of names that say so. */
function startsOf({ names, notation }: Reference, referrer: string, folder: string, tree: Tree): [string, number][] {
  const [first = '', second] = names;
  if (notation === 'path' && /^[a-z]:$/i.test(first) && second !== undefined) return [[`${first.toUpperCase()}/`, 1]];
  if (first !== '') return [[folder, 0]];
  if (notation === 'path' && second === '') {
    // Only the share that holds the given folder is asked.
    const share = names.slice(0, 4).join('/');
    return pathUnder(share.toLowerCase(), referrer.toLowerCase()) === null ? [] : [[referrer.slice(0, share.length), 4]];
  }
  if (notation === 'path') return [['/', 1]];
  return topsOf(referrer, tree).map((top) => [top, 1]);
}

/** `origin` is the file that holds the link, or the folder that its page names as the base. */
export function linkFrom(reference: Reference, origin: string, [from, rootNames]: [string, number], tree: Tree): Link | null {
  const { names, notation } = reference;
  const last = names.at(-1) ?? '';
  const toLast = isDots(last) ? null : walk(tree, from, names.slice(0, -1), rootNames);
  const file = toLast ? tree.findFile(toLast.end, last) : undefined;
  const way: Way | null = file === undefined ? walk(tree, from, names, rootNames) : toLast;
  if (!way) return null;
  const index =
    file === undefined && notation !== 'path' ? INDEX_PAGES.map((name) => tree.findFile(way.end, name)).find(Boolean) : undefined;
  const target = file ?? index ?? way.end;
  return {
    reference,
    target,
    namesAfter(moved) {
      if (isUntouched(way, [origin, target], moved)) return null;
      const now = moved.after(target);
      const namesFile = file !== undefined || (index !== undefined && !INDEX_PAGES.includes(baseName(now)));
      const leaf = !namesFile ? null : file !== undefined && baseName(now) === baseName(file) ? names.length - 1 : baseName(now);
      const start = reference.base ? moved.after(origin) : parentOf(moved.after(origin));
      return namesTo(way, { start, goal: target === way.end ? now : parentOf(now), leaf }, moved);
    },
  };
}

export function followPath(reference: Reference, referrer: string, tree: Tree): Link | null {
  const { base } = reference;
  const baseStart = base && startsOf({ ...reference, names: [...base, '.'], notation: 'url' }, referrer, parentOf(referrer), tree)[0];
  const folder = base && baseStart ? walk(tree, baseStart[0], base, baseStart[1])?.end : parentOf(referrer);
  if (folder === undefined) return null;
  for (const start of startsOf(reference, referrer, folder, tree)) {
    const link = linkFrom(reference, base ? folder : referrer, start, tree);
    if (link) return link;
  }
  return null;
}
