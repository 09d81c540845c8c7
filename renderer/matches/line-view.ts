/** What the editors of lines share. Each line of their text is one row of the list, and stays so. */
import { history, historyKeymap, standardKeymap } from '@codemirror/commands';
import { EditorState, type Extension, type Transaction } from '@codemirror/state';
import { EditorView, highlightSpecialChars, keymap } from '@codemirror/view';

/** Stands for a line break within a row. No line of a file holds it, since it would end that line. */
const BREAK = '\r';

export const toEditor = (text: string): string => text.replaceAll('\n', BREAK);
export const fromEditor = (text: string): string => text.replaceAll(BREAK, '\n');

export function breakLine(view: EditorView): boolean {
  view.dispatch(view.state.replaceSelection(BREAK), { scrollIntoView: true, userEvent: 'input' });
  return true;
}

function keepsRows({ changes, startState: { doc } }: Transaction): boolean {
  let keeps = true;
  changes.iterChanges((from, to, _newFrom, _newTo, inserted) => {
    keeps &&= doc.lineAt(to).number - doc.lineAt(from).number === inserted.lines - 1;
  });
  return keeps;
}

/** Pasted lines go one to each cursor, or over as many lines as they are; else they stay in the cursor's row. */
function fitPasted(pasted: string, { doc, selection }: EditorState): string {
  const lines = pasted.split(/\r\n?|\n/);
  const selected = doc.lineAt(selection.main.to).number - doc.lineAt(selection.main.from).number + 1;
  return lines.join(lines.length === selection.ranges.length || lines.length === selected ? '\n' : BREAK);
}

function drawSpecial(code: number, description: string | null, placeholder: string): HTMLElement {
  const sign = document.createElement('span');
  sign.className = 'hidden-character';
  sign.textContent = code === BREAK.charCodeAt(0) ? '↵' : placeholder;
  sign.title = description ?? `U+${code.toString(16).toUpperCase().padStart(4, '0')}`;
  return sign;
}

/** `onRefused` hears of a change that would join or add rows. */
export const lineEditing = (onRefused?: () => void): Extension => [
  EditorState.lineSeparator.of('\n'),
  EditorState.changeFilter.of((transaction) => {
    if (keepsRows(transaction)) return true;
    onRefused?.();
    return false;
  }),
  highlightSpecialChars({ render: drawSpecial, addSpecialChars: /[\u202a-\u202e\u2066-\u2069\ud800-\udfff]/u }),
  history(),
  keymap.of([...standardKeymap, ...historyKeymap]),
  EditorView.clipboardInputFilter.of(fitPasted),
  EditorView.clipboardOutputFilter.of(fromEditor),
];
