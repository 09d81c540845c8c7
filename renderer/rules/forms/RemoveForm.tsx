import type { ReactNode } from 'react';
import { RuleText } from '../../fields/RuleText';
import { Check, NumberField, SelectField } from '../../ui/fields';
import { PartField } from '../shared-fields';
import type { FormProps } from '../bind';

const THINGS = {
  first: 'First characters',
  last: 'Last characters',
  range: 'A range of characters',
  before: 'All before a text',
  after: 'All after a text',
  between: 'All between two texts',
  prefix: 'Text at the start',
  suffix: 'Text at the end',
  brackets: 'Text in brackets',
  bracketSigns: 'Brackets, not their text',
  digits: 'Digits',
  characters: 'Certain characters',
};
const BRACKETS = { all: 'All kinds', round: '( )', square: '[ ]', curly: '{ }' };
const OCCURRENCES = { first: 'Its first place', last: 'Its last place' };

export function RemoveForm({ rule, bind, checked }: FormProps<'remove'>): ReactNode {
  const { fault } = checked('to');
  const is = (...things: (keyof typeof THINGS)[]): boolean => things.includes(rule.what);
  return (
    <>
      <div className="columns">
        <SelectField label="What" choices={THINGS} {...bind('what')} />
        {is('first', 'last') && <NumberField label="How many" min={0} {...bind('count')} />}
        {is('prefix', 'suffix', 'characters') && <RuleText label="Text" {...checked('text')} />}
        {is('brackets', 'bracketSigns') && <SelectField label="Kind" choices={BRACKETS} {...bind('brackets')} />}
      </div>
      {is('range') && (
        <>
          <div className="columns">
            <NumberField label="From character" min={1} {...bind('from')} />
            {!rule.toEnd && <NumberField label="To character" min={1} fault={fault?.message} {...bind('to')} />}
          </div>
          <Check label="To the end" {...bind('toEnd')} />
        </>
      )}
      {is('before', 'after', 'between') && (
        <>
          <div className="columns">
            <RuleText label="Text" {...checked('text')} />
            {is('between') ? (
              <RuleText label="Until" {...checked('until')} />
            ) : (
              <SelectField label="At" choices={OCCURRENCES} {...bind('occurrence')} />
            )}
          </div>
          <Check label={is('between') ? 'Keep these two texts' : 'Keep this text'} {...bind('keepMarkers')} />
        </>
      )}
      <PartField {...bind('part')} />
    </>
  );
}
