import type { Rule } from '#shared/rules/kinds/index';
import { targetOf } from '#shared/rules/kinds/target-of';
import { isBlankReplace, useRecipe } from '../job/recipe';

function withoutRenaming(rule: Rule): Rule {
  if ('target' in rule && rule.target === 'both') return { ...rule, target: 'contents' };
  const renames = targetOf(rule) === 'names';
  return renames && rule.enabled ? { ...rule, enabled: false } : rule;
}

/** Puts rules made from examples in place of those made before. They start from the old name, so it tells whether others were switched off. */
export function takeOverNaming(inferred: readonly Rule[], replacedIds: readonly string[]): boolean {
  const kept = useRecipe.getState().rules.filter((other) => !replacedIds.includes(other.id) && !isBlankReplace(other));
  const others = kept.map(withoutRenaming);
  useRecipe.setState({ rules: [...others, ...inferred] });
  return others.some((other, index) => other !== kept[index]);
}
