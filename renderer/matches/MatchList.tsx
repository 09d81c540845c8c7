import { ChevronDown, ChevronsDownUp, ChevronsUpDown, ChevronUp, TextCursorInput, TextSearch } from 'lucide-react';
import { useEffect, useState, type KeyboardEvent, type MouseEvent, type ReactNode } from 'react';
import { hasUnsearchedDocuments } from '#shared/file-kinds/documents';
import { COMMANDS } from '#shared/protocol/commands';
import type { MatchRow } from '#shared/protocol/matches';
import { isWorking, usePreview } from '../job/preview';
import { hasTyping, useRecipe } from '../job/recipe';
import { Blank } from '../ui/Blank';
import { Button, IconButton } from '../ui/Button';
import { Grid, rangeHolding, rangeOf, rowIndexAt } from '../ui/Grid';
import { isPressed } from '../ui/keys';
import { attempt } from '../ui/notices';
import { TickBox } from '../ui/TickBox';
import { FilePath, MatchCells } from './MatchCells';
import { goToMatch } from './step';
import { foldAll, followPreview, matchRows, selectMatches, toggleFold, useMatches } from './store';
import { editAsText } from './TextDialog';
import { tickEveryMatch, tickMatches, tickOf, tickOneMatch, ticksInList } from './ticks';
import { canTypeIn, startTyping, takeBackRow } from './typing';
import './matches.css';

const HEADINGS = ['Ticked', 'File or match'];

/** Left folds a file, or goes from a match to its file. Right unfolds it. */
function foldByKey(row: MatchRow, index: number, folds: boolean): void {
  if (row.kind === 'file' && row.isFolded !== folds) toggleFold(row.file.path);
  if (row.kind !== 'file' && folds) selectMatches({ anchor: index - row.offset - 1, active: index - row.offset - 1 });
}

function onKeyDown(event: KeyboardEvent): void {
  const selection = useMatches.getState().selection ?? { anchor: 0, active: 0 };
  const row = matchRows.at(selection.active) ?? useMatches.getState().chosen;
  if (!row) return;
  if (isPressed(event, 'CmdOrCtrl+A')) selectMatches({ anchor: matchRows.usePage.getState().total - 1, active: 0 });
  else if (isPressed(event, ' ')) attempt(tickMatches(rangeOf(selection), tickOf(row) !== true));
  else if (row.kind === 'match' && /^[1-9]$/.test(event.key) && isPressed(event, event.key)) tickOneMatch(row, Number(event.key) - 1);
  else if (isPressed(event, 'Enter') || isPressed(event, 'F2')) attempt(startTyping(row));
  else if (isPressed(event, 'Delete') && (row.kind === 'waiting' || (row.kind === 'match' && row.byHand))) attempt(takeBackRow(row));
  else if (isPressed(event, 'ArrowLeft') || isPressed(event, 'ArrowRight')) foldByKey(row, selection.active, event.key === 'ArrowLeft');
  else return;
  event.preventDefault();
}

function onTick(event: MouseEvent): void {
  const index = rowIndexAt(event.target) ?? -1;
  const row = matchRows.at(index);
  if (row) attempt(tickMatches(rangeHolding(useMatches.getState().selection, index, event.shiftKey), tickOf(row) !== true));
  event.currentTarget.closest<HTMLElement>('[role=grid]')?.focus();
}

/** The new text of a line as it is drawn, up to the point that was clicked. */
function textUpTo(line: Element, { clientX, clientY }: MouseEvent): string | undefined {
  const range = document.caretRangeFromPoint(clientX, clientY);
  if (!range || !line.contains(range.startContainer)) return undefined;
  range.setStart(line, 0);
  const drawn = range.cloneContents();
  for (const old of drawn.querySelectorAll('del')) old.remove();
  return drawn.textContent.replace(/^…/, '');
}

/** A plain click on a line's text puts the cursor there. */
function typeOnClick(event: MouseEvent): void {
  const line =
    event.target instanceof Element && !event.shiftKey && !event.target.matches('input') ? event.target.closest('.match-line') : null;
  const row = matchRows.at(rowIndexAt(event.target) ?? -1);
  if (line && row && canTypeIn(row)) attempt(startTyping(row, textUpTo(line, event)));
}

