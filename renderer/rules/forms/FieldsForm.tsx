import type { ReactNode } from 'react';
import { RuleText } from '../../fields/RuleText';
import { Check, SelectField } from '../../ui/fields';
import { PartField } from '../shared-fields';
import type { FormProps } from '../bind';

const ACTIONS = { keep: 'Keep, in this order', drop: 'Drop', swap: 'Swap' };
const SAMPLES = { keep: 'Such as 2, 1 or 3 to end', drop: 'Such as 1 or last', swap: 'Such as 1, 2' };

export function FieldsForm({ rule, set, bind, checked }: FormProps<'fields'>): ReactNode {
  return (
    <>
      <div className="columns">
        <RuleText label="Split at" placeholder="Such as _" {...checked('delimiter')} />
        <SelectField label="Then" choices={ACTIONS} {...bind('action')} />
      </div>
      <RuleText label="Fields" placeholder={SAMPLES[rule.action]} {...checked('fields')} />
      <Check label="Join with other text" value={rule.joiner !== null} onChange={(other) => set({ joiner: other ? ' ' : null })} />
      {rule.joiner !== null && <RuleText label="Join with" {...checked('joiner')} value={rule.joiner} />}
      <PartField {...bind('part')} />
    </>
  );
}
