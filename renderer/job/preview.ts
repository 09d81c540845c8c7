import { create } from 'zustand';
import type { Adjustment, PreviewStatus, Row, View } from '#shared/protocol/preview';
import type { RuleFault } from '#shared/rules/core/errors';
import { sameJson } from '#shared/same-json';
import { engine } from '../bridge/engine';
import { attempt } from '../ui/notices';
import { Pager } from '../ui/pager';
import { onNewJob, wantsPreview } from './life';
import { useRecipe } from './recipe';
import { sourcePaths } from './sources';

interface PreviewState {
  status: PreviewStatus | null;
  /** The last status of a preview that ended. */
  settled: PreviewStatus | null;
  /** The status to draw counts from. It is the live one only in long work, so that counts do not drop to zero at each keystroke. */
  counts: PreviewStatus | null;
  /** Those of the last preview that got far enough to know. */
  faults: RuleFault[];
  /** Requests that the engine has not answered, and the preview that the last answer named. */
  unanswered: number;
  awaitedId: number;
  view: View;
  /** The rows whose run or companions the person has unfolded. */
  opened: string[];
}

const LIVE_COUNTS_AFTER_MS = 400;

export const FIRST_VIEW: View = { show: 'all', search: '', sortBy: 'order', descending: false };
const NO_PREVIEW = { status: null, settled: null, counts: null, faults: [], awaitedId: 0 };

export const usePreview = create<PreviewState>(() => ({ ...NO_PREVIEW, unanswered: 0, view: FIRST_VIEW, opened: [] }));

/** The view that the table's rows are counted in. */
export const foldedView = ({ view, opened }: PreviewState = usePreview.getState()): View => ({ ...view, opened });

export const isBusy = (status: { phase: string } | null): boolean => status?.phase === 'scanning' || status?.phase === 'working';

/** The status of the very rules and ticks on screen; null while the engine has yet to take them up. */
export const currentStatus = ({ status, unanswered, awaitedId }: PreviewState = usePreview.getState()): PreviewStatus | null =>
  status && unanswered === 0 && status.previewId >= awaitedId ? status : null;

export function isWorking(state = usePreview.getState()): boolean {
  const status = currentStatus(state);
  return !status || isBusy(status);
}

/** The preview that has nothing more to say of the rows in hand until it ends. */
let knownInId = 0;

export const rows: Pager<Row> = new Pager(async (start, count) => {
  const { view, status } = usePreview.getState();
  if (!status || !wantsPreview()) return null;
  const page = await engine.rows({ view: foldedView(), start, count });
  const now = usePreview.getState();
  if (now.view !== view || (page.total === 0 && isBusy(now.status))) return null;
  const isWhole = now.status?.phase !== 'scanning' && view.show === 'all' && view.search === '' && view.sortBy === 'order';
  const wasKnownInId = knownInId;
  knownInId = isWhole && page.rows.every((row) => row.status !== 'pending') ? page.previewId : 0;
  const inHand = rows.usePage.getState();
  // The first status of a preview asks again for the rows that have just come, and drawing them twice would delay the frame.
  const isRepeat =
    wasKnownInId === page.previewId && now.status?.phase === 'working' && inHand.start === start && inHand.total === page.total;
  if (isRepeat && sameJson(inHand.items, page.rows)) return null;
  const shown = new Map(inHand.items.map((row) => [row.path, row]));
  // A row that the rules have not reached keeps its last result, dimmed.
  const keepLast = (row: Row): Row =>
    row.status === 'pending'
      ? { ...(shown.get(row.path) ?? row), unchangedRun: row.unchangedRun, ticked: row.ticked, status: 'pending' }
      : row;
  return { total: page.total, items: page.rows.map(keepLast) };
});

let requests = 0;

/** The status at which the preview of what is now on screen ends; null if anything is changed before that. */
export function whenSettled(): Promise<PreviewStatus | null> {
  const asked = requests;
  return new Promise((resolve) => {
    const look = (): void => {
      const status = currentStatus();
      if (asked === requests && (!status || isBusy(status))) return;
      stop();
      resolve(asked === requests ? status : null);
    };
    const stop = usePreview.subscribe(look);
    look();
  });
}

async function track(request: Promise<{ previewId: number }>): Promise<void> {
  requests++;
  usePreview.setState((state) => ({ unanswered: state.unanswered + 1 }));
  // After a refusal the engine's preview is not of what is on screen, so none counts until the next answer.
  let awaitedId = Infinity;
  try {
    awaitedId = (await request).previewId;
  } finally {
    usePreview.setState((state) => ({ unanswered: state.unanswered - 1, awaitedId }));
  }
}

export function requestPreview(): void {
  if (!wantsPreview()) return;
  attempt(track(engine.preview({ paths: sourcePaths(), recipe: useRecipe.getState(), offersMentions: true })));
  // Asked for at once, the rows do not wait for the first status to come back.
  rows.refresh();
}

export const adjust = (adjustment: Adjustment): void => attempt(track(engine.adjust(adjustment)));

export const readFoldersAgain = (): void => attempt(track(engine.refresh({})));

let previewBeganMs = 0;

export function receiveStatus(status: PreviewStatus): void {
  if (!wantsPreview()) return;
  if (status.previewId !== usePreview.getState().status?.previewId) previewBeganMs = performance.now();
  const isLive = status.phase !== 'working' || performance.now() - previewBeganMs > LIVE_COUNTS_AFTER_MS;
  const knowsFaults = !isBusy(status) || status.done > 0 || status.faults.length > 0;
  usePreview.setState(({ settled, counts, faults }) => ({
    status,
    settled: isBusy(status) ? settled : status,
    counts: isLive ? status : counts,
    faults: knowsFaults ? status.faults : faults,
  }));
  if (status.phase !== 'working' || status.previewId !== knownInId) rows.refresh();
}

export function setView(change: Partial<View>): void {
  usePreview.setState(({ view }) => ({ view: { ...view, ...change } }));
  rows.refresh();
}

export function toggleOpened(path: string): void {
  usePreview.setState(({ opened }) => ({ opened: opened.includes(path) ? opened.filter((other) => other !== path) : [...opened, path] }));
  rows.refresh();
}

export function forgetPreview(): void {
  knownInId = 0;
  usePreview.setState(NO_PREVIEW);
}

onNewJob(() => {
  usePreview.setState({ view: FIRST_VIEW, opened: [], settled: null, counts: null, faults: [] });
  rows.clear();
});