function onDoubleClick({ target }: MouseEvent): void {
  const row = matchRows.at(rowIndexAt(target) ?? -1);
  if (row?.kind === 'file' && target instanceof Element && !target.closest('.match-lead')) toggleFold(row.file.path);
}

/** `top` is the first row in view. Where its file's own row has scrolled away, the bar names the file. */
function ListBar({ top }: { top: number }): ReactNode {
  const searches = usePreview(({ view }) => view.search !== '');
  const ticks = matchRows.usePage(({ items }) => ticksInList(items, searches));
  const topFile = matchRows.usePage(({ start, items }) =>
    items[top - start]?.kind === 'match' ? items[top - start]?.file.relativePath : undefined,
  );
  const isEmpty = matchRows.usePage(({ total }) => total === 0);
  const hasTicks = matchRows.usePage(({ items }) => items.some((row) => tickOf(row) !== null));
  const isFolded = useMatches(({ folds }) => folds.all);
  const stepButton = (by: 1 | -1, label: string, keys: string): ReactNode => (
    <IconButton
      icon={by > 0 ? ChevronDown : ChevronUp}
      label={label}
      title={`${label} (${keys})`}
      disabled={isEmpty}
      onClick={() => attempt(goToMatch(by))}
    />
  );
  return (
    <div className="table-head match-bar">
      <span className="match-lead">
        <button
          type="button"
          aria-label={isFolded ? 'Unfold all files' : 'Fold all files'}
          title={isFolded ? 'Unfold all files' : 'Fold all files'}
          onClick={() => foldAll(!isFolded)}
        >
          {isFolded ? <ChevronsUpDown /> : <ChevronsDownUp />}
        </button>
        <TickBox label="Tick all" state={ticks} disabled={isEmpty} onChange={() => tickEveryMatch(ticks !== true)} />
      </span>
      <span className="cluster apart">{topFile && <FilePath path={topFile} />}</span>
      {searches && hasTicks && ticks !== true && (
        <Button look="quiet" onClick={() => tickEveryMatch(true)}>
          Tick these
        </Button>
      )}
      {searches && hasTicks && ticks !== false && (
        <Button look="quiet" onClick={() => tickEveryMatch(false)}>
          Untick these
        </Button>
      )}
      <Button look="quiet" icon={TextCursorInput} disabled={isEmpty} onClick={() => attempt(editAsText())}>
        Edit as text
      </Button>
      {stepButton(-1, 'Previous match', COMMANDS.previousMatch.keys)}
      {stepButton(1, 'Next match', COMMANDS.nextMatch.keys)}
    </div>
  );
}

function WhyEmpty(): ReactNode {
  const isEmpty = matchRows.usePage(({ total }) => total === 0);
  const working = usePreview(isWorking);
  const searches = usePreview(({ view }) => view.search !== '');
  const isBlank = useRecipe(({ rules }) => rules.every((rule) => rule.kind === 'replace' && !hasTyping(rule)));
  const which = usePreview(({ settled }) => (hasUnsearchedDocuments(settled) ? 'the files that were searched' : 'these files'));
  const why = searches ? 'No line with a match holds that, and no path does.' : `Nothing in ${which} matches.`;
  return (
    isEmpty && (
      <Blank icon={TextSearch} text={isBlank ? 'Type what to find, and every match is listed here.' : working ? 'Looking…' : why} />
    )
  );
}

/** Every line with a match, each file's under a row of its own. */
export function MatchList(): ReactNode {
  const selection = useMatches((state) => state.selection);
  const listKey = usePreview(({ view }) => view.search);
  const [top, setTop] = useState(0);
  useEffect(followPreview, []);
  return (
    <div className="table match-list">
      <ListBar top={top} />
      <div className="fill">
        <Grid
          key={listKey}
          label="Matches"
          headings={HEADINGS}
          pager={matchRows}
          ranges
          selection={selection}
          onSelect={selectMatches}
          onKeyDown={onKeyDown}
          onClickCapture={typeOnClick}
          onDoubleClick={onDoubleClick}
          onTopRow={setTop}
          rowClass={(row) => `${row.kind}-row ${row.kind === 'file' ? row.file.status : ''} ${tickOf(row) === false ? 'unticked' : ''}`}
        >
          {(row) => <MatchCells row={row} onTick={onTick} />}
        </Grid>
        <WhyEmpty />
      </div>
    </div>
  );
}
