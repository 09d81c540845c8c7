/** Joins the changes that mend a file's links with those that the batch's own rules make to it. */
import { baseName } from '#shared/plan/names';
import { withChanges, type TextChange } from '../patch/text-changes';
import { breaks, follow, mendedText } from './follow';
import { referencesIn } from './read';
import { SCHEME, Unsayable, type Reference } from './reference';
import type { Link } from './route';
import type { MovedTree } from './tree';

export interface Mending {
  path: string;
  text: string;
  moved: MovedTree;
  /** The file's encoding may lack the letters of a new name. */
  asciiOnly: boolean;
}

/** One change for the link, less the folders at its start and the names at its end that stay. */
export function changeOf({ start, written }: Pick<Reference, 'start' | 'written'>, mended: string): TextChange {
  const [old, fresh] = [written, mended].map((text) => text.split(/(?<=\/)|(?=\/)/)) as [string[], string[]];
  const take = (side: 'shift' | 'pop', at: number): number => {
    let length = 0;
    while (old.length > 1 && fresh.length > 1 && old.at(at) === fresh.at(at)) length += (fresh[side](), old[side]()?.length ?? 0);
    return length;
  };
  const lead = take('shift', 0);
  return { start: start + lead, end: start + written.length - take('pop', -1), inserted: fresh.join('') };
}

/** A stretch in which links and a rule's changes overlap. */
interface Tangle {
  start: number;
  end: number;
  links: Link[];
  changes: TextChange[];
}

function tanglesOf(links: readonly Link[], changes: readonly TextChange[]): Tangle[] {
  const parts: Tangle[] = [
    ...links.map((link) => ({ start: link.reference.start, end: link.reference.end, links: [link], changes: [] })),
    ...changes.map((change) => ({ start: change.start, end: change.end, links: [], changes: [change] })),
  ];
  const tangles: Tangle[] = [];
  for (const part of parts.sort((a, b) => a.start - b.start)) {
    const last = tangles.at(-1);
    // Text that a rule adds at the end of a link is part of what it makes of the link.
    const isAppended = part.start === part.end && part.start === last?.links.at(-1)?.reference.end;
    if (!last || (part.start >= last.end && !isAppended)) tangles.push(part);
    else {
      last.end = Math.max(last.end, part.end);
      last.links.push(...part.links);
      last.changes.push(...part.changes);
    }
  }
  return tangles;
}

/** A rule that points a link at another file, or at the web, is obeyed. One that only guesses at the new name gives way. */
function settle(link: Link, ruled: string, rewritten: Link | undefined, { moved, asciiOnly }: Mending): string {
  const mend = (any: Link): string => mendedText(any, moved, asciiOnly);
  const mended = mend(link);
  if (ruled === '' || SCHEME.test(ruled) || ruled === mended) return ruled;
  if (link.keepingRuled) return link.keepingRuled(ruled, moved);
  return rewritten && baseName(rewritten.target) !== baseName(moved.after(link.target)) ? mend(rewritten) : mended;
}

/** `ruled` is what the rules make of the tangle, and `inside` has the references in that, with places from its start. */
function untangle({ start, end, links }: Tangle, ruled: string, inside: Reference[], mending: Mending): string {
  const { path, moved, asciiOnly } = mending;
  const rewritten = follow(inside, path, moved.tree);
  const linkWritten = (text: string): Link | undefined => rewritten.find(({ reference }) => reference.written === text);
  const [first] = links;
  if (first?.reference.start === start && first.reference.end === end) return settle(first, ruled, linkWritten(ruled), mending);
  const mend = (any: Link): string => mendedText(any, moved, asciiOnly);
  // Where the rule keeps as many links as there were, each stands for the one that was in its place.
  if (
    inside.length === links.length &&
    inside.every(({ notation }, at) => notation === links[at]?.reference.notation && notation !== 'python')
  ) {
    const paired = inside.flatMap((reference, at) => {
      const [link, { written }] = [links[at], reference];
      if (!link || links.some((any) => mend(any) === written && any.reference.written !== written)) return [];
      const same = links.find((any) => any.reference.written === written);
      return [changeOf(reference, same ? mend(same) : settle(link, written, linkWritten(written), mending))];
    });
    return withChanges(ruled, paired);
  }
  const isGuess = ({ target }: Link): boolean => links.some((old) => baseName(target) === baseName(moved.after(old.target)));
  const written = rewritten.map(({ reference }) => reference.written);
  if (written.join('\0') === links.map(mend).join('\0')) return ruled;
  const stale = rewritten.filter((other) => !isGuess(other) || links.some((old) => old.reference.written === other.reference.written));
  return withChanges(
    ruled,
    stale.map((other) => changeOf(other.reference, mend(other))),
  );
}

/** Each tangle, with the changes that it needs: the same list as its own, where the rules leave its links right. */
async function settled(links: readonly Link[], changes: readonly TextChange[], mending: Mending): Promise<[Tangle, TextChange[]][]> {
  const { path, text, moved, asciiOnly } = mending;
  const parts = links.flatMap((link) => {
    const objection = link.objection?.(moved);
    if (objection) throw new Unsayable(objection);
    return link.parts?.(moved) ?? [link];
  });
  const tangles = tanglesOf(parts, changes);
  const isTangled = tangles.some((tangle) => tangle.links.length > 0 && tangle.changes.length > 0);
  const references = isTangled ? await referencesIn(withChanges(text, changes), path).catch(() => []) : [];
  references.sort((a, b) => a.start - b.start);
  let [growth, next] = [0, 0];
  const changesFor = (tangle: Tangle): TextChange[] => {
    const { start, end } = tangle;
    if (tangle.changes.length === 0) {
      const broken = tangle.links.filter((link) => breaks(link, moved));
      return broken.length === 0 ? tangle.changes : broken.map((link) => changeOf(link.reference, mendedText(link, moved, asciiOnly)));
    }
    const ruled = withChanges(text, tangle.changes, start, end);
    const from = start + growth;
    growth += ruled.length - (end - start);
    if (tangle.links.length === 0) return tangle.changes;
    const inside: Reference[] = [];
    for (let reference = references[next]; reference && reference.end <= from + ruled.length; reference = references[++next]) {
      if (reference.start >= from) inside.push({ ...reference, start: reference.start - from, end: reference.end - from });
    }
    const right = untangle(tangle, ruled, inside, mending);
    const written = text.slice(start, end);
    return right === ruled ? tangle.changes : right === written ? [] : [changeOf({ start, written }, right)];
  };
  return tangles.map((tangle) => [tangle, changesFor(tangle)]);
}

/** `links` may include those that no move breaks, since a rule may. Throws an `Unsayable`. */
export async function mendLinks(links: readonly Link[], changes: readonly TextChange[], mending: Mending): Promise<TextChange[]> {
  return (await settled(links, changes, mending)).flatMap(([, needed]) => needed);
}

/** How many of the links are wrong once the rules have made their changes. Throws an `Unsayable`. */
export async function countUnmended(links: readonly Link[], changes: readonly TextChange[], mending: Mending): Promise<number> {
  const all = await settled(links, changes, mending);
  return all.reduce((count, [tangle, needed]) => count + (needed === tangle.changes ? 0 : tangle.links.length), 0);
}
