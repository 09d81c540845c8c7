import { newRule } from '#shared/rules/kinds/index';
import { changeRule, isBlankReplace, setRules, useRecipe } from '../job/recipe';

/** Puts a token at the end of the last New name rule, which is made if there is none. */
export function addToName(token: string): void {
  const chip = `\${${token}}`;
  const rule = useRecipe
    .getState()
    .rules.filter((other) => other.enabled && other.kind === 'newName')
    .at(-1);
  if (rule?.kind !== 'newName')
    return setRules((rules) => [...rules.filter((other) => !isBlankReplace(other)), { ...newRule('newName'), template: chip }]);
  if (!rule.template.includes(chip))
    changeRule(rule, { template: rule.template + (/(?:^|[ _/-])$/.test(rule.template) ? '' : ' ') + chip });
}
