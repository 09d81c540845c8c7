import type { ReactNode } from 'react';
import { OrderField, PartField } from '../aim';
import type { FormProps } from '../bind';
import { RuleText } from '../RuleText';

export function NewNameForm({ rule, bind, checked }: FormProps<'newName'>): ReactNode {
  return (
    <>
      <RuleText label="Name" placeholder="Type text, and add a date or a counter" tokens {...checked('template')} />
      {/\$\{n\b/.test(rule.template) && <OrderField />}
      <PartField {...bind('part')} />
    </>
  );
}
