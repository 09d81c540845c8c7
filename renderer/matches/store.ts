import { create } from 'zustand';
import type { Folds, MatchRow } from '#shared/protocol/matches';
import { engine } from '../bridge/engine';
import { onNewJob } from '../job/life';
import { showMainView } from '../job/main-view';
import { isWorking, setView, usePreview } from '../job/preview';
import type { Selection } from '../ui/Grid';
import { Pager } from '../ui/pager';

export const MATCHES = 'matches';

interface MatchesState {
  folds: Folds;
  selection: Selection | null;
  /** The row that the lower pane shows. Until the person picks one, it is the first. */
  chosen: MatchRow | null;
}

const FRESH: MatchesState = { folds: { all: false, except: [] }, selection: null, chosen: null };
/** Each page reads its files, so a full one is not asked for at every sign of progress. */
const REFRESH_WHILE_BUSY_MS = 500;

export const useMatches = create<MatchesState>(() => FRESH);

let lastFull = { previewId: 0, atMs: 0 };
/** The ticks and typing on screen are ahead of the engine's until its preview ends. */
let isAhead = false;

/** Rows of the list as it is now. */
export async function fetchRows(start: number, count: number): ReturnType<typeof engine.matches> {
  return engine.matches({ view: usePreview.getState().view, folds: useMatches.getState().folds, start, count });
}

export const matchRows = new Pager<MatchRow>(async (start, count) => {
  if (!usePreview.getState().status) return null;
  const wasBusy = isWorking();
  const { previewId, total, rows } = await fetchRows(start, count);
  if (rows.length === count) lastFull = { previewId, atMs: performance.now() };
  return total === 0 && (wasBusy || isWorking()) ? null : { total, items: rows };
});

/** Shows ticks or typing ahead of the engine's answer. */
export function assumeRows(items: MatchRow[]): void {
  isAhead = true;
  matchRows.assume({ items });
}

function chooseRow(): void {
  const { selection, chosen } = useMatches.getState();
  const { total } = matchRows.usePage.getState();
  const kept = selection && Math.max(selection.active, selection.anchor) < total ? selection : null;
  useMatches.setState({ selection: kept, chosen: total === 0 ? null : (matchRows.at(kept?.active ?? 0) ?? chosen) });
}

export function selectMatches(selection: Selection): void {
  useMatches.setState({ selection });
  chooseRow();
}

/** Keeps the list current for as long as it is shown. Gives the way to stop. */
export function followPreview(): () => void {
  matchRows.refresh();
  return usePreview.subscribe((now, before) => {
    const working = isWorking(now);
    isAhead &&= working;
    if (now.view.search !== before.view.search) useMatches.setState({ selection: null });
    const isFresh = lastFull.previewId === now.status?.previewId && performance.now() - lastFull.atMs < REFRESH_WHILE_BUSY_MS;
    if (now.view !== before.view || !working || (now.status !== before.status && !isAhead && !isFresh)) matchRows.refresh();
  });
}

export function toggleFold(path: string): void {
  const { all, except } = useMatches.getState().folds;
  useMatches.setState({ folds: { all, except: except.includes(path) ? except.filter((other) => other !== path) : [...except, path] } });
  matchRows.refresh();
}

export function foldAll(all: boolean): void {
  useMatches.setState({ folds: { all, except: [] }, selection: null });
  matchRows.refresh();
}

/** The list can only scroll to a row once it has its length. */
export function setLength(total: number): void {
  matchRows.assume({ total, items: [] });
  matchRows.refresh();
}

/** Turns to the list, at a file's own row. */
export async function showMatchesOf(path: string): Promise<void> {
  setView({ show: 'all' });
  const { index, total } = await engine.findMatches({ view: usePreview.getState().view, folds: useMatches.getState().folds, path });
  setLength(total);
  if (index !== null) selectMatches({ anchor: index, active: index });
  showMainView(MATCHES);
}

matchRows.usePage.subscribe(chooseRow);
onNewJob(() => {
  useMatches.setState(FRESH);
  matchRows.clear();
});
