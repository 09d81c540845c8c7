/** The lines of many files in one editor. Headings and line numbers are drawn beside the text, so no edit or search can reach them. */
import { addCursorAbove, addCursorBelow } from '@codemirror/commands';
import { highlightSelectionMatches, openSearchPanel, search, selectNextOccurrence, selectSelectionMatches } from '@codemirror/search';
import { EditorState, StateField, type Text } from '@codemirror/state';
import { Decoration, drawSelection, EditorView, keymap, lineNumbers, rectangularSelection, WidgetType } from '@codemirror/view';
import type { DecorationSet } from '@codemirror/view';
import type { FileLines, TextLine } from '#shared/protocol/lines';
import { spellOut } from '../text/hidden-characters';
import { breakLine, fromEditor, lineEditing, toEditor } from './line-view';

const HEADING_PX = 28;
const CHANGED = Decoration.line({ class: 'changed-line' });

class Heading extends WidgetType {
  constructor(private readonly path: string) {
    super();
  }

  override get estimatedHeight(): number {
    return HEADING_PX;
  }

  toDOM(): HTMLElement {
    const heading = document.createElement('div');
    heading.className = 'text-heading';
    heading.textContent = spellOut(this.path);
    return heading;
  }
}

/** Rows keep their numbers, so the headings are set anew only where one has left the start of its line. */
function headings(files: readonly FileLines[]): StateField<DecorationSet> {
  let row = 1;
  const marks = files.map(({ relativePath, lines }) => ({
    row: (row += lines.length) - lines.length,
    mark: Decoration.widget({ widget: new Heading(relativePath), block: true, side: -1 }),
  }));
  const place = (doc: Text): DecorationSet => Decoration.set(marks.map(({ row: first, mark }) => mark.range(doc.line(first).from)));
  return StateField.define({
    create: ({ doc }) => place(doc),
    update(set, { changes, newDoc }) {
      let spansRows = false;
      changes.iterChanges((_from, _to, _newFrom, _newTo, inserted) => (spansRows ||= inserted.lines > 1));
      return spansRows ? place(newDoc) : set.map(changes);
    },
    provide: (field) => EditorView.decorations.from(field),
  });
}

/** Only the rows in view are compared, so a keystroke costs the same however many there are. */
function changedRows({ state: { doc }, viewport }: EditorView, lines: readonly TextLine[]): DecorationSet {
  const marks = [];
  for (let row = doc.lineAt(viewport.from).number, last = doc.lineAt(viewport.to).number; row <= last; row++) {
    const { from, text } = doc.line(row);
    if (fromEditor(text) !== lines[row - 1]?.text) marks.push(CHANGED.range(from));
  }
  return Decoration.set(marks);
}

export interface TextView {
  view: EditorView;
  /** Each changed line, with the text that it had. */
  changes: () => { from: string; line: TextLine }[];
}

export function createTextView(parent: HTMLElement, files: readonly FileLines[], onRefused: () => void): TextView {
  const lines = files.flatMap((file) => file.lines);
  const widest = lines.reduce((most, { place }) => Math.max(most, place.number), 1);
  const view = new EditorView({
    parent,
    doc: lines.map(({ text }) => toEditor(text)).join('\n'),
    extensions: [
      keymap.of([
        { key: 'Enter', run: breakLine, shift: breakLine },
        { key: 'Mod-d', run: selectNextOccurrence, preventDefault: true },
        { key: 'Mod-Shift-l', run: selectSelectionMatches, preventDefault: true },
        { key: 'Mod-Alt-ArrowUp', run: addCursorAbove },
        { key: 'Mod-Alt-ArrowDown', run: addCursorBelow },
        { key: 'Mod-f', run: openSearchPanel },
      ]),
      lineEditing(onRefused),
      EditorState.allowMultipleSelections.of(true),
      drawSelection(),
      rectangularSelection(),
      highlightSelectionMatches(),
      search({ top: true }),
      // The gutter asks for a number beyond the last row to know its width.
      lineNumbers({ formatNumber: (row) => String(lines[row - 1]?.place.number ?? widest) }),
      headings(files),
      EditorView.scrollMargins.of(() => ({ top: HEADING_PX })),
      EditorView.decorations.of((shown) => changedRows(shown, lines)),
      EditorView.contentAttributes.of({ 'aria-label': 'Lines' }),
    ],
  });
  const changes: TextView['changes'] = () =>
    [...view.state.doc.iterLines()].map(fromEditor).flatMap((text, row) => {
      const old = lines[row];
      return old && old.text !== text ? [{ from: old.text, line: { place: old.place, text } }] : [];
    });
  return { view, changes };
}
