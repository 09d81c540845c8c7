import { ContextMenu } from 'radix-ui';
import { useState, type MouseEvent, type ReactNode } from 'react';
import { formatCount } from '#shared/format';
import { baseName } from '#shared/plan/names';
import type { Row } from '#shared/protocol/preview';
import { desktop } from '../bridge/desktop';
import { engine } from '../bridge/engine';
import { editName, nameByHand } from '../job/by-hand';
import { adjust, foldedView, rows } from '../job/preview';
import { rangeAround, select, tickRows, useSelection } from '../job/selection';
import { rowIndexAt } from '../ui/Grid';
import { keyLabel } from '../ui/keys';
import { keepFocusIfTaken } from '../ui/Menu';
import { attempt } from '../ui/notices';
import { copyRows, pasteNames } from './spreadsheet';

/** The clicked row, and the rows that the menu acts on: the selection if it holds that row. */
interface Target {
  row: Row;
  range: { first: number; last: number };
}

/** The most rows that one call gives. */
const ROWS_PER_CALL = 10_000;

async function letRulesName({ first, last }: Target['range']): Promise<void> {
  const view = foldedView();
  const named: Row[] = [];
  for (let start = first; start <= last; start += ROWS_PER_CALL) {
    const page = await engine.rows({ view, start, count: Math.min(ROWS_PER_CALL, last + 1 - start) });
    named.push(...page.rows.filter((row) => row.namedByHand));
  }
  adjust({ kind: 'names', names: named.map(({ path }) => ({ path, name: null })) });
}

function Items({ row, range }: Target): ReactNode {
  const { path, ticked } = row;
  const count = range.last - range.first + 1;
  const isOne = count === 1;
  const anyByHand = rows.usePage(({ start, items }) =>
    items.some(({ namedByHand }, offset) => namedByHand && start + offset >= range.first && start + offset <= range.last),
  );
  const item = (label: string, run: () => void, keys?: string): ReactNode => (
    // The menu holds the focus until it has closed.
    <ContextMenu.Item className="menu-item" onSelect={() => setTimeout(run)}>
      <span className="menu-text">{label}</span>
      {keys && <span className="menu-aside">{keyLabel(keys)}</span>}
    </ContextMenu.Item>
  );
  return (
    <>
      {item(`${ticked ? 'Untick' : 'Tick'}${isOne ? '' : ` ${formatCount(count)} rows`}`, () => tickRows(!ticked, range), 'Space')}
      {item(isOne ? 'Rename by hand' : 'Rename this one by hand', () => editName(path), isOne ? 'F2' : undefined)}
      {isOne && row.newPath !== null && item('Keep its name', () => nameByHand(row, baseName(path)))}
      {anyByHand &&
        item(`Let the rules name ${isOne ? 'it' : 'them'}`, () => (isOne ? nameByHand(row, null) : attempt(letRulesName(range))))}
      {item('Copy old and new names', () => attempt(copyRows('names', range)), 'CmdOrCtrl+C')}
      {item('Paste new names', () => attempt(pasteNames(range.first)), 'CmdOrCtrl+V')}
      {item(isOne ? 'Copy path' : `Copy ${formatCount(count)} paths`, () => attempt(copyRows('paths', range)))}
      {item('Show details', () => useSelection.setState({ showsDetails: true }), 'CmdOrCtrl+I')}
      {item('Show in file manager', () => attempt(desktop.showInFileManager({ path })))}
    </>
  );
}

export function RowMenu({ children }: { children: ReactNode }): ReactNode {
  const [target, setTarget] = useState<Target | null>(null);
  const selectUnderPointer = (event: MouseEvent): void => {
    const isByKey = event.button !== 2 && !event.ctrlKey;
    const index = rowIndexAt(event.target) ?? (isByKey ? useSelection.getState().selection?.active : undefined) ?? -1;
    const row = rows.at(index);
    if (!row || row.unchangedRun) return event.preventDefault();
    const range = rangeAround(index);
    if (range.first === range.last) select({ anchor: index, active: index });
    setTarget({ row, range });
  };
  return (
    <ContextMenu.Root modal={false}>
      <ContextMenu.Trigger asChild onContextMenu={selectUnderPointer}>
        <div className="fill">{children}</div>
      </ContextMenu.Trigger>
      <ContextMenu.Portal>
        <ContextMenu.Content className="floating menu" onCloseAutoFocus={keepFocusIfTaken}>
          {target && <Items {...target} />}
        </ContextMenu.Content>
      </ContextMenu.Portal>
    </ContextMenu.Root>
  );
}
