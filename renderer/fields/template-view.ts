import { history, historyKeymap, insertNewline, standardKeymap } from '@codemirror/commands';
import { Annotation, EditorState, StateEffect, StateField, Transaction } from '@codemirror/state';
import { Decoration, EditorView, keymap, WidgetType, type DecorationSet } from '@codemirror/view';
import { describeChip } from '#shared/rules/template/chip-formats';
import { findChips, type ChipSyntax, type PlacedChip } from '#shared/rules/template/chips';
import { spellOut } from '../text/hidden-characters';
import { pastedText } from './typed-text';

/** What tells a token from other text. */
export interface Reading {
  syntax: ChipSyntax;
  groupNames: readonly string[];
}

class ChipWidget extends WidgetType {
  constructor(
    private readonly label: string,
    private readonly detail: string,
  ) {
    super();
  }

  override eq(other: ChipWidget): boolean {
    return other.label === this.label && other.detail === this.detail;
  }

  toDOM(): HTMLElement {
    const chip = Object.assign(document.createElement('button'), { type: 'button', className: 'token-chip', tabIndex: -1 });
    chip.title = 'Choose how it is written';
    chip.setAttribute('aria-haspopup', 'dialog');
    chip.append(this.label);
    if (this.detail) chip.append(' ', Object.assign(document.createElement('small'), { textContent: this.detail }));
    return chip;
  }

  override ignoreEvent(): boolean {
    return false;
  }
}

const setReading = StateEffect.define<Reading>();
/** Marks a change that the field was told of, and so need not tell of. */
const fromOutside = Annotation.define<true>();

const chipsField = StateField.define<{ reading: Reading; chips: PlacedChip[]; marks: DecorationSet }>({
  create: () => ({ reading: { syntax: 'tokens', groupNames: [] }, chips: [], marks: Decoration.none }),
  update(value, { effects, docChanged, newDoc }) {
    const reading = effects.find((effect) => effect.is(setReading))?.value ?? value.reading;
    if (!docChanged && reading === value.reading) return value;
    const chips = findChips(newDoc.toString(), reading.syntax, reading.groupNames);
    const marks = chips.map((chip) =>
      Decoration.replace({ widget: new ChipWidget(chip.token.label, spellOut(describeChip(chip))) }).range(chip.from, chip.to),
    );
    return { reading, chips, marks: Decoration.set(marks, true) };
  },
  provide: (field) => [
    EditorView.decorations.from(field, ({ marks }) => marks),
    EditorView.atomicRanges.of(({ state }) => state.field(field).marks),
  ],
});

interface Setup {
  parent: HTMLElement;
  attributes: Record<string, string>;
  expectsLines: () => boolean;
  onChange: (text: string) => void;
  /** A chip was clicked, or asked for by a key. */
  onOpen: (chip: PlacedChip) => void;
}

export function createTemplateView({ parent, attributes, expectsLines, onChange, onOpen }: Setup): EditorView {
  const openAt = ({ state }: EditorView, at: number, prefers: 'from' | 'to'): boolean => {
    const touching = state.field(chipsField).chips.filter(({ from, to }) => from === at || to === at);
    const chip = touching.find((other) => other[prefers] === at) ?? touching[0];
    if (chip) onOpen(chip);
    return chip !== undefined;
  };
  const openAtCursor = (view: EditorView): boolean => openAt(view, view.state.selection.main.head, 'to');
  return new EditorView({
    parent,
    extensions: [
      history(),
      keymap.of([
        { key: 'Enter', run: (view) => (expectsLines() ? insertNewline(view) : openAtCursor(view) || true), shift: insertNewline },
        { key: 'Alt-ArrowDown', run: openAtCursor },
        ...standardKeymap,
        ...historyKeymap,
      ]),
      chipsField,
      EditorState.lineSeparator.of('\n'),
      EditorView.clipboardInputFilter.of((text) => pastedText(text, expectsLines())),
      EditorView.lineWrapping,
      EditorView.contentAttributes.of(attributes),
      EditorView.updateListener.of(({ transactions, state }) => {
        if (transactions.some((step) => step.docChanged && !step.annotation(fromOutside))) onChange(state.doc.toString());
      }),
      EditorView.domEventHandlers({
        click({ target }, view) {
          const chip = target instanceof Element && target.closest('.token-chip');
          return chip ? openAt(view, view.posAtDOM(chip), 'from') : false;
        },
      }),
    ],
  });
}

export function showTemplate(view: EditorView, text: string, reading: Reading): void {
  const isShown = view.state.doc.toString() === text;
  view.dispatch({
    ...(!isShown && { changes: { from: 0, to: view.state.doc.length, insert: text }, selection: { anchor: text.length } }),
    effects: setReading.of(reading),
    annotations: [fromOutside.of(true), Transaction.addToHistory.of(false)],
  });
}
