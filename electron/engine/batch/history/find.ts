import { isAbsolute } from 'node:path';
import type { FoundFile, FoundFiles, PastName } from '#shared/protocol/history';
import { lookQuietly } from '../../system/io/disk';
import { Pace } from '../../system/pace';
import { fullPath } from '../../system/paths/paths';
import { resolvedPath } from '../../system/volumes/real-paths';
import { baseName, inAnyCase, joinPath, parentOf } from '#shared/plan/names';
import type { Journal } from './journal';
import { effectsOf, timelineOf, type Effects, type Turn } from './timeline';

/** A file, known by its path just after one turn. */
type Sighting = [index: number, path: string];

/** Follows single files back and forth through all that the history holds. */
class Tracer {
  /** The sightings of the files that were traced, so that each is listed once. */
  private readonly seen = new Set<string>();
  private readonly copies: Map<string, string>[];

  constructor(
    private readonly turns: Turn[],
    private readonly effects: Effects[],
  ) {
    this.copies = effects.map(({ newFiles }) => new Map([...newFiles].flatMap(([path, copy]) => (copy ? [[copy.original, path]] : []))));
  }

  /** The file, and then each copy that was made of it from here on. */
  *filesAt([index, path]: Sighting): Generator<FoundFile> {
    if (this.seen.has(`${index} ${path}`)) return;
    const copies: Sighting[] = [];
    const names = [...this.namesUpTo(index, path), ...this.namesAfter(index, path, copies)];
    const last = names.at(-1) as PastName;
    if (names.length > 1 || last.batch) yield { names, isThere: last.how !== 'removed' && lookQuietly(last.path) !== undefined };
    for (const copy of copies) yield* this.filesAt(copy);
  }

  private name(index: number, path: string, how: PastName['how']): PastName {
    const { journal, action } = this.turns[index] as Turn;
    return { path, how, batch: { id: journal.id, time: journal.summary.time, action } };
  }

  private namesUpTo(last: number, lastPath: string): PastName[] {
    const names: PastName[] = [];
    let path = lastPath;
    let isOriginal = false;
    for (let index = last; index >= 0; index--) {
      const { before, after, newFiles, edited } = this.effects[index] as Effects;
      if (!isOriginal) this.seen.add(`${index} ${path}`);
      const copy = newFiles.get(path);
      const earlier = copy?.original ?? before(path);
      const isUndo = this.turns[index]?.action === 'undo';
      // The file that had this path then went elsewhere, so ours came later.
      if (copy === undefined ? earlier === path && after(path) !== path : isUndo) break;
      if (copy === null) return [this.name(index, path, 'made'), ...names];
      if (earlier !== path || edited.has(path))
        names.unshift(this.name(index, path, copy ? 'copied' : earlier === path ? 'edited' : 'renamed'));
      isOriginal ||= copy !== undefined;
      path = earlier;
    }
    return [{ path, how: 'found', batch: null }, ...names];
  }

  private namesAfter(first: number, firstPath: string, copies: Sighting[]): PastName[] {
    const names: PastName[] = [];
    let path = firstPath;
    for (let index = first + 1; index < this.turns.length; index++) {
      const { before, after, newFiles, edited } = this.effects[index] as Effects;
      const isUndo = this.turns[index]?.action === 'undo';
      const later = after(path);
      if (newFiles.has(path) && isUndo) return [...names, this.name(index, path, 'removed')];
      // Another file took the path, so ours had gone by then.
      if (later === path && (before(path) !== path || newFiles.has(path))) return [...names, { path, how: 'removed', batch: null }];
      const copy = isUndo ? undefined : this.copies[index]?.get(path);
      if (copy !== undefined) copies.push([index, copy]);
      if (later !== path || edited.has(later)) names.push(this.name(index, later, later === path ? 'edited' : 'renamed'));
      path = later;
      this.seen.add(`${index} ${path}`);
    }
    return names;
  }
}

function* sightingsOf(text: string, turns: Turn[], effects: Effects[]): Generator<Sighting> {
  const paths = isAbsolute(text) ? [fullPath(text)] : [];
  // The history knows folders by their real paths.
  const [path] = paths.map((full) => joinPath(resolvedPath(parentOf(full)) ?? parentOf(full), baseName(full)));
  const wanted = inAnyCase(path ?? text);
  const holds = (candidate: string): boolean => inAnyCase(candidate).includes(wanted);
  // A file that only moved with its folder is in no plan.
  if (path !== undefined && lookQuietly(path)) yield [turns.length - 1, path];
  for (const [index, { moves, edited, newFiles }] of effects.entries()) {
    for (const { from, to } of moves) if (holds(from) || holds(to)) yield [index, to];
    for (const file of edited.keys()) if (holds(file)) yield [index, file];
    if (turns[index]?.action !== 'undo')
      for (const [file, copy] of newFiles) if (holds(file) || (copy && holds(copy.original))) yield [index, file];
  }
}

/** The files whose old or new path holds `text` in any case, each with all its names. */
export async function findFiles(journals: readonly Journal[], text: string, limit = Infinity): Promise<FoundFiles> {
  const pace = new Pace(undefined);
  const turns = timelineOf(journals);
  const effects: Effects[] = [];
  for (const turn of turns) {
    effects.push(effectsOf(turn));
    if (pace.due) await pace.rest();
  }
  const tracer = new Tracer(turns, effects);
  const files: FoundFile[] = [];
  for (const sighting of sightingsOf(text, turns, effects)) {
    files.push(...tracer.filesAt(sighting));
    if (files.length > limit) return { files: files.slice(0, limit), hasMore: true };
    if (pace.due) await pace.rest();
  }
  return { files, hasMore: false };
}
