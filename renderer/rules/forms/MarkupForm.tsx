import type { ReactNode } from 'react';
import { RuleText } from '../../fields/RuleText';
import { DialectField, ScriptField } from '../../fields/ScriptField';
import { Check, SelectField } from '../../ui/fields';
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
          <Check label="Text only" hint="The script sees the words, and no tags, links or entities" {...bind('textOnly')} />
          <DialectField {...bind('dialect')} />
        </>
      )}
    </>
  );
}
