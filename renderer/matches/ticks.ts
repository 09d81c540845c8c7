import { formatCount } from '#shared/format';
import { addTo } from '#shared/lists';
import type { MatchLine, MatchRow } from '#shared/protocol/matches';
import { adjust, usePreview } from '../job/preview';
import { stateOfTicks } from '../ui/TickBox';
import { assumeRows, fetchRows, matchRows } from './store';

/** The most rows that one call gives. */
const MAX_TICKED_ROWS = 10_000;

/** Whether a row is ticked, or only some of its matches are. Null where there is nothing to tick. */
export function tickOf(row: MatchRow): boolean | 'some' | null {
  if (row.kind === 'match') return row.ids.length === 0 ? null : row.ticked;
  if (row.kind !== 'file' || row.isKept) return null;
  const { ticked, edits, newPath } = row.file;
  return ticked && (edits === row.matches || (edits > 0 || newPath !== null ? 'some' : false));
}

/** A file's own tick also stands for lines that a search hides, so there the lines that are shown decide. */
export function ticksInList(rows: MatchRow[], searches: boolean): boolean | 'some' {
  const hasLinesShown = (row: MatchRow): boolean => row.kind === 'file' && row.rows > 0 && !row.isFolded;
  const deciding = searches ? rows.filter((row) => !hasLinesShown(row)) : rows;
  return stateOfTicks(deciding.map(tickOf).filter((tick) => tick !== null));
}

function assume(isChosen: (row: MatchRow) => boolean, ticked: boolean): void {
  const ticking = (row: MatchRow): MatchRow => {
    if (row.kind === 'file') return { ...row, file: { ...row.file, ticked, edits: row.matches } };
    return row.kind === 'match' ? { ...row, ticked, matches: row.matches.map((match) => ({ ...match, ticked })) } : row;
  };
  assumeRows(matchRows.usePage.getState().items.map((row) => (isChosen(row) ? ticking(row) : row)));
}

/** A file's own row stands for the whole file, unless only some of its matches are among the rows. */
function tick(rows: MatchRow[], ticked: boolean): void {
  const idsByFile = new Map<string, number[]>();
  for (const row of rows) {
    if (row.kind === 'match') for (const id of row.ids) addTo(idsByFile, row.file.path, id);
  }
  const files = rows
    .filter((row) => row.kind === 'file')
    .filter(({ file, matches }) => (idsByFile.get(file.path)?.length ?? matches) === matches);
  const whole = new Set(files.map(({ file }) => file.path));
  const lines = new Set(rows.flatMap((row) => (row.kind === 'match' ? `${row.line} ${row.file.path}` : [])));
  assume((row) => whole.has(row.file.path) || (row.kind === 'match' && lines.has(`${row.line} ${row.file.path}`)), ticked);

  if (whole.size > 0) adjust({ kind: 'tick', paths: [...whole], ticked, withChanges: true });
  for (const [path, ids] of idsByFile) if (!whole.has(path)) adjust({ kind: 'tickChanges', path, ids, ticked });
}

/** Turns the tick of one of a line's matches. */
export function tickOneMatch({ file, line, matches }: MatchLine, nth: number): void {
  const match = matches[nth];
  if (!match || match.isKept) return;
  const turned = matches.map((each) => (each === match ? { ...each, ticked: !each.ticked } : each));
  const turning = (row: MatchRow): MatchRow =>
    row.kind === 'match' && row.line === line && row.file.path === file.path ? { ...row, matches: turned } : row;
  assumeRows(matchRows.usePage.getState().items.map(turning));
  adjust({ kind: 'tickChanges', path: file.path, ids: [match.id], ticked: !match.ticked });
}

export async function tickMatches({ first, last }: { first: number; last: number }, ticked: boolean): Promise<void> {
  const { start, items, total } = matchRows.usePage.getState();
  if (last - first + 1 === total && total > items.length) return tickEveryMatch(ticked);
  if (last - first >= MAX_TICKED_ROWS)
    throw new Error(`At most ${formatCount(MAX_TICKED_ROWS)} rows can be ticked at once. Tick whole files instead.`);
  const isInHand = first >= start && last < start + items.length;
  tick(isInHand ? items.slice(first - start, last - start + 1) : (await fetchRows(first, last - first + 1)).rows, ticked);
}

/** Under a search, every match that it finds. */
export function tickEveryMatch(ticked: boolean): void {
  assume(() => true, ticked);
  adjust({ kind: 'tickMatches', view: usePreview.getState().view, ticked });
}
