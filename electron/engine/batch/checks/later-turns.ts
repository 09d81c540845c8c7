import { andAbove, baseName, joinPath, parentOf } from '#shared/plan/names';
import { addTo, groupedBy } from '#shared/lists';
import { makesFile, type Draft, type Edit } from '#shared/plan/plan';
import type { Pace } from '../../system/pace';
import type { Journal } from '../history/journal';
import { effectsOf, timelineOf, type Effects, type Turn } from '../history/timeline';
import { subjectOf } from './check-draft';

/** A path that an undo or a redo relies on, followed through all that has happened since. */
export interface Trail {
  /** The path under which a problem with it is reported. */
  subject: string;
  /** A file that is to be moved, one whose bytes matter too, the original of a copy, or a name that must be free. */
  role: 'moved' | 'contents' | 'original' | 'place';
  start: string;
  path: string;
  /** The turns that moved or removed it, or put another file where it was. Of a place, those that moved its folder. */
  moves: Turn[];
  wasReplaced: boolean;
  /** A turn has put something at `start`. */
  isRefilled: boolean;
  /** The turns that edited it. Of a place or a folder, those that put something there or took it away. */
  changes: { turn: Turn; edit?: Edit | null; fills?: boolean }[];
}

/** The turns in this batch's folders, or in those that its files may have gone on to. */
function nearTo(journal: Journal, turns: readonly Turn[]): Turn[] {
  const [folders, above] = [new Set<string>(), new Set<string>()];
  const include = ({ summary }: Journal): void => {
    for (const folder of summary.folders) {
      folders.add(folder);
      for (const path of andAbove(folder)) above.add(path);
    }
  };
  include(journal);
  return turns.filter((turn) => {
    const isNear = turn.journal.summary.folders.some((folder) => above.has(folder) || andAbove(folder).some((path) => folders.has(path)));
    if (isNear) include(turn.journal);
    return isNear;
  });
}

/** The last turn of each batch that did not end as it began: an undo and its redo cancel out. */
export function lasting<Item>(items: readonly Item[], turnOf: (item: Item) => Turn): Item[] {
  const last = new Map<Journal, Item>();
  for (const item of items) if (!last.delete(turnOf(item).journal)) last.set(turnOf(item).journal, item);
  return [...last.values()];
}

function trailsOf({ requests, edits, relinks, copies, retimes }: Draft, own: Effects): Trail[] {
  const trails: Trail[] = [];
  const add = (subject: string, role: Trail['role'], path: string): void =>
    void trails.push({ subject, role, start: path, path, moves: [], wasReplaced: false, isRefilled: false, changes: [] });
  // A folder that the batch itself took away is not the one that has its name later.
  const isGone = new Map<string, boolean>();
  const addPlace = (subject: string, path: string): void => {
    const folder = parentOf(path);
    if (!isGone.has(folder))
      isGone.set(
        folder,
        andAbove(folder).some((above) => own.leaves.has(above)),
      );
    if (!isGone.get(folder)) add(subject, 'place', path);
  };
  for (const request of requests) {
    add(subjectOf(request), 'moved', subjectOf(request));
    addPlace(subjectOf(request), joinPath(request.base, request.to));
  }
  for (const edit of edits) {
    if (edit.isLitter) continue;
    if (makesFile(edit)) addPlace(edit.path, edit.path);
    else add(edit.path, 'contents', edit.path);
  }
  for (const { path } of [...relinks, ...retimes]) add(path, 'contents', path);
  for (const { path, original, reversed } of copies) {
    add(path, 'original', original);
    if (reversed) add(path, 'contents', path);
    else addPlace(path, path);
  }
  return trails;
}

function follow(trail: Trail, turn: Turn, effects: Effects): void {
  const { path, role } = trail;
  trail.path = role === 'place' ? joinPath(effects.after(parentOf(path)), baseName(path)) : effects.after(path);
  if (role === 'place') {
    if (trail.path !== path) trail.moves.push(turn);
    const fills = effects.arrives.has(trail.path);
    if (fills || effects.leaves.has(path)) trail.changes.push({ turn, fills });
    return;
  }
  const isReplaced = trail.path === path && (effects.before(path) !== path || effects.newFiles.has(path));
  trail.wasReplaced ||= isReplaced;
  if (isReplaced || trail.path !== path) trail.moves.push(turn);
  // A folder that a batch made or emptied. Whether it really went, only the disk can say.
  else if (effects.leaves.has(path) || effects.arrives.has(path)) trail.changes.push({ turn, fills: effects.arrives.has(path) });
  if (role !== 'moved' && effects.edited.has(trail.path)) trail.changes.push({ turn, edit: effects.edited.get(trail.path) });
}

/** The trails of the draft's files that other batches have touched since this batch was last applied, undone or redone. */
export async function touchedSince(
  journals: readonly Journal[],
  journal: Journal,
  action: 'undo' | 'redo',
  draft: Draft,
  pace: Pace,
): Promise<Trail[]> {
  const timeline = timelineOf(journals);
  const ownTurn = timeline.filter((turn) => turn.journal === journal && (turn.action === 'undo') === (action === 'redo')).at(-1);
  if (!ownTurn) return [];
  const later = nearTo(
    journal,
    timeline.filter((turn) => turn.order > ownTurn.order && turn.journal !== journal),
  );
  // An edit that was undone and redone leaves another modified time, which matters only to a copy.
  const cancelOut = draft.copies.length === 0 && !later.some(({ isPartial }) => isPartial) && lasting(later, (turn) => turn).length === 0;
  if (later.length === 0 || cancelOut) return [];

  const trails = trailsOf(draft, effectsOf(ownTurn));
  const byPath = groupedBy(trails, ({ path }) => path);
  const filled = new Set<string>();
  for (const turn of later) {
    const effects = effectsOf(turn);
    for (const path of effects.arrives) filled.add(path);
    const movesFolders = effects.moves.some(({ isFolder }) => isFolder);
    const paths = movesFolders ? [...byPath.keys()] : [...effects.leaves, ...effects.arrives, ...effects.edited.keys()];
    const met = paths.flatMap((path) => {
      const here = byPath.get(path) ?? [];
      byPath.delete(path);
      return here;
    });
    for (const trail of met) {
      follow(trail, turn, effects);
      addTo(byPath, trail.path, trail);
      if (pace.due) await pace.rest();
    }
    if (pace.due) await pace.rest();
  }
  const touched = trails.filter(({ moves, changes }) => moves.length + changes.length > 0);
  for (const trail of touched) trail.isRefilled = andAbove(trail.start).some((path) => filled.has(path));
  return touched;
}
