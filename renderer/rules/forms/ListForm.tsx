import type { ReactNode } from 'react';
import { Matching, PartField, TargetSwitch } from '../aim';
import type { FormProps } from '../bind';
import { RuleText } from '../RuleText';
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
      <RuleText label="Put instead" placeholder="Nothing; $0 is the text found" tokens {...checked('template')} />
      <Matching ignoreCase={bind('ignoreCase')} word={bind('word')} />
      {rule.target !== 'contents' && <PartField {...bind('part')} />}
    </>
  );
}
