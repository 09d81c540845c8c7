import type { ReactNode } from 'react';
import { RuleText } from '../../fields/RuleText';
import { TemplateField } from '../../fields/TemplateField';
import { NumberField, SelectField } from '../../ui/fields';
import { PartField } from '../shared-fields';
import type { FormProps } from '../bind';

const PLACES = {
  start: 'At the start',
  end: 'At the end',
  position: 'At a position',
  before: 'Before some text',
  after: 'After some text',
};

export function InsertForm({ rule, bind, checked }: FormProps<'insert'>): ReactNode {
  return (
    <>
      <TemplateField label="Text" {...checked('text')} />
      <div className="columns">
        <SelectField label="Where" choices={PLACES} {...bind('at')} />
        {rule.at === 'position' && <NumberField label="After character" min={-999} {...bind('position')} />}
        {(rule.at === 'before' || rule.at === 'after') && <RuleText label="That text" {...checked('anchor')} />}
      </div>
      {rule.at === 'position' && <p className="muted">A number below zero counts from the end.</p>}
      <PartField {...bind('part')} />
    </>
  );
}
