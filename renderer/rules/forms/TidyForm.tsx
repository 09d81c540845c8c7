import type { ReactNode } from 'react';
import { RuleText } from '../../fields/RuleText';
import { Check, SelectField } from '../../ui/fields';
import type { FormProps } from '../bind';

const ENDINGS = { keep: 'Leave alone', lf: 'LF (Linux, macOS)', crlf: 'CRLF (Windows)' };

export function TidyForm({ bind, checked }: FormProps<'tidy'>): ReactNode {
  return (
    <>
      <Check label="Drop repeated lines" {...bind('uniqueLines')} />
      <RuleText label="Drop repeated fields, separated by" placeholder="A comma, or \t for a tab" {...checked('uniqueFields')} />
      <SelectField label="Line endings" choices={ENDINGS} {...bind('eol')} />
    </>
  );
}
