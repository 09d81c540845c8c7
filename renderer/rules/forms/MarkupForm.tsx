import type { ReactNode } from 'react';
import { RuleText } from '../../fields/RuleText';
import { DialectField, ScriptField } from '../../fields/ScriptField';
import { SelectField } from '../../ui/fields';
import type { FormProps } from '../bind';

const ACTIONS = { remove: 'Remove the elements', script: 'Run a script inside them' };

export function MarkupForm({ rule, bind, checked }: FormProps<'markup'>): ReactNode {
  return (
    <>
      <RuleText label="CSS selector" placeholder="div.advert" code {...checked('selector')} />
      <SelectField label="Action" choices={ACTIONS} {...bind('action')} />
      {rule.action === 'script' && (
        <>
          <ScriptField example="s/old/new/g" dialect={rule.dialect} {...checked('script')} />
          <DialectField {...bind('dialect')} />
        </>
      )}
    </>
  );
}
