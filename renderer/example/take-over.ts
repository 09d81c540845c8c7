import { newRuleId, type Rule } from '#shared/rules/kinds/index';
import { targetOf } from '#shared/rules/kinds/target-of';
import { isBlankReplace, useRecipe } from '../job/recipe';

function withoutRenaming(rule: Rule): Rule {
  if ('target' in rule && rule.target === 'both') return { ...rule, target: 'contents' };
  const renames = targetOf(rule) === 'names';
  return renames && rule.enabled ? { ...rule, enabled: false } : rule;
}

/** Puts a rule that was made from examples in place of the one made before. It starts from the old name, so no other may rename. */
export function takeOverNaming(inferred: Rule, replacedId: string | null): { id: string; switchedOff: boolean } {
  const rule = { ...inferred, id: newRuleId() };
  const kept = useRecipe.getState().rules.filter((other) => other.id !== replacedId && !isBlankReplace(other));
  const others = kept.map(withoutRenaming);
  useRecipe.setState({ rules: [...others, rule] });
  return { id: rule.id, switchedOff: others.some((other, index) => other !== kept[index]) };
}
