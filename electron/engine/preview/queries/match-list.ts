import type { Folds, MatchPage, MatchRow } from '#shared/protocol/matches';
import type { Row, View } from '#shared/protocol/preview';
import { matchesOf } from '../../formats/patch/matches';
import { pathOf, type Entry } from '../scan/entry';
import type { Preview } from '../preview';
import { previewDiff } from './preview-diff';
import { entriesOf } from '../views';

/** The files of the list. `starts` has the index of each one's own row, and last the number of rows. */
interface Outline {
  files: readonly Entry[];
  starts: number[];
}

const lastOutline = new WeakMap<readonly Entry[], Outline & { key: string }>();

function outlineOf(preview: Preview, view: View, folds: Folds): Outline {
  const files = entriesOf(preview, { ...view, show: 'matches' });
  const key = JSON.stringify(folds);
  const last = lastOutline.get(files);
  if (last?.key === key) return last;
  const exceptions = new Set(folds.except);
  const starts = [0];
  let total = 0;
  for (const entry of files) {
    const isFolded = folds.all !== (exceptions.size > 0 && exceptions.has(pathOf(entry)));
    starts.push((total += 1 + (isFolded ? 0 : preview.findings.matchesOf(entry))));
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

/** Always `count` rows, so that the list keeps its length whatever has become of the file. */
async function rowsOfFile(preview: Preview, file: Row, start: number, count: number): Promise<MatchRow[]> {
  const diff = await previewDiff(preview, file.path, { start, count, context: 0 });
  const matches = new Map((diff.kind === 'text' && !diff.conversion ? matchesOf(diff.blocks) : []).map((match) => [match.index, match]));
  // Two insertions at one place have one id, and the diff shows them as one change.
  const reason = diff.kind === 'unavailable' ? diff.reason : (diff.kind === 'text' && diff.conversion) || 'It is part of the match above.';
  return Array.from({ length: count }, (_, offset): MatchRow => {
    const match = matches.get(start + offset);
    return match
      ? { kind: 'match', file, ...match, ticked: file.ticked && match.ticked }
      : { kind: 'unavailable', file, index: start + offset, reason };
  });
}

export function findMatches(preview: Preview, view: View, folds: Folds, path: string): { index: number | null; total: number } {
  const { files, starts } = outlineOf(preview, view, folds);
  const entry = preview.find(path);
  return { index: starts[entry ? files.indexOf(entry) : -1] ?? null, total: starts.at(-1) ?? 0 };
}

/** Only the files on the page are read, so a page costs the same however long the list is. */
export async function matchPage(preview: Preview, view: View, folds: Folds, start: number, count: number): Promise<MatchPage> {
  const outline = outlineOf(preview, view, folds);
  const { files, starts } = outline;
  const end = start + count;
  const rows: MatchRow[] = [];
  for (let at = fileAt(outline, start), entry = files[at]; entry && (starts[at] ?? end) < end; entry = files[++at]) {
    const [head = 0, next = 0] = [starts[at], starts[at + 1]];
    const file = preview.findings.rowOf(entry);
    const [matches, content] = [preview.findings.matchesOf(entry), preview.findings.contentOf(entry)];
    const isKept = content?.kind === 'edited' && content.onlyFound === true;
    if (head >= start) rows.push({ kind: 'file', file, matches, isKept, isFolded: matches > 0 && next === head + 1 });
    const first = Math.max(start, head + 1);
    const shown = Math.min(end, next) - first;
    if (shown > 0) rows.push(...(await rowsOfFile(preview, file, first - head - 1, shown)));
  }
  return { previewId: preview.id, total: starts.at(-1) ?? 0, rows };
}
