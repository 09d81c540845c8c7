import type { ReactNode } from 'react';
import { RuleText } from '../../fields/RuleText';
import { NumberField, SelectField } from '../../ui/fields';
import { PartField } from '../aim';
import type { FormProps } from '../bind';

const THINGS = {
  first: 'First characters',
  last: 'Last characters',
  range: 'A range of characters',
  brackets: 'Text in brackets',
  digits: 'Digits',
  prefix: 'Text at the start',
  suffix: 'Text at the end',
};

export function RemoveForm({ rule, bind, checked }: FormProps<'remove'>): ReactNode {
  const { fault } = checked('to');
  return (
    <>
      <div className="columns">
        <SelectField label="What" choices={THINGS} {...bind('what')} />
        {(rule.what === 'first' || rule.what === 'last') && <NumberField label="How many" min={0} {...bind('count')} />}
        {(rule.what === 'prefix' || rule.what === 'suffix') && <RuleText label="Text" {...checked('text')} />}
      </div>
      {rule.what === 'range' && (
        <div className="columns">
          <NumberField label="From character" min={1} {...bind('from')} />
          <NumberField label="To character" min={1} fault={fault?.message} {...bind('to')} />
        </div>
      )}
      <PartField {...bind('part')} />
    </>
  );
}
