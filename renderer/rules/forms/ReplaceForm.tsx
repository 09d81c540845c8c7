import type { ReactNode } from 'react';
import { RuleText } from '../../fields/RuleText';
import { Check } from '../../ui/fields';
import { FoldersToo, Matching, PartField, TargetSwitch } from '../aim';
import type { FormProps } from '../bind';

export function ReplaceForm({ rule, bind, checked }: FormProps<'replace'>): ReactNode {
  return (
    <>
      <TargetSwitch {...bind('target')} />
      <RuleText label="Find" code={rule.regex} {...checked('find')} />
      <RuleText
        label="Replace with"
        code={rule.regex}
        tokens={rule.regex}
        placeholder={rule.regex ? '$1 is the first group' : undefined}
        {...checked('replace')}
      />
      <Matching ignoreCase={bind('ignoreCase')} word={bind('word')} preserveCase={bind('preserveCase')}>
        <Check label="Regex" hint="A regular expression, with $1 for its groups" {...bind('regex')} />
        {rule.regex && rule.target !== 'names' && <Check label="Across lines" {...bind('wholeFile')} />}
        {rule.target !== 'contents' && <FoldersToo />}
      </Matching>
      {rule.target !== 'contents' && <PartField {...bind('part')} />}
    </>
  );
}
