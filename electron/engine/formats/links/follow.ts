import { followModule } from './notations/module';
import { followPath } from './notations/path';
import { followPython } from './notations/python';
import { followSheet } from './notations/sheet';
import { followAddress, followFromVault, followRoute } from './notations/site';
import { followWiki } from './notations/wiki';
import { segmentsOf, spell, Unsayable, type Reference } from './reference';
import type { Link } from './route';
import type { MovedTree, Tree } from './tree';

const NOTATIONS = {
  url: followAddress,
  route: followRoute,
  path: followPath,
  module: followModule,
  sheet: followSheet,
  wiki: followWiki,
  vault: followFromVault,
  python: followPython,
};

/** The references that lead to something, in order. The others were broken already, and stay as they are. */
export function follow(references: readonly Reference[], referrer: string, tree: Tree): Link[] {
  const links: Link[] = [];
  for (const reference of [...references].sort((a, b) => a.start - b.start)) {
    const link = reference.start >= (links.at(-1)?.reference.end ?? 0) && NOTATIONS[reference.notation](reference, referrer, tree);
    if (link) links.push(link);
  }
  return links;
}

function changedNames(link: Link, moved: MovedTree): (string | number)[] | null {
  const names = link.namesAfter(moved);
  const old = link.reference.names;
  return names?.length === old.length && names.every((name, at) => name === at || name === old[at]) ? null : names;
}

export const breaks = (link: Link, moved: MovedTree): boolean => changedNames(link, moved) !== null;

/** How a link must be written after the batch. Throws an `Unsayable`. */
export function mendedText(link: Link, moved: MovedTree, asciiOnly: boolean): string {
  const { reference } = link;
  const segments = segmentsOf(reference);
  const names = changedNames(link, moved);
  if (!names) return reference.written;
  const objection = link.objection?.(moved);
  if (objection) throw new Unsayable(objection);
  const text = names
    .map((name) => (typeof name === 'number' ? segments[name] : spell(name, reference, asciiOnly)))
    .join(reference.separator);
  return reference.spelling.quotesSpaces && text.includes(' ') ? `"${text}"` : text;
}
