import { counted, formatBytes, formatCount } from '../../../shared/format';
import type { FileDiff } from '../../../shared/protocol/diff';
import type { Row } from '../../../shared/protocol/preview';
import { diffLines } from './diff';
import { noteLine, shortPath, type NoteKind } from './notes';
import { paint, printLines, say, sayLines } from './terminal';
import { visible } from './text';

const ROWS_PER_PAGE = 5000;
const CHANGES_PER_PAGE = 2000;

/** More rows than this are summed up, where they are not the point of the command. */
export const BRIEF_ROWS = 40;
export const BRIEF_SKIPPED = 10;

type Change = Pick<Row, 'path' | 'newPath' | 'isFolder' | 'edits' | 'pieces' | 'encoding'>;
export type RowPages = AsyncIterable<Row[]> | Iterable<Row[]>;
export type DiffSource = (page: { path: string; start: number; count: number; context: number }) => Promise<FileDiff>;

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

function rowName({ path, newPath, isFolder }: Change): string {
  const name = (full: string): string => shortPath(full) + (isFolder ? '/' : '');
  return newPath === null ? name(path) : `${name(path)} -> ${name(newPath)}`;
}

export function rowLine(row: Change): string {
  const encoding = row.encoding !== null && !/^utf-?8$/i.test(row.encoding) && row.encoding;
  const facts = [row.edits > 0 && counted(row.edits, 'edit'), row.pieces > 0 && counted(row.pieces, 'piece'), encoding].filter(Boolean);
  const name = visible(rowName(row));
  return facts.length === 0 ? name : `${paint('bold', name)}  ${paint('dim', `(${facts.join(', ')})`)}`;
}

function diffPageLines(diff: FileDiff): string[] {
  switch (diff.kind) {
    case 'text':
      return diff.blocks.flatMap((block) => diffLines(block, paint));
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

/** Prints each row, with its diff where a source is given. Stops early for a reader that has gone, and for Ctrl+C. */
export async function printRows(pages: RowPages, diffOf: DiffSource | null, interrupt: AbortSignal): Promise<void> {
  for await (const rows of pages) {
    let lines: string[] = [];
    for (const row of rows) {
      lines.push(rowLine(row));
      for (let start = row.edits + row.pieces > 0 ? 0 : null; diffOf && start !== null;) {
        const diff = await diffOf({ path: row.path, start, count: CHANGES_PER_PAGE, context: 0 });
        if (!(await printLines(lines.concat(diffPageLines(diff)))) || interrupt.aborted) return;
        lines = [];
        start = nextStart(diff, start);
      }
    }
    if (!(await printLines(lines))) return;
    sayRowNotes('warning', rows);
  }
}

export function sayRowNotes(kind: NoteKind, rows: Row[]): void {
  sayLines(rows.flatMap((row) => (row.note ? noteLine(kind, rowName(row), row.note.message) : [])));
}

export function sayHowManyMore(count: number, what: string): void {
  if (count > 0) say(`… and ${formatCount(count)} more ${what}. --verbose lists them all.`);
}
