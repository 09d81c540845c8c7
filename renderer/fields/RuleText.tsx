import { useRef, type ReactNode } from 'react';
import type { RuleFault } from '#shared/rules/errors';
import { TextField } from '../ui/fields';
import type { Binding } from './bind';
import { TokenPicker } from './TokenPicker';

interface Props extends Binding<string> {
  label: string;
  placeholder?: string;
  fault?: RuleFault;
  /** The text is a template, so it gets the token picker. */
  tokens?: boolean;
  /** The text is a pattern, where every character counts. */
  code?: boolean;
}

/** A rule's text box, with its mistake and where that is. */
export function RuleText({ fault, tokens = false, code = false, ...field }: Props): ReactNode {
  const input = useRef<HTMLInputElement>(null);
  const insert = (text: string): void => {
    input.current?.focus();
    // No newer call adds to a box's own undo history.
    document.execCommand('insertText', false, text);
  };
  const column = fault && [...field.value.slice(0, fault.offset)].length + 1;
  return (
    <TextField
      {...field}
      ref={input}
      className={code ? 'code' : undefined}
      fault={fault && `Character ${column}: ${fault.message}`}
      aside={tokens && <TokenPicker onPick={insert} />}
    />
  );
}
