/** What the window starts with. The schemas' own defaults say what stored recipes mean, and never change. */
import { makeRecipe, type Recipe } from '#shared/recipe';
import { newRule, type Rule, type RuleKind } from '#shared/rules/kinds/index';
import { OLD_FILES } from '#shared/rules/kinds/sort-by-kind';
import type { Starter } from '#shared/starters';

/** It leaves the extensions alone, and deletes nothing unasked. */
const UNTYPED_REPLACE = { find: '', replace: '', part: 'base', findOnly: true } as const;

/** A rule as the Add rule menu gives it. */
export function freshRule(kind: RuleKind): Rule {
  if (kind === 'markup') return newRule(kind, { textOnly: true });
  if (kind === 'cleanUp') return newRule(kind, { repair: true });
  if (kind === 'sortByKind') return newRule(kind, OLD_FILES);
  if (kind === 'map') return newRule(kind, { keepExtensions: true });
  const rule = kind === 'replace' ? newRule(kind, UNTYPED_REPLACE) : newRule(kind);
  return 'part' in rule && rule.part === 'stem' ? { ...rule, part: 'base' } : rule;
}

/** Two jobs that both an offer and Add rule lead to. Files from many folders often share a name. */
export const FLATTEN = { fields: { folder: '', under: 'top' }, options: { onConflict: 'number' } } as const;
export const ONLY_REPAIR = { repair: true, spaces: 'keep', windows: false } as const;

const USUAL_OPTIONS = { companions: true, removeEmptied: true };

/** The rules, filters and options of a new job. */
export const freshRecipe = (): Recipe => makeRecipe({ rules: [freshRule('replace')], filters: {}, options: USUAL_OPTIONS });

/** A starter, with the usual options of a new job, and without any text that is only an example. */
export function recipeOfStarter({ recipe: usual, inWindow: stored = usual, hasExampleTexts }: Starter): Recipe {
  const recipe = { ...stored, options: { ...stored.options, ...USUAL_OPTIONS } };
  if (!hasExampleTexts) return recipe;
  return { ...recipe, rules: recipe.rules.map((rule) => (rule.kind === 'replace' ? { ...rule, ...UNTYPED_REPLACE } : rule)) };
}
