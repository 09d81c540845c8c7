import { useId, type ClipboardEvent, type KeyboardEvent, type ReactNode } from 'react';
import { counted } from '#shared/format';
import type { RuleFault } from '#shared/rules/core/errors';
import { Field } from '../ui/fields';
import type { Binding } from './bind';
import { describeFault, pastedText } from './typed-text';
import './fields.css';

const MAX_ROWS = 8;

interface Props extends Binding<string> {
  label: string;
  placeholder?: string;
  fault?: RuleFault;
  /** The text is a pattern, where every character counts. */
  code?: boolean;
  /** Enter starts a new line. Without it Shift+Enter does, since in a name a line break is mostly a slip. */
  expectsLines: boolean;
}

/** What the box itself does not show. */
function describeUnseen(text: string, lines: number): string | null {
  if (lines > 1) return counted(lines, 'line');
  if (/^ +$/.test(text)) return counted(text.length, 'space');
  if (text.startsWith(' ')) return text.endsWith(' ') ? 'a space at each end' : 'starts with a space';
  return text.endsWith(' ') ? 'ends with a space' : null;
}

/** A box of one line that grows with its text. */
export function LinesField({ label, value, onChange, placeholder, fault, code = false, expectsLines }: Props): ReactNode {
  const id = useId();
  const lines = value.split('\n').length;
  const unseen = describeUnseen(value, lines);
  const onKeyDown = (event: KeyboardEvent): void => {
    const isPlainEnter = event.key === 'Enter' && !event.shiftKey && !event.ctrlKey && !event.metaKey && !event.nativeEvent.isComposing;
    if (isPlainEnter && !expectsLines) event.preventDefault();
  };
  const onPaste = (event: ClipboardEvent): void => {
    if (expectsLines) return;
    event.preventDefault();
    // No newer call adds to a box's own undo history.
    document.execCommand('insertText', false, pastedText(event.clipboardData.getData('text/plain'), false));
  };
  return (
    <Field id={id} label={label} fault={fault && describeFault(value, fault)} aside={unseen && <span>{unseen}</span>}>
      <textarea
        id={id}
        className={`lines-box ${code ? 'code' : ''}`}
        rows={Math.min(lines, MAX_ROWS)}
        wrap="off"
        spellCheck={false}
        value={value}
        placeholder={placeholder}
        aria-invalid={Boolean(fault)}
        aria-describedby={fault && `${id}-fault`}
        onChange={(event) => onChange(event.target.value)}
        onKeyDown={onKeyDown}
        onPaste={onPaste}
      />
    </Field>
  );
}
