/** What the person chose for the table's columns. It is kept among the layouts, which every version of the settings can hold. */
import { FACT_COLUMNS, type FactColumn } from '#shared/protocol/columns';
import { rememberLayout, useSettings } from '../ui/settings';
import type { ColumnId } from './column-widths';

/** Each column's share in percent, where it was set by hand. An optional column shows if it is listed, with 0 if its width is not set. */
type Shares = Partial<Record<ColumnId, number>>;

const LAYOUT = 'name-table';
const NONE: Shares = {};

export const useColumnShares = (): Shares => useSettings(({ layouts }) => layouts[LAYOUT] ?? NONE);
export const factColumnsIn = (shares: Shares): FactColumn[] => FACT_COLUMNS.filter((column) => column in shares);

/** Null takes the column off the list. */
export function setColumnShare(column: ColumnId, share: number | null): void {
  const others = Object.entries(useSettings.getState().layouts[LAYOUT] ?? {}).filter(([id]) => id !== column);
  rememberLayout(LAYOUT, Object.fromEntries(share === null ? others : [...others, [column, share]]));
}
