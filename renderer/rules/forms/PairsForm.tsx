import type { ReactNode } from 'react';
import { Matching, PartField, TargetSwitch } from '../aim';
import type { FormProps } from '../bind';
import { TableField } from '../TableField';

export function PairsForm({ rule, bind, checked }: FormProps<'pairs'>): ReactNode {
  return (
    <>
      <TargetSwitch {...bind('target')} />
      <TableField<[string, string]> kind="pairs" headings={['From', 'To']} {...checked('pairs')} />
      <Matching ignoreCase={bind('ignoreCase')} word={bind('word')} preserveCase={bind('preserveCase')} />
      {rule.target !== 'contents' && <PartField {...bind('part')} />}
    </>
  );
}
