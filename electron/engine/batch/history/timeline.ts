/** Every apply, undo and redo in the history, in the order in which they happened. */
import { pathsAfter } from '#shared/plan/invert';
import { Move } from '#shared/plan/move';
import { joinPath } from '#shared/plan/names';
import { emptyPlan, makesFile, type Copy, type Edit, type Plan } from '#shared/plan/plan';
import type { Batch } from '#shared/protocol/history';
import { Unreadable } from './formats';
import type { Journal } from './journal';
import { placesAfter } from './row-states';

/** The state file is one sector, so the oldest undo and redo are forgotten together. */
const MAX_TURNS = 21;
/** Stands for the order of an apply that an earlier release did not keep. */
const UNKNOWN = 0;

function storedTurns({ state: { committed } }: Journal): number[] {
  if (!committed || committed.state === 'abandoned') return [];
  return committed.turns ?? { applied: [committed.order], undone: [UNKNOWN, committed.order], 'partly-undone': [UNKNOWN] }[committed.state];
}

/** What the journal is to store when a run of this order leaves its batch in this state. */
export function turnsAfterRun(journal: Journal, state: Batch['state'], order: number): number[] {
  const turns = [...storedTurns(journal)];
  const wasInEffect = turns.length % 2 === 1;
  if (wasInEffect === (state === 'undone')) turns.push(order);
  if (turns.length > MAX_TURNS) turns.splice(1, 2);
  return turns;
}

/** What one turn did to the files. `leaves` holds paths from before it, and the others paths from after it. */
export class Effects {
  readonly moves: Move[];
  readonly after: (path: string) => string;
  readonly before: (path: string) => string;
  /** Null for a symbolic link's new target, and for a new modified time. */
  readonly edited = new Map<string, Edit | null>();
  /** Files that the batch makes, and its undo removes, each with the copy that it is. */
  readonly newFiles = new Map<string, Copy | null>();
  readonly arrives: Set<string>;
  readonly leaves: Set<string>;

  constructor(plan: Plan, isUndo: boolean) {
    const reversed = plan.moves.map((move) => move.reversed());
    this.moves = isUndo ? reversed : plan.moves;
    this.after = pathsAfter(this.moves);
    this.before = pathsAfter(isUndo ? plan.moves : reversed);
    const placed = (path: string): string => (isUndo ? path : this.after(path));
    for (const { path } of plan.retimes) this.edited.set(placed(path), null);
    for (const edit of plan.edits) {
      if (edit.isLitter) continue;
      if (makesFile(edit)) this.newFiles.set(edit.path, null);
      else this.edited.set(placed(edit.path), edit);
    }
    for (const { path } of plan.relinks) this.edited.set(placed(path), null);
    for (const copy of plan.copies) this.newFiles.set(copy.path, copy);
    const oldPaths = new Set([...plan.moves.map(({ from }) => from), ...plan.removeFolders]);
    const newPaths = new Set([...plan.moves.map(({ to }) => to), ...plan.makeFolders, ...this.newFiles.keys()]);
    [this.leaves, this.arrives] = isUndo ? [newPaths, oldPaths] : [oldPaths, newPaths];
  }
}

export interface Turn {
  journal: Journal;
  order: number;
  action: 'apply' | 'undo' | 'redo';
  /** Only some of the batch's files were taken back. */
  isPartial: boolean;
}

/** `journals` are newest first, and the turns oldest first. */
export function timelineOf(journals: readonly Journal[]): Turn[] {
  const timeline: Turn[] = [];
  let lastApply = 0;
  for (const journal of [...journals].reverse()) {
    for (const [index, order] of storedTurns(journal).entries()) {
      // All that is known of such an apply is that it came after that of the batch before.
      if (index === 0) lastApply = order === UNKNOWN ? lastApply + 1e-4 : order;
      const action = index === 0 ? 'apply' : index % 2 === 1 ? 'undo' : 'redo';
      timeline.push({ journal, order: index === 0 ? lastApply : order, action, isPartial: false });
    }
    const { committed } = journal.state;
    if (committed?.state === 'partly-undone') timeline.push({ journal, order: committed.order, action: 'undo', isPartial: true });
  }
  return timeline.sort((a, b) => a.order - b.order);
}

function undonePart(journal: Journal): Plan {
  const { redo } = journal.drafts();
  const after = placesAfter(redo);
  const moves = redo.requests.map(({ folder, name, isFolder }) => {
    const path = joinPath(folder, name ?? '');
    return Move.between(path, after(path), isFolder);
  });
  return { ...emptyPlan(), moves, edits: redo.edits, relinks: redo.relinks, copies: redo.copies, retimes: redo.retimes };
}

/** A batch that cannot be read is reported elsewhere, and here did nothing. */
export function effectsOf({ journal, action, isPartial }: Turn): Effects {
  try {
    return new Effects(isPartial ? undonePart(journal) : journal.readRun(1).plan, action === 'undo');
  } catch (error) {
    if (!(error instanceof Unreadable)) throw error;
    return new Effects(emptyPlan(), false);
  }
}
