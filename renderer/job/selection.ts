import { create } from 'zustand';
import { formatCount } from '#shared/format';
import type { Row } from '#shared/protocol/preview';
import { sameJson } from '#shared/same-json';
import { engine } from '../bridge/engine';
import { rangeHolding, type Selection } from '../ui/Grid';
import { attempt } from '../ui/notices';
import { adjust, FIRST_VIEW, foldedView, rows, usePreview } from './preview';

interface SelectionState {
  selection: Selection | null;
  /** The file in the detail pane. Until the user picks one, it is the first that has something to show. */
  chosen: Row | null;
  /** The person has asked for the lower pane. */
  showsDetails: boolean;
}

/** The most rows that one call gives, and so the most that move at once. */
const MAX_MOVED_ROWS = 10_000;

export const useSelection = create<SelectionState>(() => ({ selection: null, chosen: null, showsDetails: false }));

export const toggleDetails = (): void => useSelection.setState(({ showsDetails }) => ({ showsDetails: !showsDetails }));

/** The active row is off the page in hand, so `chosen` is still the file before. */
let awaitsRow = false;

export function select(selection: Selection): void {
  useSelection.setState(({ chosen }) => ({ selection, chosen: rows.at(selection.active) ?? chosen }));
  awaitsRow = rows.at(selection.active) === undefined;
}

async function chooseTellingRow(): Promise<void> {
  const page = rows.usePage.getState();
  const { items, total } = page;
  const { view, status } = usePreview.getState();
  let telling =
    items.find((row) => row.edits > 0) ?? items.find((row) => row.newPath !== null || row.status === 'changed' || row.status === 'problem');
  // In a large tree the first match is seldom on the first screen.
  if (!telling && total > items.length && status?.totals.changed && sameJson(view, FIRST_VIEW)) {
    [telling] = (await engine.rows({ view: { ...view, show: 'changed' }, start: 0, count: 1 })).rows;
    if (useSelection.getState().selection || (!telling && page !== rows.usePage.getState())) return;
  }
  useSelection.setState({ selection: null, chosen: telling ?? items[0] ?? null });
}

/** The selection stays with its file as rows come and go. */
function followRows(): void {
  const { selection, chosen } = useSelection.getState();
  const { items, start, total } = rows.usePage.getState();
  if (!selection || total === 0) return attempt(chooseTellingRow());
  const place = awaitsRow ? -1 : items.findIndex((row) => row.path === chosen?.path);
  const active = place < 0 ? Math.min(selection.active, total - 1) : start + place;
  const anchor = Math.max(0, Math.min(total - 1, selection.anchor + active - selection.active));
  useSelection.setState({ selection: active === selection.active ? selection : { anchor, active }, chosen: rows.at(active) ?? chosen });
  awaitsRow &&= rows.at(active) === undefined;
}

rows.usePage.subscribe(followRows);
usePreview.subscribe((state, before) => {
  if (state.view !== before.view) useSelection.setState({ selection: null });
});

/** Without a range, all the rows of the view. */
export function tickRows(ticked: boolean, range?: { first: number; last: number }): void {
  const { start, items } = rows.usePage.getState();
  const inRange = (index: number): boolean => !range || (index >= range.first && index <= range.last);
  const inHand =
    range && rows.at(range.first) && rows.at(range.last) && !items.some((row, offset) => row.unchangedRun && inRange(start + offset));
  const paths = items.filter((_, offset) => inRange(start + offset)).map(({ path }) => path);
  rows.assume({ items: items.map((row, offset) => (inRange(start + offset) ? { ...row, ticked } : row)) });
  adjust(inHand ? { kind: 'tick', paths, ticked } : { kind: 'tickRange', view: foldedView(), ...range, ticked });
}

/** The selection if it holds the row, and else the row alone. */
export const rangeAround = (index: number): { first: number; last: number } => rangeHolding(useSelection.getState().selection, index);

/** Rows can be put in order only while they are listed in the order of numbering. */
export function canReorder(): boolean {
  const { sortBy, descending } = usePreview.getState().view;
  return sortBy === 'order' && !descending;
}

/** Puts a range before the row at `target`, which may be one past the last. */
export async function moveRows({ first, last }: { first: number; last: number }, target: number): Promise<void> {
  const view = foldedView();
  if (target < 0 || target > rows.usePage.getState().total || (target >= first && target <= last + 1)) return;
  if (last - first >= MAX_MOVED_ROWS) throw new Error(`At most ${formatCount(MAX_MOVED_ROWS)} rows can be moved at once.`);
  const [moved, next] = await Promise.all([
    engine.rows({ view, start: first, count: last - first + 1 }),
    engine.rows({ view, start: target, count: 1 }),
  ]);
  if (moved.rows.some((row) => row.unchangedRun)) throw new Error('Unfold the files that stay as they are before you move them.');
  adjust({ kind: 'reorder', paths: moved.rows.map(({ path }) => path), before: next.rows[0]?.path ?? null });
}
