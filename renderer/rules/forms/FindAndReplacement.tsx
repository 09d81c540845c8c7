import type { ReactNode } from 'react';
import { LinesField } from '../../fields/LinesField';
import { TemplateField } from '../../fields/TemplateField';
import { Check } from '../../ui/fields';
import type { FormProps } from '../bind';

/** The two texts of a Replace rule. An empty replacement deletes only once that has been chosen. */
export function FindAndReplacement({ rule, set, checked }: FormProps<'replace'>): ReactNode {
  const { find, regex, target } = rule;
  const expectsLines = target !== 'names';
  const isIdentifier = rule.preserveCase && !regex;
  const onChange = (replace: string): void => set({ replace, findOnly: replace === '' });
  const replacement = { ...checked('replace'), onChange, label: 'Replace with', expectsLines };
  return (
    <>
      <LinesField
        label="Find"
        code={regex}
        placeholder={isIdentifier ? 'old name' : undefined}
        expectsLines={expectsLines}
        {...checked('find')}
      />
      {regex || rule.wildcard ? (
        <TemplateField {...replacement} pattern={find} placeholder={regex ? '$1 is the first group' : '* is what * matched'} />
      ) : (
        <LinesField {...replacement} placeholder={isIdentifier ? 'new name' : undefined} />
      )}
      {find !== '' && rule.replace === '' && (
        <Check label="Delete the matches" value={!rule.findOnly} onChange={(deletes) => set({ findOnly: !deletes })} />
      )}
    </>
  );
}
