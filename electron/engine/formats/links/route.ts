/** The way that a reference takes through folders, and the way that it must take after a batch. */
import { baseName, isAtOrUnder, isDots, parentOf, pathUnder } from '#shared/plan/names';
import type { Reference } from './reference';
import type { MovedTree, Tree } from './tree';

/** An entry, and the folder that it is or leads to. Text is `.`, `..` or the '' of a doubled or last separator. */
type Step = { path: string; folder: string } | string;

export interface Way {
  /** The folder from which it starts. */
  from: string;
  /** How many of the first names only say where it starts: none for a relative path. */
  rootNames: number;
  steps: Step[];
  /** The folder in which it ends. */
  end: string;
}

/** A reference that leads to something. */
export interface Link {
  reference: Reference;
  target: string;
  /** Its names after the batch. Null where they can stay; a name that can stay as it is written is given by its index. */
  namesAfter(moved: MovedTree): (string | number)[] | null;
  /** Why the language cannot name the target after the batch, if it cannot. */
  objection?(moved: MovedTree): string | null;
  /** For a whole statement: its stretches that name files, in order. A rule's changes to the rest of it then stand. */
  parts?(moved: MovedTree): Link[];
  /** For one that also declares a name, which a rule has changed wherever it is used: how it must be written then. */
  keepingRuled?(ruled: string, moved: MovedTree): string;
}

/** Follows names that are all folders. */
export function walk(tree: Tree, from: string, names: readonly string[], rootNames = 0): Way | null {
  const way: Way = { from, rootNames, steps: [], end: from };
  for (const name of names.slice(rootNames)) {
    if (isDots(name)) {
      way.steps.push(name);
      if (name === '..') way.end = parentOf(way.end);
      continue;
    }
    const found = tree.find(way.end, name);
    const folder = found && tree.folderBehind(found);
    if (!found || !folder) return null;
    way.steps.push({ path: found.path, folder });
    way.end = folder;
  }
  return way;
}

/** The same steps under their new names, if they still lead from `from` to `goal`. */
function retrace({ steps, rootNames }: Way, from: string, goal: string, { after }: MovedTree): (string | number)[] | null {
  let at = from;
  const names: (string | number)[] = [];
  for (const step of steps) {
    const index = rootNames + names.length;
    if (typeof step === 'string') {
      names.push(step);
      if (step === '..') at = parentOf(at);
      continue;
    }
    const now = after(step.path);
    if (parentOf(now) !== at) return null;
    names.push(baseName(now) === baseName(step.path) ? index : baseName(now));
    at = after(step.folder);
  }
  return at === goal ? names : null;
}

export function shortestWay(from: string, goal: string): string[] {
  const ups: string[] = [];
  for (let at = from; ; at = parentOf(at), ups.push('..')) {
    const down = at === goal ? '' : pathUnder(at, goal);
    if (down !== null) return down === '' ? ups : [...ups, ...down.split('/')];
    // Another drive.
    if (parentOf(at) === at) return goal.split('/');
  }
}

export interface Destination {
  /** The folder that holds the file with the link, or its base, after the batch. */
  start: string;
  goal: string;
  /** The last name, if it names more than the folder. */
  leaf: string | number | null;
  /** A path to a module must begin with a dot. */
  needsDot?: boolean;
}

/** The names that lead to a destination, as much like the old way as they can be. */
export function namesTo(way: Way, { start, goal, leaf, needsDot = false }: Destination, moved: MovedTree): (string | number)[] {
  const root = moved.after(way.from);
  const isRooted = way.rootNames > 0 && isAtOrUnder(root, goal);
  const from = isRooted ? root : start;
  let names = isRooted || way.rootNames === 0 ? retrace(way, from, goal, moved) : null;
  if (!names) {
    const spelt = new Map(
      way.steps.flatMap((step, at) => (typeof step === 'string' ? [] : [[baseName(step.path), way.rootNames + at] as const])),
    );
    const fresh = shortestWay(from, goal);
    const hasDot = !isRooted && fresh[0] !== '..' && (needsDot || way.steps[0] === '.' || (fresh.length === 0 && leaf === null));
    names = [...(hasDot ? ['.'] : []), ...fresh.map((name) => spelt.get(name) ?? name), ...(way.steps.at(-1) === '' ? [''] : [])];
  }
  if (leaf !== null) names.splice(names.at(-1) === '' ? -1 : names.length, 1, leaf);
  if (isRooted) return [...Array(way.rootNames).keys(), ...(names.length > 0 ? names : [''])];
  // It would be read as a scheme, a drive or a comment.
  return typeof names[0] === 'string' && /:|^[#\s]/.test(names[0]) && !goal.startsWith(names[0]) ? ['.', ...names] : names;
}

/** Whether the batch touches nothing that a link rests on. */
export const isUntouched = (way: Way, paths: string[], { after }: MovedTree): boolean =>
  paths.every((path) => after(path) === path) && way.steps.every((step) => typeof step === 'string' || after(step.path) === step.path);
