import type { ReactNode } from 'react';
import { NumberField, SelectField } from '../../ui/fields';
import type { FormProps } from '../bind';

const NUMBERS = { last: 'The last', first: 'The first', all: 'Every one' };
const WIDTHS = { widest: 'As wide as the widest', fixed: 'To a fixed width', keep: 'As they are' };

export function ChangeNumbersForm({ rule, bind }: FormProps<'changeNumbers'>): ReactNode {
  return (
    <>
      <div className="columns">
        <SelectField label="Which number" choices={NUMBERS} {...bind('which')} />
        <NumberField label="Add" min={-999_999_999} {...bind('add')} />
      </div>
      <div className="columns">
        <SelectField label="Leading zeros" choices={WIDTHS} {...bind('width')} />
        {rule.width === 'fixed' && <NumberField label="Digits" min={1} max={20} {...bind('digits')} />}
      </div>
    </>
  );
}
