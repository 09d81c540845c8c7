import type { ReactNode } from 'react';
import type { RuleFault } from '#shared/rules/core/errors';
import { TextField } from '../ui/fields';
import type { Binding } from './bind';
import { describeFault } from './typed-text';

interface Props extends Binding<string> {
  label: string;
  placeholder?: string;
  fault?: RuleFault;
  /** The text is a pattern, where every character counts. */
  code?: boolean;
}

/** A rule's box for one line of text, with its mistake and where that is. */
export function RuleText({ fault, code = false, ...field }: Props): ReactNode {
  return <TextField {...field} className={code ? 'code' : undefined} fault={fault && describeFault(field.value, fault)} />;
}
