import type { Row } from '#shared/protocol/preview';
import { FIELD_PREFIX } from '#shared/rules/core/paper-facts';
import { newRule } from '#shared/rules/kinds/index';
import { withChips } from '#shared/rules/kinds/templates';
import { missingToken } from '#shared/rules/template/missing';
import type { Token } from '#shared/rules/template/tokens';
import { changeRule, isBlankReplace, setRules, useRecipe } from '../job/recipe';

/** Puts a token at the end of the last New name rule, which is made if there is none. */
function addToName(token: string): void {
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

/** The labelled value that the name asks for and this paper lacks. Its sender most likely has another label for it. */
export function missingFieldOf(row: Row): Token | undefined {
  const token = missingToken(row.note);
  return token?.name.startsWith(FIELD_PREFIX) ? token : undefined;
}

/** A value that is chosen on a paper joins the name, or stands in for the one that the paper lacks. */
export function chooseValue(row: Row, token: string): void {
  const missing = missingFieldOf(row);
  if (!missing || !token.startsWith(FIELD_PREFIX)) return addToName(token);
  setRules((rules) =>
    rules.map((rule) =>
      withChips(rule, (chip) => (chip.token.name === missing.name ? { ...chip, steps: [`or:${token}`, ...chip.steps] } : chip)),
    ),
  );
}
