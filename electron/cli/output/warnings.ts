import { formatCount } from '#shared/format';
import type { Warning } from '#shared/plan/notes';
import type { Row } from '#shared/protocol/preview';
import type { Hint } from '#shared/warnings/hints';
import type { WarningGroup } from '#shared/warnings/summary';
import { hintNote } from './hint';
import { noteLine, shortPath, withWayOut, type NoteKind } from './notes';
import { rowName, type RowPages } from './rows';
import { sayLines } from './terminal';

/** Of each kind. A slip in a rule gives every file the same warning. */
const BRIEF_WARNINGS = 5;

export async function* warningNotes(pages: RowPages, hint: Hint | null): AsyncGenerator<object[]> {
  if (hint) yield [hintNote(hint)];
  for await (const rows of pages) yield rows.flatMap(({ path, warnings }) => warnings.map((warning) => ({ path, ...warning })));
}

/** A number is what the call asked for, so it is told without alarm. */
const kindOf = ({ code }: Warning): NoteKind => (code === 'numbered' ? 'note' : 'warning');

export async function sayWarnings(pages: RowPages, groups: readonly WarningGroup[], verbose: boolean): Promise<void> {
  const room = new Map(groups.map(({ code, count }) => [code, verbose ? count : Math.min(count, BRIEF_WARNINGS)]));
  const unlisted = groups.reduce((sum, { code, count }) => sum + count - (room.get(code) ?? 0), 0);
  const linesOf = (row: Row): string[] =>
    row.warnings.flatMap((warning) => {
      const left = room.get(warning.code) ?? 0;
      room.set(warning.code, left - 1);
      const place = warning.line === undefined ? rowName(row) : `${shortPath(row.path)}:${warning.line}`;
      return left > 0 ? noteLine(kindOf(warning), place, withWayOut(warning)) : [];
    });
  for await (const rows of pages) {
    sayLines(rows.flatMap(linesOf));
    if ([...room.values()].every((left) => left <= 0)) break;
  }
  if (unlisted > 0) sayLines([`… and ${formatCount(unlisted)} more such warnings. --verbose lists them all.`]);
}
