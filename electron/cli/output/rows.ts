import { counted, formatBytes, formatCount, formatMoment } from '#shared/format';
import { TAKEN_SOURCES } from '#shared/media/taken';
import type { FileDiff } from '#shared/protocol/diff';
import type { Row } from '#shared/protocol/preview';
import { diffLines } from './diff';
import { noteLine, shortPath, withWayOut, type NoteKind } from './notes';
import { paint, printLines, say, sayLines } from './terminal';
import { visible } from './text';

const ROWS_PER_PAGE = 5000;
const CHANGES_PER_PAGE = 10_000;
const LINES_PER_WRITE = 500;
const BRIEF_CHANGES = 1000;

/** More rows than this are summed up, where they are not the point of the command. */
export const BRIEF_ROWS = 40;
export const BRIEF_SKIPPED = 10;

type Change = Pick<
  Row,
  | 'path'
  | 'newPath'
  | 'isFolder'
  | 'edits'
  | 'pieces'
  | 'encoding'
  | 'takenFrom'
  | 'takenZone'
  | 'state'
  | 'newModifiedMs'
  | 'duplicateOf'
  | 'readFrom'
>;
export type RowPages = AsyncIterable<Row[]> | Iterable<Row[]>;

export interface Diffs {
  source: (page: { path: string; start: number; count: number; context: number }) => Promise<FileDiff>;
  /** False shows only the first changes of a file that has very many. */
  whole: boolean;
  /** Those that are laid out already, by path. */
  ready?: ReadonlyMap<string, string>;
}

/** Rows come a page at a time, so that a million of them are never held as text. */
export async function* pagesOf(
  fetch: (page: { start: number; count: number }) => Promise<{ total: number; rows: Row[] }>,
  interrupt: AbortSignal,
  limit = Infinity,
): AsyncGenerator<Row[]> {
  for (let start = 0, end = limit; start < end && !interrupt.aborted; start += ROWS_PER_PAGE) {
    const { total, rows } = await fetch({ start, count: Math.min(ROWS_PER_PAGE, end - start) });
    end = Math.min(limit, total);
    yield rows;
  }
}

/** A change that stands as it was made needs no word. */
const ROW_STATES = { applied: '', undone: 'undone', changed: 'edited since', missing: 'no longer there' };

const howManyMore = (count: number, what: string): string => `… and ${formatCount(count)} more ${what}. --verbose lists them all.`;

export function rowName({ path, newPath, isFolder }: Change): string {
  const name = (full: string): string => shortPath(full) + (isFolder ? '/' : '');
  return newPath === null ? name(path) : `${name(path)} -> ${name(newPath)}`;
}

export function rowLine(row: Change): string {
  const encoding = row.encoding !== null && !/^utf-?8$/i.test(row.encoding) && row.encoding;
  const facts = [
    row.edits > 0 && counted(row.edits, 'edit'),
    row.pieces > 0 && counted(row.pieces, 'piece'),
    encoding,
    row.newModifiedMs !== undefined && `modified -> ${formatMoment(row.newModifiedMs)}`,
    row.duplicateOf !== undefined && `same as ${visible(row.duplicateOf)}`,
    row.state && ROW_STATES[row.state],
  ].filter(Boolean);
  const name = visible(rowName(row));
  const zone = row.takenZone ? ` [${visible(row.takenZone)}]` : '';
  const words = row.readFrom ? `  ${paint('dim', `[${visible(row.readFrom.join('; '))}]`)}` : '';
  const source = row.takenFrom ? `  ${paint('dim', `[${TAKEN_SOURCES[row.takenFrom]}]${zone}`)}` : '';
  return (facts.length === 0 ? name : `${paint('bold', name)}  ${paint('dim', `(${facts.join(', ')})`)}`) + source + words;
}

function diffPageLines(diff: FileDiff): string[] {
  switch (diff.kind) {
    case 'text':
      return [...(diff.conversion ? [`  ${diff.conversion}`] : []), ...diff.blocks.flatMap((block) => diffLines(block, paint))];
    case 'pieces':
      return diff.pieces.map(
        ({ path, size }) => `  ${paint('green', `+ ${visible(shortPath(path))}`)}  ${paint('dim', `(${formatBytes(size)})`)}`,
      );
    case 'unavailable':
      return [`  ${visible(diff.reason)}`];
    case 'unchanged':
      return [];
  }
}

function nextStart(diff: FileDiff, start: number): number | null {
  if (diff.kind === 'text') return diff.next;
  return diff.kind === 'pieces' && diff.pieces.length > 0 && start + diff.pieces.length < diff.count ? start + diff.pieces.length : null;
}

async function* diffPages({ path, edits, pieces }: Row, { source, whole }: Diffs): AsyncGenerator<string[]> {
  for (let start: number | null = 0, total = edits + pieces; start !== null;) {
    if (start > 0 && !whole) {
      yield [`  ${howManyMore(total - start, 'in this file')}`];
      return;
    }
    const diff = await source({ path, start, count: whole ? CHANGES_PER_PAGE : BRIEF_CHANGES, context: 0 });
    yield diffPageLines(diff);
    if (diff.kind === 'text' && diff.conversion) total = diff.changeCount;
    start = nextStart(diff, start);
  }
}

/** Null for a diff that takes several pages. */
export async function wholeDiffText({ path, edits }: Row, { source }: Diffs): Promise<string | null> {
  const diff = edits > BRIEF_CHANGES ? null : await source({ path, start: 0, count: BRIEF_CHANGES, context: 0 });
  return diff?.kind === 'text' && diff.next === null && diff.blocks.length > 0 ? diffPageLines(diff).join('\n') : null;
}

/** Prints each row, and with `diffs` its changes. Stops early for a reader that has gone, and for Ctrl+C. */
export async function printRows(pages: RowPages, diffs: Diffs | null, interrupt: AbortSignal): Promise<void> {
  for await (const rows of pages) {
    const lines: string[] = [];
    for (const row of rows) {
      lines.push(rowLine(row));
      if (!diffs || row.edits + row.pieces === 0) continue;
      const ready = diffs.ready?.get(row.path);
      for await (const page of ready ? [[ready]] : diffPages(row, diffs)) {
        for (const line of page) lines.push(line);
        if (lines.length >= LINES_PER_WRITE && (!(await printLines(lines.splice(0))) || interrupt.aborted)) return;
      }
    }
    if (!(await printLines(lines))) return;
    // A file that is renamed although its contents are skipped.
    sayRowNotes(
      'warning',
      rows.filter(({ note, warnings }) => warnings.length === 0 && note?.code !== 'binary'),
    );
  }
}

export function sayRowNotes(kind: NoteKind, rows: Row[]): void {
  sayLines(rows.flatMap((row) => (row.note ? noteLine(kind, rowName(row), withWayOut(row.note)) : [])));
}

export function sayHowManySkipped(unlisted: number): void {
  if (unlisted > 0) say(howManyMore(unlisted, 'skipped'));
}
