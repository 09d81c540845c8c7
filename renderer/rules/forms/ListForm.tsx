import type { ReactNode } from 'react';
import { TemplateField } from '../../fields/TemplateField';
import { Check } from '../../ui/fields';
import { Matching, PartField, TargetSwitch } from '../shared-fields';
import type { FormProps } from '../bind';
import { TableField } from '../TableField';

export function ListForm({ rule, set, bind, checked }: FormProps<'list'>): ReactNode {
  return (
    <>
      <TargetSwitch {...bind('target')} />
      <TableField<string[]>
        kind="list"
        headings={['Text']}
        value={rule.items.map((item) => [item])}
        onChange={(lines) => set({ items: lines.flat() })}
      />
      <TemplateField
        label="Put instead"
        pattern=""
        expectsLines={rule.target !== 'names'}
        placeholder="Nothing; $0 is the text found"
        {...checked('template')}
      />
      <Matching ignoreCase={bind('ignoreCase')} word={bind('word')} loose={bind('loose')} />
      {rule.target !== 'names' && <Check label="Not inside links or tags" {...bind('outsideLinks')} />}
      {rule.target !== 'contents' && <PartField {...bind('part')} />}
    </>
  );
}
