import type { ReactNode } from 'react';
import { BRACKET_PAIRS, pairsIn } from '#shared/rules/split/brackets';
import { RuleText } from '../../fields/RuleText';
import { Check, SelectField } from '../../ui/fields';
import type { FormProps } from '../bind';

const WAYS = { pattern: 'At lines that match', brackets: 'Into top-level bracket blocks' };

export function SplitForm({ rule, set, bind, checked }: FormProps<'split'>): ReactNode {
  const pairs = pairsIn(rule.brackets);
  const choose = (pair: string, counts: boolean): void =>
    set({ brackets: BRACKET_PAIRS.filter((other) => (other === pair ? counts : pairs.includes(other))).join('') });
  return (
    <>
      <SelectField label="Cut" choices={WAYS} {...bind('by')} />
      {rule.by === 'pattern' && <RuleText label="Regex for those lines" placeholder="^---$" code {...checked('at')} />}
      {rule.by === 'brackets' && (
        <div className="columns checks" role="group" aria-label="Kinds of bracket">
          {BRACKET_PAIRS.map((pair) => (
            <Check key={pair} label={[...pair].join(' … ')} value={pairs.includes(pair)} onChange={(counts) => choose(pair, counts)} />
          ))}
        </div>
      )}
      <RuleText label="Folder for the pieces" placeholder="Beside each file" {...checked('outFolder')} />
    </>
  );
}
