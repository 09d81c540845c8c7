import type { ReactNode } from 'react';
import { LinesField } from '../../fields/LinesField';
import { TemplateField } from '../../fields/TemplateField';
import type { FormProps } from '../bind';

/** The two texts of a Replace rule. */
export function FindAndReplacement({ rule, checked }: FormProps<'replace'>): ReactNode {
  const { find, regex, target } = rule;
  const expectsLines = target !== 'names';
  const isIdentifier = rule.preserveCase && !regex;
  const replacement = { ...checked('replace'), label: 'Replace with', expectsLines };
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
    </>
  );
}
