import type { ReactNode } from 'react';
import { Check } from '../../ui/fields';
import { Matching, PartField, TargetSwitch } from '../shared-fields';
import type { FormProps } from '../bind';
import { TableField } from '../TableField';

export function PairsForm({ rule, bind, checked }: FormProps<'pairs'>): ReactNode {
  return (
    <>
      <TargetSwitch {...bind('target')} />
      <TableField<[string, string]> kind="pairs" ruleId={rule.id} headings={['From', 'To']} {...checked('pairs')} />
      <Matching ignoreCase={bind('ignoreCase')} word={bind('word')} loose={bind('loose')} preserveCase={bind('preserveCase')} />
      {rule.target !== 'names' && <Check label="Not inside links or tags" {...bind('outsideLinks')} />}
      {rule.target !== 'contents' && <PartField {...bind('part')} />}
    </>
  );
}
