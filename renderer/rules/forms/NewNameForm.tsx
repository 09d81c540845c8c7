import type { ReactNode } from 'react';
import { TemplateField } from '../../fields/TemplateField';
import { OrderField, PartField } from '../shared-fields';
import type { FormProps } from '../bind';

export function NewNameForm({ rule, bind, checked }: FormProps<'newName'>): ReactNode {
  return (
    <>
      <TemplateField label="Name" placeholder="Type text, and add a date or a counter" {...checked('template')} />
      {/\$\{n\b/.test(rule.template) && <OrderField />}
      <PartField {...bind('part')} />
    </>
  );
}
