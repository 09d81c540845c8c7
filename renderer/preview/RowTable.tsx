import { FileSearch } from 'lucide-react';
import type { KeyboardEvent, MouseEvent, ReactNode } from 'react';
import { baseName } from '#shared/plan/names';
import type { Row, View } from '#shared/protocol/preview';
import { Columns, HEADINGS } from '../changes/Columns';
import { RowCells } from '../changes/RowCells';
import { editName, useByHand } from '../job/by-hand';
import { isBusy, rows, setView, usePreview } from '../job/preview';
import { canReorder, moveRows, rangeAround, select, tickRows, useSelection } from '../job/selection';
import { spellOut } from '../text/hidden-characters';
import { Blank } from '../ui/Blank';
import { Grid, rangeOf, rowIndexAt } from '../ui/Grid';
import { isPressed } from '../ui/keys';
import { attempt } from '../ui/notices';
import { NameEditor } from './NameEditor';
import { RowDragging } from './RowDragging';
import { RowMenu } from './RowMenu';
import './preview.css';

const GRID_HEADINGS = ['Ticked', ...HEADINGS];
const WHY_EMPTY: Record<View['show'], string> = {
  matches: 'No matches.',
  unticked: 'You have left nothing out.',
  all: 'There are no files to list.',
  changed: 'No file changes.',
  problems: 'No problems.',
  warnings: 'No warnings.',
  skipped: 'Nothing is skipped.',
};

function onKeyDown(event: KeyboardEvent): void {
  const { selection, chosen } = useSelection.getState();
  const range = selection && rangeOf(selection);
  if (isPressed(event, 'CmdOrCtrl+A')) select({ anchor: rows.usePage.getState().total - 1, active: 0 });
  else if (!chosen) return;
  else if (isPressed(event, 'F2') || isPressed(event, 'Enter')) editName((range ? chosen : (rows.at(0) ?? chosen)).path);
  else if (isPressed(event, ' ')) tickRows(range ? !chosen.ticked : !rows.at(0)?.ticked, range ?? { first: 0, last: 0 });
  else if (isPressed(event, 'Alt+ArrowUp') && range && canReorder()) attempt(moveRows(range, range.first - 1));
  else if (isPressed(event, 'Alt+ArrowDown') && range && canReorder()) attempt(moveRows(range, range.last + 2));
  else return;
  event.preventDefault();
}

/** With Shift, from the row picked last; inside a selection, all of it. */
function onTickClick(event: MouseEvent<HTMLInputElement>, row: Row, index: number): void {
  const anchor = useSelection.getState().selection?.anchor;
  const range = event.shiftKey && anchor !== undefined ? rangeOf({ anchor, active: index }) : rangeAround(index);
  tickRows(!row.ticked, range);
  event.currentTarget.closest<HTMLElement>('[role=grid]')?.focus();
}

function onDoubleClick({ target }: MouseEvent): void {
  const row = rows.at(rowIndexAt(target) ?? -1);
  if (row && !(target instanceof HTMLInputElement)) editName(row.path);
}

function TickAll(): ReactNode {
  const some = rows.usePage(({ items }) => items.some((row) => row.ticked));
  const all = rows.usePage(({ items }) => items.every((row) => row.ticked));
  return (
    <span className="tick-cell">
      <input
        type="checkbox"
        aria-label="Tick all"
        checked={some && all}
        ref={(box) => void (box && (box.indeterminate = some && !all))}
        onChange={() => tickRows(!all)}
      />
    </span>
  );
}

function WhyEmpty(): ReactNode {
  const isEmpty = rows.usePage(({ total }) => total === 0);
  const { show, search } = usePreview((state) => state.view);
  const working = usePreview(({ status }) => status === null || isBusy(status));
  return (
    isEmpty && <Blank icon={FileSearch} text={working ? 'Looking…' : search === '' ? WHY_EMPTY[show] : 'No row matches the search.'} />
  );
}

export function RowTable(): ReactNode {
  const view = usePreview((state) => state.view);
  const selection = useSelection((state) => state.selection);
  const editing = useByHand((state) => state.editing);
  const dropLine = (index: number, gap: number | null): string => (index === gap ? 'gap-above' : index + 1 === gap ? 'gap-below' : '');
  return (
    <Columns lead={<TickAll />} sorting={view} onSort={setView}>
      {(room) => (
        <RowMenu>
          <RowDragging>
            {(gap) => (
              <Grid
                key={JSON.stringify(view)}
                label="Files"
                headings={GRID_HEADINGS}
                pager={rows}
                ranges
                selection={selection}
                onSelect={select}
                onKeyDown={onKeyDown}
                onDoubleClick={onDoubleClick}
                rowClass={(row, index) => `${row.status} ${row.ticked ? '' : 'unticked'} ${dropLine(index, gap)}`}
              >
                {(row, index) => (
                  <>
                    <span role="gridcell" className="tick-cell">
                      <input
                        type="checkbox"
                        tabIndex={-1}
                        readOnly
                        aria-label={`Include ${spellOut(baseName(row.path))}`}
                        checked={row.ticked}
                        onClick={(event) => onTickClick(event, row, index)}
                      />
                    </span>
                    <RowCells row={row} {...room} editor={editing === row.path && <NameEditor row={row} />} />
                  </>
                )}
              </Grid>
            )}
          </RowDragging>
          <WhyEmpty />
        </RowMenu>
      )}
    </Columns>
  );
}
