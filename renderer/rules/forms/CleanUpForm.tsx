import type { ReactNode } from 'react';
import { Check, SelectField } from '../../ui/fields';
import { PartField } from '../shared-fields';
import type { FormProps } from '../bind';

const SPACES = {
  tidy: 'Trim, and make runs single',
  underscore: 'Change to _',
  hyphen: 'Change to -',
  remove: 'Remove',
  keep: 'Leave alone',
};

export function CleanUpForm({ bind }: FormProps<'cleanUp'>): ReactNode {
  return (
    <>
      <Check label="Repair garbled letters (CafÃ© becomes Café)" {...bind('repair')} />
      <SelectField label="Spaces" choices={SPACES} {...bind('spaces')} />
      <Check label="Underscores and %20 are spaces" {...bind('underscores')} />
      <Check label="Drop accents (é becomes e)" {...bind('accents')} />
      <Check label="Replace what Windows forbids" {...bind('windows')} />
      <PartField {...bind('part')} />
    </>
  );
}
