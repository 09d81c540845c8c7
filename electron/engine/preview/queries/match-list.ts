import { CHANGED_SINCE_PREVIEW } from '#shared/plan/problems';
import type { Folds, Match, MatchLine, MatchPage, MatchRow } from '#shared/protocol/matches';
import type { Row, View } from '#shared/protocol/preview';
import { keepEnd, keepStart } from '#shared/shorten';
import type { ChangedLine } from '../../formats/patch/changed-lines';
import type { ChangeIds } from '../../formats/patch/filter';
import type { Preview } from '../preview';
import { pathOf } from '../scan/entry';
import type { EditedFile } from '../workers/content-result';
import { withLines, type OpenLines } from './listed-lines';
import { listedFiles, type ListedFile } from './match-outline';

/** More than a row of any window holds. A character takes four bytes at most. */
const SHOWN_CHARS = 240;
const SHOWN_BYTES = 4 * (SHOWN_CHARS + 2);
const SHOWN_MATCHES = 12;
/** Of a long text between two matches, so much is shown at each end. */
const GAP_CHARS = 24;

/** The files of the list. `starts` has the index of each one's own row, and last the number of rows. */
interface Outline {
  files: readonly ListedFile[];
  starts: number[];
}

const lastOutline = new WeakMap<readonly ListedFile[], Outline & { key: string }>();

const rowCountOf = ({ waiting, lineCount }: ListedFile): number => waiting.length + lineCount;

async function outlineOf(preview: Preview, view: View, folds: Folds): Promise<Outline> {
  const files = await listedFiles(preview, view);
  const key = JSON.stringify(folds);
  const last = lastOutline.get(files);
  if (last?.key === key) return last;
  const exceptions = new Set(folds.except);
  const starts = [0];
  let total = 0;
  for (const file of files) {
    const isFolded = folds.all !== (exceptions.size > 0 && exceptions.has(pathOf(file.entry)));
    starts.push((total += 1 + (isFolded ? 0 : rowCountOf(file))));
  }
  lastOutline.set(files, { key, files, starts });
  return { files, starts };
}

/** The file that holds a row. */
function fileAt({ files, starts }: Outline, row: number): number {
  let [low, high] = [0, files.length];
  while (low < high) {
    const middle = (low + high) >>> 1;
    if ((starts[middle + 1] ?? 0) <= row) low = middle + 1;
    else high = middle;
  }
  return low;
}

function matchLine(open: OpenLines, line: ChangedLine, file: Row, content: EditedFile, unticked: ChangeIds): MatchLine {
  const head = (from: number, to: number, chars = SHOWN_CHARS): string =>
    keepStart(open.oldText(from, Math.min(to, from + SHOWN_BYTES)), chars);
  const tail = (from: number, to: number, chars = SHOWN_CHARS): string =>
    keepEnd(open.oldText(Math.max(from, to - SHOWN_BYTES), to), chars);
  const gap = (from: number, to: number): string =>
    head(from, to).length <= 3 * GAP_CHARS ? head(from, to) : head(from, to, GAP_CHARS) + tail(from, to, GAP_CHARS).slice(1);
  const isTicked = (id: number): boolean => file.ticked && !unticked.has(id);

  let reached = line.start;
  const matches = line.changes.slice(0, SHOWN_MATCHES).map((change, nth): Match => {
    const before = (nth === 0 ? tail : gap)(reached, change.offset);
    reached = change.offset + change.removed;
    const [removed, added] = [head(change.offset, reached), keepStart(open.newText(change, SHOWN_BYTES), SHOWN_CHARS)];
    return { id: change.id, ticked: isTicked(change.id), before, removed, added, isKept: open.isKept(change) };
  });
  const ids = content.onlyFound ? [] : line.changes.filter((change) => !open.isKept(change)).map(({ id }) => id);
  const typed = content.typed?.lines.get(line.number);
  // The diff of a typed file lacks the matches that are only found.
  const index = content.typed?.offsets?.filter((offset) => offset < line.start).length ?? line.index;
  return {
    kind: 'match',
    file,
    index,
    line: line.number,
    place: content.shown?.places.get(line.number),
    matches,
    after: head(reached, line.end),
    ids,
    ticked: ids.every(isTicked) || (ids.some(isTicked) && 'some'),
    ...(typed && { byHand: typed.isDoubtful ? 'doubtful' : 'typed' }),
  };
}

/** Always `count` rows, so that the list keeps its length whatever has become of the file. */
async function rowsOfFile(preview: Preview, listed: ListedFile, file: Row, start: number, count: number): Promise<MatchRow[]> {
  const { entry, content, found, waiting } = listed;
  const rows = waiting.slice(start, start + count).map((typed, nth): MatchRow => ({ kind: 'waiting', file, offset: start + nth, typed }));
  if (!content || rows.length === count) return rows;
  const first = start + rows.length - waiting.length;
  const places = Array.from({ length: count - rows.length }, (_, nth) => found?.[first + nth] ?? first + nth);
  const unticked = preview.input.choices.untickedChanges(file.path, content.originalHash);
  let reason = CHANGED_SINCE_PREVIEW.message;
  try {
    await withLines(entry, content, (open) => {
      for (const line of open.at(places)) rows.push({ ...matchLine(open, line, file, content, unticked), offset: start + rows.length });
    });
  } catch (error) {
    if (error instanceof Error) reason = error.message;
  }
  while (rows.length < count) rows.push({ kind: 'unavailable', file, offset: start + rows.length, reason });
  return rows;
}

export async function findMatches(
  preview: Preview,
  view: View,
  folds: Folds,
  path: string,
): Promise<{ index: number | null; total: number }> {
  const { files, starts } = await outlineOf(preview, view, folds);
  const wanted = preview.find(path);
  return { index: starts[files.findIndex(({ entry }) => entry === wanted)] ?? null, total: starts.at(-1) ?? 0 };
}

/** Only the files on the page are read, so a page costs the same however long the list is. */
export async function matchPage(preview: Preview, view: View, folds: Folds, start: number, count: number): Promise<MatchPage> {
  const outline = await outlineOf(preview, view, folds);
  const { files, starts } = outline;
  const end = start + count;
  const rows: MatchRow[] = [];
  for (let at = fileAt(outline, start), listed = files[at]; listed && (starts[at] ?? end) < end; listed = files[++at]) {
    const [head = 0, next = 0] = [starts[at], starts[at + 1]];
    const file = preview.findings.rowOf(listed.entry);
    const counts = { matches: preview.findings.matchesOf(listed.entry), rows: rowCountOf(listed) };
    const isKept = listed.content?.onlyFound === true && listed.waiting.length === 0;
    if (head >= start) rows.push({ kind: 'file', file, ...counts, isKept, isFolded: counts.rows > 0 && next === head + 1 });
    const first = Math.max(start, head + 1);
    const shown = Math.min(end, next) - first;
    if (shown > 0) rows.push(...(await rowsOfFile(preview, listed, file, first - head - 1, shown)));
  }
  return { previewId: preview.id, total: starts.at(-1) ?? 0, rows };
}
