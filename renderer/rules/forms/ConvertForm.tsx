import type { ReactNode } from 'react';
import { encodingChoices } from '../../text/encodings';
import { SelectField } from '../../ui/fields';
import type { FormProps } from '../bind';

const UTF8 = { 'utf-8': 'UTF-8', 'utf-8-bom': 'UTF-8 with byte-order mark' };

export function ConvertForm({ rule, bind }: FormProps<'convert'>): ReactNode {
  return <SelectField<string> label="Save as" choices={{ ...UTF8, ...encodingChoices(rule.to), ...UTF8 }} {...bind('to')} />;
}
