import { useEffect, useRef, useState, type KeyboardEvent, type ReactNode } from 'react';
import { baseName, splitName } from '#shared/plan/names';
import type { Row } from '#shared/protocol/preview';
import { newNameOf } from '../changes/row-words';
import { editName, nameByHand, useByHand } from '../job/by-hand';

/** Only the stem is selected, so whoever types the whole name over it gets the extension twice. */
function withOneExtension(typed: string, shown: string, isFolder: boolean): string {
  const ending = shown.slice(splitName(shown, isFolder).stem.length);
  const isDoubled = (name: string): boolean => ending !== '' && name.endsWith(ending + ending);
  return isDoubled(typed) && !isDoubled(shown) ? typed.slice(0, -ending.length) : typed;
}

/** As in a file manager: the stem is selected, Enter or a click elsewhere accepts, and Escape gives up. */
export function NameEditor({ row }: { row: Row }): ReactNode {
  const input = useRef<HTMLInputElement>(null);
  const [wanted] = useState(() => newNameOf(row) ?? baseName(row.path));
  const first = baseName(wanted);
  const isClicked = useRef(false);
  const draft = useByHand((state) => state.draft);
  useEffect(() => {
    input.current?.focus({ preventScroll: true });
    if (useByHand.getState().draft === null) input.current?.setSelectionRange(0, splitName(first, row.isFolder).stem.length);
  }, [first, row.isFolder]);

  const finish = (): void => {
    const { draft: text } = useByHand.getState();
    const typed = text && withOneExtension(text, first, row.isFolder);
    // A file that moves still goes to its new folder, unless another is typed.
    const way = typed?.includes('/') ? '' : wanted.slice(0, wanted.length - first.length);
    if (typed !== null && typed !== first) nameByHand(row, typed === '' ? null : way + typed);
    editName(null);
  };
  const onKeyDown = (event: KeyboardEvent<HTMLInputElement>): void => {
    if (event.nativeEvent.isComposing || (event.key !== 'Enter' && event.key !== 'Escape')) return;
    if (event.key === 'Escape') useByHand.setState({ draft: null });
    event.currentTarget.closest<HTMLElement>('[role=grid]')?.focus();
  };
  return (
    <input
      ref={input}
      type="text"
      className="name-editor"
      aria-label="New name"
      value={draft ?? first}
      onChange={(event) => useByHand.setState({ draft: event.target.value })}
      onKeyDown={onKeyDown}
      onBlur={finish}
      onMouseDown={(event) => {
        // The second half of a double click on the cell must not undo the selection.
        if (event.detail > 1 && !isClicked.current) event.preventDefault();
        isClicked.current = true;
      }}
      onPointerDown={(event) => event.stopPropagation()}
    />
  );
}
