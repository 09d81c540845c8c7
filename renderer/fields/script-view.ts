import { history, historyKeymap, standardKeymap } from '@codemirror/commands';
import { EditorState, StateEffect, StateField, type Range } from '@codemirror/state';
import { Decoration, EditorView, keymap, placeholder, type DecorationSet } from '@codemirror/view';
import type { RuleFault } from '#shared/rules/core/errors';
import type { Dialect } from '#shared/rules/pattern/pattern';
import { highlightScript } from '#shared/rules/sed/highlight';

/** A longer script is left plain, since it is parsed here at each keystroke. */
const MAX_HIGHLIGHTED_CHARS = 20_000;

const setMarks = StateEffect.define<DecorationSet>();
const marks = StateField.define<DecorationSet>({
  create: () => Decoration.none,
  update: (value, { effects, changes }) => effects.find((effect) => effect.is(setMarks))?.value ?? value.map(changes),
  provide: (field) => EditorView.decorations.from(field),
});

interface Setup {
  parent: HTMLElement;
  attributes: Record<string, string>;
  example: string;
  onChange: (text: string) => void;
  /** True if it has dealt with the text. */
  onPaste: (text: string) => boolean;
}

export const createScriptView = ({ parent, attributes, example, onChange, onPaste }: Setup): EditorView =>
  new EditorView({
    parent,
    extensions: [
      history(),
      keymap.of([...standardKeymap, ...historyKeymap]),
      marks,
      placeholder(example),
      EditorState.lineSeparator.of('\n'),
      EditorView.clipboardInputFilter.of((text) => text.replaceAll('\r\n', '\n')),
      EditorView.lineWrapping,
      EditorView.contentAttributes.of(attributes),
      EditorView.updateListener.of(({ docChanged, state }) => docChanged && onChange(state.doc.toString())),
      EditorView.domEventHandlers({ paste: ({ clipboardData }) => onPaste(clipboardData?.getData('text/plain') ?? '') }),
    ],
  });

/** Shows a script in its colours, with its mistake underlined. */
export function showScript(view: EditorView, text: string, dialect: Dialect, fault: RuleFault | undefined): void {
  const spans = text.length > MAX_HIGHLIGHTED_CHARS ? [] : highlightScript(text, dialect);
  const ranges: Range<Decoration>[] = spans.map(({ from, to, kind }) => Decoration.mark({ class: `sed-${kind}` }).range(from, to));
  if (fault && text !== '') {
    // What is missing at the end is marked on the last character.
    const from = Math.min(fault.offset, text.length - 1);
    ranges.push(Decoration.mark({ class: 'sed-mistake' }).range(from, Math.min(text.length, from + Math.max(1, fault.length))));
  }
  const isShown = view.state.doc.toString() === text;
  view.dispatch({
    ...(!isShown && { changes: { from: 0, to: view.state.doc.length, insert: text }, selection: { anchor: text.length } }),
    effects: setMarks.of(Decoration.set(ranges, true)),
  });
}
