import { baseName } from '#shared/plan/names';
import { FACT_COLUMNS, type FactColumn } from '#shared/protocol/columns';
import type { Row } from '#shared/protocol/preview';
import { inPlainWords } from '#shared/rules/template/missing';
import { MARK_PX } from '../text/fit-name';
import { formatClock } from '../text/format';
import { markChanges, type NamePiece } from '../text/name-pieces';
import { textWidth } from '../text/text-width';
import { companionsLabel, foldersOf, statusWords } from './row-words';

export type ColumnId = 'name' | 'newName' | FactColumn | 'status';

export const HEADINGS: Record<ColumnId, string> = {
  name: 'Name',
  newName: 'New name',
  size: 'Size',
  mtime: 'Date modified',
  taken: 'Date taken',
  status: 'Status',
};

/** In pixels. A column that is absent is not shown. */
export type Widths = Partial<Record<ColumnId, number>>;

/** The width of the longest text in each column, and of a status with what may follow it: a button, and then a sentence. 0 is an empty column. */
export type Needs = Record<'name' | 'newName' | 'status' | 'wayOut' | 'sentence', number> & { needsWords: boolean };

export const PADDING_PX = 16;
export const ICON_PX = 21;
export const MIN_COLUMN_PX = 64;
/** For the padding of a name's marks. */
const MARKS_PX = 4;
/** Around the label of a row's companions. */
export const CHIP_PX = 14;
/** A status that is only a sign. */
export const SIGN_PX = 32;
const ROOMY_NEW_NAME_PX = 560;
const NEW_NAME_SHARE = 0.55;
const GAP_PX = 48;
const ROOMY_NAME_PX = 360;
const WAY_OUT_PX = 66;
/** The most that these take while a name is short of room. */
const STATUS_SHARE = 0.3;
const WAY_OUT_SHARE = 0.25;

export const NO_NEEDS: Needs = { name: 0, newName: 0, status: 0, wayOut: 0, sentence: 0, needsWords: false };

const padded = (text: string, extraPx: number): number => (text === '' ? 0 : Math.ceil(textWidth(text)) + PADDING_PX + extraPx);

const marksWidth = (pieces: NamePiece[] = []): number => Math.max(MARKS_PX, MARK_PX * pieces.filter(({ changed }) => changed).length + 2);

function statusWidth(row: Row): number {
  const { label, facts } = statusWords(row);
  return padded([label, facts].filter(Boolean).join(' · '), label ? ICON_PX : 0);
}

export const statusWidthWithWayOut = (row: Row): number => statusWidth(row) + (row.status === 'problem' ? WAY_OUT_PX : 0);

export function needsOf(rows: readonly Row[], least: Needs): Needs {
  const needs = { ...least };
  const widen = (column: Exclude<keyof Needs, 'needsWords'>, px: number): void => void (needs[column] = Math.max(needs[column], px));
  for (const row of rows) {
    if (row.unchangedRun) continue;
    const [folder, newFolder] = foldersOf(row);
    const [name, newName] = [baseName(row.relativePath), row.newRelativePath && baseName(row.newRelativePath)];
    const marks = newName === null ? null : markChanges(name, newName);
    widen(
      'name',
      padded(
        folder + name + companionsLabel(row),
        (row.companions ? CHIP_PX : 0) + (row.isFolder || row.isCompanion ? ICON_PX : 0) + marksWidth(marks?.before),
      ),
    );
    widen('newName', padded(newFolder + (newName ?? ''), ICON_PX + marksWidth(marks?.after)));
    needs.needsWords ||=
      row.status === 'problem' || row.note?.code === 'unfinished' || row.duplicateOf !== undefined || row.newModifiedMs !== undefined;
    widen('status', statusWidth(row));
    if (row.note) widen('wayOut', statusWidthWithWayOut(row));
    if (row.note) widen('sentence', statusWidthWithWayOut(row) + padded(inPlainWords(row.note), 0));
  }
  return needs;
}

function factWidth(column: FactColumn): number {
  const widest = column === 'size' ? '1023.9 MiB' : formatClock(Date.UTC(2088, 4, 28, 22, 48));
  return Math.max(padded(widest, 0), padded(HEADINGS[column], ICON_PX));
}

/** With room to spare the new names stay near the old, for the eye to cross. Short of it, the old ones give way first. */
function shareBetweenNames(roomPx: number, { name, newName }: Needs): Widths {
  const sparePx = roomPx - name - newName;
  const forName =
    sparePx < 0
      ? Math.min(name, Math.max(roomPx - newName, roomPx * (1 - NEW_NAME_SHARE)))
      : Math.min(name + sparePx / 2, Math.max(name + GAP_PX, ROOMY_NAME_PX));
  return { name: forName, newName: Math.min(roomPx - forName, Math.max(newName + GAP_PX, ROOMY_NEW_NAME_PX)) };
}

/** The names get all that the other columns can spare. `chosen` are the widths that the person has set. */
export function widthsFor(totalPx: number, needs: Needs, facts: readonly FactColumn[], chosen: Widths): Widths {
  const widths: Widths = {};
  const atLeastHeading = (column: ColumnId, px: number): number => Math.max(px, padded(HEADINGS[column], 0));
  for (const column of FACT_COLUMNS) if (facts.includes(column)) widths[column] = chosen[column] ?? factWidth(column);
  const statusPx = needs.wayOut <= totalPx * WAY_OUT_SHARE ? Math.max(needs.status, needs.wayOut) : needs.status;
  if (needs.status > 0) widths.status = chosen.status ?? atLeastHeading('status', Math.min(statusPx, totalPx * STATUS_SHARE));

  const forNames = (): number => totalPx - Object.values(widths).reduce((sum, px) => sum + px, 0);
  // A problem, an unfinished download, an original and a new time are always named. Any other status makes way for the names.
  if (widths.status && chosen.status === undefined && !needs.needsWords && forNames() < needs.name + needs.newName) widths.status = SIGN_PX;
  for (const [column, need] of [
    ['status', needs.status],
    ['status', needs.wayOut],
    ['status', needs.sentence],
  ] as const) {
    const [width, spare] = [widths[column], forNames() - needs.name - needs.newName];
    if (width !== undefined && width !== SIGN_PX && chosen[column] === undefined)
      widths[column] = width + Math.max(0, Math.min(spare, need - width));
  }
  // Where the others would squeeze the names out, all of those shrink alike.
  const leastForNames = Math.min(totalPx * 0.4, needs.name + needs.newName);
  const squeeze = Math.min(1, (totalPx - leastForNames) / (totalPx - forNames()));
  for (const column of Object.keys(widths) as ColumnId[]) widths[column] = (widths[column] ?? 0) * squeeze;

  const roomPx = forNames();
  if (needs.newName === 0) return { name: roomPx, ...widths };
  const name = chosen.name && Math.min(chosen.name, roomPx - MIN_COLUMN_PX);
  return { ...(name ? { name, newName: roomPx - name } : shareBetweenNames(roomPx, needs)), ...widths };
}
