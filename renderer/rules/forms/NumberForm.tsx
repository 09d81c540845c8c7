import type { ReactNode } from 'react';
import { changeRule } from '../../job/recipe';
import { Check, NumberField, SelectField, TextField } from '../../ui/fields';
import { OrderField } from '../shared-fields';
import type { FormProps } from '../bind';
import { ContinueCheck } from '../numbering-options';

const STYLES = { digits: '1, 2, 3', letters: 'a, b, c', capitals: 'A, B, C' };
const PLACES = { end: 'At the end', start: 'At the start', replace: 'As the whole name' };

export function NumberForm({ rule, bind, checked }: FormProps<'number'>): ReactNode {
  return (
    <>
      <div className="columns">
        <NumberField label="Start" min={-999_999_999} fault={checked('start').fault?.message} {...bind('start')} />
        <NumberField label="Step" min={-999_999_999} fault={checked('step').fault?.message} {...bind('step')} />
        {rule.style === 'digits' && <NumberField label="Digits" min={0} max={20} {...bind('padding')} />}
      </div>
      <div className="columns">
        <SelectField label="Count in" choices={STYLES} {...bind('style')} />
        <SelectField label="Where" choices={PLACES} {...bind('at')} />
        {rule.at !== 'replace' && <TextField label="Separator" {...bind('separator')} />}
      </div>
      <OrderField />
      <Check
        label="Start again in each folder"
        value={rule.perFolder || rule.perTarget}
        onChange={(perTarget) => changeRule(rule, { perFolder: false, perTarget })}
      />
      <ContinueCheck />
    </>
  );
}
