/** What an address may mean besides a path: a page of a site, a file that is served from a public folder, an alias or a vault's note. */
import { baseName, isDots, joinPath, parentOf, pathUnder } from '#shared/plan/names';
import type { Reference } from '../reference';
import { namesTo, walk, type Link } from '../route';
import type { Tree } from '../tree';
import { aliasesIn } from './aliases';
import { followPath, linkFrom, topsOf } from './path';
import { followSought, type Lookup } from './sought';
import { followWiki, vaultOf } from './wiki';

const PUBLIC_FOLDERS = ['public', 'static', '.vuepress/public'];
const PAGE_ENDINGS = ['.md', '.mdx', '.html'];
const PAGE = /\.(?:mdx?|html)$/;
const FOLDER_PAGES = ['index.md', 'index.mdx', 'index.html', 'README.md', '_index.md'];
const WHOLE_NAMES: Lookup = { fileAt: (files, path) => files.findFile(parentOf(path), baseName(path)), pathsFor: (now) => [now] };

/** Front matter can give a page an address, or the last part of one, that does not depend on its file's name. */
function ownAddressOf(page: string, tree: Tree): 'whole' | 'last' | null {
  const matter = /^(---|\+\+\+)\r?\n[^]*?\n\1/.exec(tree.textOf(page))?.[0] ?? '';
  if (/^(?:permalink|url|slug)[ \t]*[:=][ \t]*["']?\//m.test(matter)) return 'whole';
  return /^(?:slug|id)[ \t]*[:=][ \t]*\S/m.test(matter) ? 'last' : null;
}

const asFolder = (page: string): string => page.replace(PAGE, '');

/** `guide/setup`, `guide/setup/` or `guide/setup.html` for `guide/setup.md`. `startOf` gives the folder from which a relative one starts. */
function pageFrom(reference: Reference, referrer: string, tree: Tree, from: string, startOf = parentOf): Link | null {
  const hasSlash = reference.names.at(-1) === '';
  const names = hasSlash ? reference.names.slice(0, -1) : reference.names;
  const last = names.at(-1) ?? '';
  const way = isDots(last) ? null : walk(tree, from, names.slice(0, -1), names[0] === '' ? 1 : 0);
  const stem = last.replace(/\.html$/, '');
  const target = way && PAGE_ENDINGS.map((ending) => tree.findFile(way.end, stem + ending)).find(Boolean);
  if (!way || !target) return null;
  return {
    reference,
    target,
    namesAfter(moved) {
      const now = moved.after(target);
      if (now === target && moved.after(referrer) === referrer) return null;
      const ownAddress = tree.once(ownAddressOf, target);
      if (ownAddress === 'whole') return null;
      const start = startOf(moved.after(referrer));
      // A page that becomes its folder's index keeps its address.
      const page = /\/index\.\w+$/.test(now) && stem === last && stem !== 'index' ? parentOf(now) : asFolder(now);
      const name = PAGE.test(now) ? baseName(page) + last.slice(stem.length) : baseName(now);
      const leaf = ownAddress || name === last ? names.length - 1 : name;
      return [...namesTo(way, { start, goal: parentOf(page), leaf }, moved), ...(hasSlash ? [''] : [])];
    },
  };
}

const isFile = ({ target }: Link, tree: Tree): boolean => tree.findFile(parentOf(target), baseName(target)) !== undefined;

function firstOf<Start>(starts: readonly Start[], linkOf: (start: Start) => Link | null): Link | null {
  for (const start of starts) {
    const link = linkOf(start);
    if (link) return link;
  }
  return null;
}

/** Looks for an address that begins with a slash in these folders, under each folder that may be the site's top. */
function servedFrom(folders: readonly string[], reference: Reference, referrer: string, tree: Tree): Link | null {
  if (reference.names[0] !== '' || reference.names.every(isDots)) return null;
  const starts = topsOf(referrer, tree)
    .reverse()
    .flatMap((top) => folders.map((folder) => joinPath(top, folder)));
  return firstOf(starts, (start) => linkFrom(reference, referrer, [start, 1], tree));
}

function followPage(reference: Reference, referrer: string, tree: Tree): Link | null {
  const [first] = reference.names;
  if (first === '') return firstOf(topsOf(referrer, tree), (top) => pageFrom(reference, referrer, tree, top));
  const page = pageFrom(reference, referrer, tree, parentOf(referrer));
  // Hugo and MkDocs serve each page as a folder, from which `../setup/` leads to the page beside it.
  const isServedAsFolder =
    first === '..' && reference.names.at(-1) === '' && !FOLDER_PAGES.includes(baseName(referrer)) && /\.mdx?$/.test(referrer);
  return page ?? (isServedAsFolder ? pageFrom(reference, referrer, tree, asFolder(referrer), asFolder) : null);
}

/** A link to a folder stays one while the folder has a page of its own. If its `index.md` gets another name, the link names that page. */
function withIndex(link: Link, tree: Tree, referrer: string): Link {
  const { reference, target } = link;
  const index = ['index.md', 'index.mdx'].map((name) => tree.findFile(target, name)).find(Boolean);
  if (index === undefined || !/\.mdx?$/.test(referrer)) return link;
  return {
    ...link,
    namesAfter(moved) {
      const [names, now] = [link.namesAfter(moved), moved.after(index)];
      if (parentOf(now) !== moved.after(target) || /^(?:_?index|readme)\./i.test(baseName(now))) return names;
      const folder = names ?? reference.names.map((name, at) => (name === '' ? '' : at));
      return [...(folder.at(-1) === '' ? folder.slice(0, -1) : folder), asFolder(baseName(now))];
    },
  };
}

export function followAddress(reference: Reference, referrer: string, tree: Tree): Link | null {
  const path = followPath(reference, referrer, tree);
  if (reference.base || (path && isFile(path, tree))) return path;
  if (path) {
    const hasOwnPage = FOLDER_PAGES.some((name) => tree.findFile(path.target, name));
    const isMeant = hasOwnPage || (reference.names.at(-1) === '' && reference.names[0] !== '');
    return (isMeant ? null : followPage(reference, referrer, tree)) ?? withIndex(path, tree, referrer);
  }
  const isBare = !reference.names.some(isDots);
  if (isBare && tree.once(vaultOf, parentOf(referrer)) !== null) return followWiki(reference, referrer, tree);
  const aliased = (): Link | null =>
    followSought(
      reference,
      referrer,
      tree,
      tree.once(aliasesIn, parentOf(referrer)).filter(({ key }) => key !== '*'),
      WHOLE_NAMES,
    );
  return servedFrom(PUBLIC_FOLDERS, reference, referrer, tree) ?? followPage(reference, referrer, tree) ?? (isBare ? aliased() : null);
}

/** A component's link is resolved by the browser, from whichever page shows the component. So only one from the site's top is followed. */
export function followRoute(reference: Reference, referrer: string, tree: Tree): Link | null {
  const link = servedFrom([...PUBLIC_FOLDERS, 'src/routes'], reference, referrer, tree);
  const path = link || reference.names[0] !== '' ? null : followPath(reference, referrer, tree);
  return link ?? (path && isFile(path, tree) ? path : null);
}

/** A canvas names a file from the top of its vault. Without an `.obsidian` folder, that is the first folder from which the file is found. */
export function followFromVault(reference: Reference, referrer: string, tree: Tree): Link | null {
  const vault = tree.once(vaultOf, parentOf(referrer));
  return firstOf(vault === null ? topsOf(referrer, tree) : [vault], (top) => {
    const way = walk(tree, top, reference.names.slice(0, -1));
    const target = way && tree.findFile(way.end, reference.names.at(-1) ?? '');
    if (!target) return null;
    return {
      reference,
      target,
      namesAfter(moved) {
        const [now, start] = [moved.after(target), moved.after(top)];
        if (now === target && start === top) return null;
        return pathUnder(start, now)?.split('/') ?? namesTo(way, { start, goal: parentOf(now), leaf: baseName(now) }, moved);
      },
    };
  });
}
