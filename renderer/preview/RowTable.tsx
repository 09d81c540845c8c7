import { FileSearch, UnfoldVertical } from 'lucide-react';
import { memo, type KeyboardEvent, type MouseEvent, type ReactNode } from 'react';
import { formatCount } from '#shared/format';
import { baseName } from '#shared/plan/names';
import type { Row } from '#shared/protocol/preview';
import { Columns } from '../changes/Columns';
import { RowCells } from '../changes/RowCells';
import { editName, useByHand } from '../job/by-hand';
import { adjust, isBusy, rows, setView, toggleOpened, usePreview } from '../job/preview';
import { canReorder, moveRows, select, tickRows, useSelection } from '../job/selection';
import { spellOut } from '../text/hidden-characters';
import { Blank } from '../ui/Blank';
import { Button } from '../ui/Button';
import { Grid, rangeHolding, rangeOf, rowIndexAt } from '../ui/Grid';
import { isPressed } from '../ui/keys';
import { attempt } from '../ui/notices';
import { stateOfTicks, TickBox } from '../ui/TickBox';
import { NameEditor } from './NameEditor';
import { RowDragging } from './RowDragging';
import { RowMenu } from './RowMenu';
import { copyRows, pasteNames } from './spreadsheet';
import { useRowFacts } from './use-row-facts';
import './preview.css';

/** A run opens for good. Companions open and close. */
function unfold({ path, companions, unchangedRun }: Row, open = !companions?.isOpen): void {
  if (unchangedRun ? open : companions && companions.isOpen !== open) toggleOpened(path);
}

const editOrUnfold = (row: Row): void => (row.unchangedRun ? unfold(row) : editName(row.path));

function onKeyDown(event: KeyboardEvent): void {
  const { selection, chosen } = useSelection.getState();
  const range = selection && rangeOf(selection);
  if (isPressed(event, 'CmdOrCtrl+A')) select({ anchor: rows.usePage.getState().total - 1, active: 0 });
  else if (!chosen) return;
  else if (isPressed(event, 'CmdOrCtrl+C')) attempt(copyRows('names'));
  else if (isPressed(event, 'CmdOrCtrl+V')) attempt(pasteNames());
  else if (isPressed(event, 'F2') || isPressed(event, 'Enter')) editOrUnfold(range ? chosen : (rows.at(0) ?? chosen));
  else if (isPressed(event, 'ArrowRight') || isPressed(event, 'ArrowLeft')) unfold(chosen, event.key === 'ArrowRight');
  else if (isPressed(event, ' ')) tickRows(range ? !chosen.ticked : !rows.at(0)?.ticked, range ?? { first: 0, last: 0 });
  else if (isPressed(event, 'Alt+ArrowUp') && range && canReorder()) attempt(moveRows(range, range.first - 1));
  else if (isPressed(event, 'Alt+ArrowDown') && range && canReorder()) attempt(moveRows(range, range.last + 2));
  else return;
  event.preventDefault();
}

/** With Shift, from the row picked last; inside a selection, all of it. */
function onTickClick(event: MouseEvent<HTMLInputElement>, ticked: boolean, index: number): void {
  tickRows(!ticked, rangeHolding(useSelection.getState().selection, index, event.shiftKey));
  event.currentTarget.closest<HTMLElement>('[role=grid]')?.focus();
}

const TickCell = memo(({ path, ticked, index }: Pick<Row, 'path' | 'ticked'> & { index: number }) => (
  <span role="gridcell" className="tick-cell">
    <TickBox
      tabIndex={-1}
      label={`Include ${spellOut(baseName(path))}`}
      state={ticked}
      onClick={(event) => onTickClick(event, ticked, index)}
    />
  </span>
));

function onClick({ target, shiftKey, detail }: MouseEvent): void {
  const row = rows.at(rowIndexAt(target) ?? -1);
  if (!row || shiftKey || !(target instanceof Element) || target instanceof HTMLInputElement) return;
  if (row.unchangedRun || target.closest('.companions')) {
    unfold(row);
    // The arrow keys belong to the table, and the click has put the keyboard on a button.
    target.closest<HTMLElement>('[role=grid]')?.focus();
  } else if (detail === 2 || target.closest('.new-name')) editName(row.path);
}

function UnchangedRun({ count }: { count: number }): ReactNode {
  return (
    <span role="gridcell" className="unchanged-run" title="Show them">
      <UnfoldVertical /> {formatCount(count)} files stay as they are
    </span>
  );
}

function TickAll(): ReactNode {
  const state = rows.usePage(({ items }) => stateOfTicks(items.map((row) => row.ticked)));
  return (
    <span className="tick-cell">
      <TickBox label="Tick all" state={state} onChange={() => tickRows(state !== true)} />
    </span>
  );
}

/** The likeliest way out of a row's problem. The lower pane has them all. */
function WayOut({ row: { path, newPath, note } }: { row: Row }): ReactNode {
  const needsName = newPath !== null || note?.code === 'missing-metadata';
  const solve = (): void => (needsName ? editName(path) : adjust({ kind: 'tick', paths: [path], ticked: false }));
  return (
    <Button look="quiet" className="link way-out" tabIndex={-1} onClick={solve}>
      {needsName ? 'Rename' : 'Skip'}
    </Button>
  );
}

function WhyEmpty(): ReactNode {
  const isEmpty = rows.usePage(({ total }) => total === 0);
  const search = usePreview(({ view }) => view.search);
  const working = usePreview(({ status }) => status === null || isBusy(status));
  return (
    isEmpty && (
      <Blank icon={FileSearch} text={working ? 'Looking…' : search === '' ? 'There are no files to list.' : 'No row matches the search.'} />
    )
  );
}

export function RowTable(): ReactNode {
  const view = usePreview((state) => state.view);
  const selection = useSelection((state) => state.selection);
  const editing = useByHand((state) => state.editing);
  const suggested = useByHand(({ suggestion }) => suggestion?.paths);
  const facts = useRowFacts();
  const dropLine = (index: number, gap: number | null): string => (index === gap ? 'gap-above' : index + 1 === gap ? 'gap-below' : '');
  return (
    <Columns
      pager={rows}
      withFacts
      isEditable
      isEditing={editing !== null || suggested !== undefined}
      lead={<TickAll />}
      sorting={view}
      onSort={setView}
    >
      {(widths, headings) => (
        <RowMenu>
          <RowDragging>
            {(gap) => (
              <Grid
                key={JSON.stringify(view)}
                label="Files"
                headings={['Ticked', ...headings]}
                pager={rows}
                ranges
                selection={selection}
                onSelect={select}
                onKeyDown={onKeyDown}
                onClickCapture={onClick}
                className="files"
                rowClass={(row, index) => `${row.status} ${row.ticked ? '' : 'unticked'} ${dropLine(index, gap)}`}
              >
                {(row, index) =>
                  row.unchangedRun ? (
                    <UnchangedRun count={row.unchangedRun} />
                  ) : (
                    <>
                      <TickCell path={row.path} ticked={row.ticked} index={index} />
                      <RowCells
                        row={row}
                        widths={widths}
                        suggested={suggested?.get(row.path)}
                        facts={facts?.get(row.path)}
                        wayOut={row.status === 'problem' && <WayOut row={row} />}
                        editor={editing === row.path && <NameEditor row={row} />}
                      />
                    </>
                  )
                }
              </Grid>
            )}
          </RowDragging>
          <WhyEmpty />
        </RowMenu>
      )}
    </Columns>
  );
}
