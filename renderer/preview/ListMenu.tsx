import { ClipboardPaste, Copy, Ellipsis, FileSpreadsheet, TextCursorInput } from 'lucide-react';
import type { ReactNode } from 'react';
import { FACT_COLUMNS, type FactColumn } from '#shared/protocol/columns';
import { factColumnsIn, setColumnShare, useColumnShares } from '../changes/column-choices';
import { HEADINGS } from '../changes/column-widths';
import { setView, usePreview } from '../job/preview';
import { toggleDetails, useSelection } from '../job/selection';
import { IconButton } from '../ui/Button';
import { keyLabel } from '../ui/keys';
import { Menu, MenuCheck, MenuGroup, MenuItem } from '../ui/Menu';
import { attempt } from '../ui/notices';
import { openDialog } from '../ui/open-dialog';
import { NamesAsTextDialog } from './NamesAsTextDialog';
import { copyRows, exportRows, pasteNames } from './spreadsheet';

function showColumn(column: FactColumn, shown: boolean): void {
  setColumnShare(column, shown ? 0 : null);
  if (!shown && usePreview.getState().view.sortBy === column) setView({ sortBy: 'order', descending: false });
}

/** The table's optional columns, and its ways to a spreadsheet and back. */
export function ListMenu(): ReactNode {
  const shown = factColumnsIn(useColumnShares());
  const showsDetails = useSelection((state) => state.showsDetails);
  return (
    <Menu align="end" trigger={<IconButton icon={Ellipsis} label="Columns and export" />}>
      <MenuGroup>
        <MenuCheck label="Details of the chosen file" value={showsDetails} onChange={toggleDetails} />
      </MenuGroup>
      <MenuGroup label="Columns">
        {FACT_COLUMNS.map((column) => (
          <MenuCheck key={column} label={HEADINGS[column]} value={shown.includes(column)} onChange={(value) => showColumn(column, value)} />
        ))}
      </MenuGroup>
      <MenuGroup label="Names">
        <MenuItem icon={TextCursorInput} label="Edit names as text…" onSelect={() => openDialog(NamesAsTextDialog)} />
      </MenuGroup>
      <MenuGroup label="Spreadsheet">
        <MenuItem icon={Copy} label="Copy old and new names" aside={keyLabel('CmdOrCtrl+C')} onSelect={() => attempt(copyRows('names'))} />
        <MenuItem icon={ClipboardPaste} label="Paste new names" aside={keyLabel('CmdOrCtrl+V')} onSelect={() => attempt(pasteNames())} />
        <MenuItem icon={FileSpreadsheet} label="Export as CSV…" onSelect={() => attempt(exportRows())} />
      </MenuGroup>
    </Menu>
  );
}
