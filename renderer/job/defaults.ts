/** What the window starts with. The schemas' own defaults say what stored recipes mean, and never change. */
import { makeRecipe, type Recipe } from '#shared/recipe';
import { newRule, type Rule, type RuleKind } from '#shared/rules/kinds/index';

/** A rule as the Add rule menu gives it. */
export const freshRule = (kind: RuleKind): Rule => newRule(kind);

/** The rules, filters and options of a new job. */
export const freshRecipe = (): Recipe => makeRecipe({ rules: [freshRule('replace')], filters: {}, options: {} });
