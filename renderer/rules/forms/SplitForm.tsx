import type { ReactNode } from 'react';
import { RuleText } from '../../fields/RuleText';
import { SelectField } from '../../ui/fields';
import type { FormProps } from '../bind';

const WAYS = { pattern: 'At lines that match', brackets: 'Into top-level bracket blocks' };

export function SplitForm({ rule, bind, checked }: FormProps<'split'>): ReactNode {
  return (
    <>
      <SelectField label="Cut" choices={WAYS} {...bind('by')} />
      {rule.by === 'pattern' && <RuleText label="Regex for those lines" placeholder="^---$" code {...checked('at')} />}
      <RuleText label="Folder for the pieces" placeholder="Beside each file" {...checked('outFolder')} />
    </>
  );
}
