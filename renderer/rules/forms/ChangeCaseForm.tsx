import type { ReactNode } from 'react';
import { caseStyles } from '#shared/rules/kinds/change-case';
import { SelectField } from '../../ui/fields';
import { PartField } from '../shared-fields';
import type { FormProps } from '../bind';

export function ChangeCaseForm({ bind }: FormProps<'changeCase'>): ReactNode {
  return (
    <>
      <SelectField label="Case" choices={caseStyles} {...bind('to')} />
      <PartField {...bind('part')} />
    </>
  );
}
