import { ContextMenu } from 'radix-ui';
import type { MouseEvent, ReactNode } from 'react';
import { desktop } from '../bridge/desktop';
import { editName, nameByHand } from '../job/by-hand';
import { select, tickRows, useSelection } from '../job/selection';
import { rangeOf, rowIndexAt } from '../ui/Grid';
import { keepFocusIfTaken } from '../ui/Menu';
import { attempt } from '../ui/notices';

function Items(): ReactNode {
  const { chosen, selection } = useSelection();
  if (!chosen || !selection) return null;
  const { path, ticked } = chosen;
  const item = (label: string, run: () => void, keys?: string): ReactNode => (
    // The menu holds the focus until it has closed.
    <ContextMenu.Item className="menu-item" onSelect={() => setTimeout(run)}>
      <span className="menu-text">{label}</span>
      {keys && <span className="menu-aside">{keys}</span>}
    </ContextMenu.Item>
  );
  return (
    <>
      {item(ticked ? 'Untick' : 'Tick', () => tickRows(!ticked, rangeOf(selection)), 'Space')}
      {item('Rename by hand', () => editName(path), 'F2')}
      {chosen.namedByHand && item('Let the rules name it', () => nameByHand(chosen, null))}
      {item('Show in file manager', () => attempt(desktop.showInFileManager({ path })))}
      {item('Copy path', () => attempt(desktop.copyText({ text: path })))}
    </>
  );
}

function selectUnderPointer(event: MouseEvent): void {
  const index = rowIndexAt(event.target);
  const { selection } = useSelection.getState();
  const range = selection && rangeOf(selection);
  if (index === null && !selection) event.preventDefault();
  if (index !== null && (!range || index < range.first || index > range.last)) select({ anchor: index, active: index });
}

export function RowMenu({ children }: { children: ReactNode }): ReactNode {
  return (
    <ContextMenu.Root modal={false}>
      <ContextMenu.Trigger asChild onContextMenu={selectUnderPointer}>
        <div className="fill">{children}</div>
      </ContextMenu.Trigger>
      <ContextMenu.Portal>
        <ContextMenu.Content className="floating menu" onCloseAutoFocus={keepFocusIfTaken}>
          <Items />
        </ContextMenu.Content>
      </ContextMenu.Portal>
    </ContextMenu.Root>
  );
}
