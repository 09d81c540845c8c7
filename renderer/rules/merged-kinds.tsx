/** Kinds that a newcomer cannot tell apart share one entry and one title, and the card switches between them. */
import type { ReactNode } from 'react';
import { ruleKinds, type Rule, type RuleKind } from '#shared/rules/kinds/index';
import { freshRule } from '../job/defaults';
import { hasTyping, setRules, withWayBack } from '../job/recipe';
import { Segmented, type Choices } from '../ui/fields';

const MERGED: { first: RuleKind; label: string; choices: Choices<RuleKind> }[] = [
  { first: 'pairs', label: 'Replacements', choices: { pairs: 'One for each', list: 'One for all' } },
  { first: 'cleanUp', label: 'Clean up in', choices: { cleanUp: 'Names', tidy: 'Contents' } },
];

const mergedWith = (kind: RuleKind): (typeof MERGED)[number] | undefined => MERGED.find(({ choices }) => kind in choices);

export const titleOf = (kind: RuleKind): string => ruleKinds[mergedWith(kind)?.first ?? kind].title;

export function KindSwitch({ rule }: { rule: Rule }): ReactNode {
  const merged = mergedWith(rule.kind);
  const change = (kind: RuleKind): void => {
    const fresh = freshRule(kind);
    const { id, only, except } = rule;
    const other = { ...fresh, id, only, except, ...('target' in fresh && 'target' in rule && { target: rule.target }) };
    withWayBack('What you typed in the rule is gone.', hasTyping(rule), () =>
      setRules((rules) => rules.map((one) => (one.id === id ? other : one))),
    );
  };
  return merged && <Segmented label={merged.label} choices={merged.choices} value={rule.kind} onChange={change} />;
}
