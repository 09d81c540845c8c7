import type { ReactNode } from 'react';
import type { RuleFault } from '#shared/rules/errors';
import type { Binding } from './bind';
import { RuleText } from './RuleText';

interface Props extends Binding<string> {
  label: string;
  placeholder?: string;
  fault?: RuleFault;
}

/** A box for text with tokens in it. */
export function TemplateField(props: Props): ReactNode {
  return <RuleText {...props} tokens />;
}
