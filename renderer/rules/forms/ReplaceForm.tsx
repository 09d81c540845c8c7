import type { ReactNode } from 'react';
import { Check } from '../../ui/fields';
import { FoldersToo, Matching, PartField, TargetSwitch } from '../shared-fields';
import type { FormProps } from '../bind';
import { FindAndReplacement } from './FindAndReplacement';

export function ReplaceForm(fields: FormProps<'replace'>): ReactNode {
  const { rule, set, bind } = fields;
  // Few names have typographic signs, and a hint tells of those that do.
  const showsLoose = rule.loose || rule.target !== 'names' || /['"‘’“”]/.test(rule.find);
  return (
    <>
      <TargetSwitch {...bind('target')} />
      <FindAndReplacement {...fields} />
      <Matching
        ignoreCase={bind('ignoreCase')}
        word={bind('word')}
        loose={showsLoose ? bind('loose') : undefined}
        preserveCase={bind('preserveCase')}
      >
        <Check
          label="Regex"
          hint="A regular expression, with $1 for its groups"
          value={rule.regex}
          onChange={(regex) => set({ regex, wildcard: false })}
        />
        <Check
          label="Wildcards"
          hint="* is any text, and ? any one character"
          value={rule.wildcard && !rule.regex}
          onChange={(wildcard) => set({ wildcard, regex: false })}
        />
        {rule.regex && rule.target !== 'names' && <Check label="Across lines" {...bind('wholeFile')} />}
        {rule.target !== 'contents' && <FoldersToo />}
      </Matching>
      {rule.target !== 'contents' && <PartField {...bind('part')} />}
    </>
  );
}
