import type { ReactNode } from 'react';
import { RuleText } from '../../fields/RuleText';
import { SelectField } from '../../ui/fields';
import type { FormProps } from '../bind';

const ACTIONS = {
  set: 'Change it',
  add: 'Add one',
  remove: 'Remove it',
  correct: 'Correct it from the contents',
  lower: 'lower case',
  upper: 'UPPER CASE',
};

export function ExtensionForm({ rule, bind, checked }: FormProps<'extension'>): ReactNode {
  return (
    <div className="columns">
      <SelectField label="Action" choices={ACTIONS} {...bind('action')} />
      {(rule.action === 'set' || rule.action === 'add') && <RuleText label="New extension" placeholder="jpg" {...checked('to')} />}
    </div>
  );
}
