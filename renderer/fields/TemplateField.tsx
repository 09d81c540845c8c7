import type { EditorView } from '@codemirror/view';
import { Popover } from 'radix-ui';
import { useEffectEvent, useId, useLayoutEffect, useRef, useState, type ReactNode } from 'react';
import type { RuleFault } from '#shared/rules/core/errors';
import { readChip, writeChip, type Chip, type PlacedChip } from '#shared/rules/template/chips';
import { Field } from '../ui/fields';
import type { Binding } from './bind';
import { ChipFormats } from './ChipFormats';
import { createTemplateView, showTemplate, type Reading } from './template-view';
import { TokenPicker } from './TokenPicker';
import { describeFault } from './typed-text';
import './fields.css';

interface Props extends Binding<string> {
  label: string;
  placeholder?: string;
  fault?: RuleFault;
  /** For a replacement: the pattern whose groups it can name. */
  pattern?: string;
  /** Enter starts a new line. */
  expectsLines?: boolean;
}

const readingOf = (pattern: string | undefined): Reading => ({
  syntax: pattern === undefined ? 'tokens' : 'form',
  groupNames: [...(pattern ?? '').matchAll(/\(\?P?<(\w+)>/g)].map(({ 1: name = '' }) => name),
});

/** A box for text with tokens in it. Each token shows as a chip, and is still typed, copied and pasted as text. */
export function TemplateField({ label, value, onChange, placeholder = '', fault, pattern, expectsLines = false }: Props): ReactNode {
  const id = useId();
  const box = useRef<HTMLDivElement>(null);
  const view = useRef<EditorView>(null);
  const [opened, setOpened] = useState<Pick<PlacedChip, 'from' | 'to'> | null>(null);
  const typed = useEffectEvent(onChange);
  const takesLines = useEffectEvent(() => expectsLines);
  // Before the card's own effect, which looks for a field to focus.
  useLayoutEffect(() => {
    if (!box.current) return;
    const attributes = { id, 'aria-label': label, 'aria-describedby': `${id}-fault` };
    const made = createTemplateView({ parent: box.current, attributes, expectsLines: takesLines, onChange: typed, onOpen: setOpened });
    view.current = made;
    return () => made.destroy();
  }, [id, label]);
  useLayoutEffect(() => void (view.current && showTemplate(view.current, value, readingOf(pattern))), [value, pattern, label]);

  const insert = (text: string): void => {
    view.current?.dispatch(view.current.state.replaceSelection(text));
    view.current?.focus();
  };
  const chip = opened && readChip(value.slice(opened.from, opened.to));
  const change = (changed: Chip): void => {
    if (!opened) return;
    const text = writeChip(changed);
    const { from } = opened;
    view.current?.dispatch({ changes: { from, to: opened.to, insert: text }, selection: { anchor: from + text.length } });
    setOpened({ from, to: from + text.length });
  };
  const backToBox = (event: Event): void => {
    event.preventDefault();
    if (document.activeElement === document.body) view.current?.focus();
  };
  return (
    <Field id={id} label={label} fault={fault && describeFault(value, fault)} aside={<TokenPicker onPick={insert} />}>
      <Popover.Root open={chip !== null} onOpenChange={() => setOpened(null)}>
        <Popover.Anchor asChild>
          <div
            ref={box}
            className={`script-box template-box ${pattern ? 'code' : ''} ${fault ? 'invalid' : ''}`}
            data-text={value}
            data-placeholder={placeholder}
          />
        </Popover.Anchor>
        <Popover.Portal>
          <Popover.Content
            className="floating popover form chip-formats"
            aria-label={chip?.token.label}
            align="start"
            sideOffset={4}
            collisionPadding={8}
            onCloseAutoFocus={backToBox}
          >
            {chip && <ChipFormats chip={chip} onChange={change} onDone={() => setOpened(null)} />}
          </Popover.Content>
        </Popover.Portal>
      </Popover.Root>
    </Field>
  );
}
