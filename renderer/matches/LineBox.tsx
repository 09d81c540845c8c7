import { EditorView, keymap } from '@codemirror/view';
import { useLayoutEffect, useRef, type ReactNode } from 'react';
import { attempt } from '../ui/notices';
import { breakLine, fromEditor, lineEditing, toEditor } from './line-view';
import { matchRows, selectMatches, useMatches } from './store';
import { canTypeIn, endTyping, startTyping, useTyping } from './typing';

/** Goes on typing in the line above or below, past a file's own row. */
function typeInNext(by: 1 | -1): void {
  const from = useMatches.getState().selection?.active ?? 0;
  const index = [from + by, from + 2 * by].find((at) => matchRows.at(at)?.kind !== 'file') ?? -1;
  const row = matchRows.at(index);
  if (!row || !canTypeIn(row)) return;
  selectMatches({ anchor: index, active: index });
  attempt(startTyping(row));
}

/** The line that has the cursor. However the person leaves it, what they typed is kept; only Escape drops it. */
export function LineBox({ label }: { label: string }): ReactNode {
  const parent = useRef<HTMLSpanElement>(null);
  const editing = useTyping((state) => state.editing);
  useLayoutEffect(() => {
    if (!editing || !parent.current) return;
    const list = parent.current.closest<HTMLElement>('[role=grid]');
    let isOpen = true;
    const end = (text = fromEditor(view.state.doc.toString())): void => {
      if (!isOpen) return;
      isOpen = false;
      if (view.hasFocus) list?.focus({ preventScroll: true });
      endTyping(editing, text);
    };
    const on = (key: string, run: () => void, isHandled = true): { key: string; run: () => boolean } => ({
      key,
      run() {
        run();
        return isHandled;
      },
    });
    const leave = (by: 1 | -1): void => {
      end();
      typeInNext(by);
    };
    const view = new EditorView({
      parent: parent.current,
      doc: toEditor(editing.line.text),
      selection: { anchor: editing.cursor },
      extensions: [
        keymap.of([
          { key: 'Shift-Enter', run: breakLine },
          on('Enter', end),
          on('Escape', () => end(editing.line.text)),
          on('ArrowUp', () => leave(-1)),
          on('ArrowDown', () => leave(1)),
          // The shortcut for Apply goes on to the window, with this line in the batch.
          on('Mod-Enter', end, false),
        ]),
        lineEditing(),
        EditorView.contentAttributes.of({ 'aria-label': label, 'aria-multiline': 'false' }),
        EditorView.domEventHandlers({ blur: () => end() }),
      ],
    });
    view.focus();
    view.dispatch({ scrollIntoView: true });
    return () => {
      end();
      view.destroy();
    };
  }, [editing, label]);
  return <span ref={parent} className="line-box" />;
}
