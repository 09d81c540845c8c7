/**
 * The form in which recipes and settings are written. What uses nothing newer is version 1 and has none of the newer fields,
 * so that every release opens it. The rest is version 2, which a release that knows only version 1 refuses and keeps.
 * A new field, choice, rule kind or token needs nothing here, as long as the field's default is the old behaviour.
 */
import { filtersSchema, optionsSchema } from '../options';
import { settingsSchema, type Settings } from '../protocol/library';
import { makeRecipe, type Recipe } from '../recipe';
import { ruleSchema, type Rule } from '../rules/kinds/index';
import { hasNewerText } from './newer-text';
import { COMMON_RULE_FIELDS, FILTER_FIELDS, OPTION_FIELDS, RECIPE_FIELDS, RULE_FIELDS, SETTINGS_FIELDS, type Fields } from './version-1';

type Plain = Record<string, unknown>;
export type StoredRecipe = Plain & { version: 1 | 2; rules: Plain[] };

/** Without the fields that version 1 lacks. Null if one of these is not at its default, or an old field has a new choice. */
function inVersion1(value: Plain, defaults: Plain, fields: Fields): Plain | null {
  const kept: Plain = {};
  for (const [name, held] of Object.entries(value)) {
    const choices = fields[name];
    if (choices === undefined ? JSON.stringify(held) !== JSON.stringify(defaults[name]) : choices?.includes(held) === false) return null;
    if (choices !== undefined) kept[name] = held;
  }
  return kept;
}

function ruleInVersion1(rule: Rule): Plain | null {
  const fields = RULE_FIELDS[rule.kind];
  if (!fields || hasNewerText(rule)) return null;
  return inVersion1(rule, ruleSchema.parse({ kind: rule.kind }), { ...COMMON_RULE_FIELDS, ...fields });
}

export function storedRecipe(recipe: Recipe): StoredRecipe {
  const top = inVersion1(recipe, makeRecipe(), RECIPE_FIELDS);
  const rules = recipe.rules.map(ruleInVersion1).filter((rule) => rule !== null);
  const filters = inVersion1(recipe.filters, filtersSchema.parse({}), FILTER_FIELDS);
  const options = inVersion1(recipe.options, optionsSchema.parse({}), OPTION_FIELDS);
  const fits = top && filters && options && rules.length === recipe.rules.length;
  return fits ? { ...top, version: 1, rules, filters, options } : { ...recipe, version: 2 };
}

export function storedSettings(settings: Settings): Plain {
  const lastRecipe = settings.lastRecipe && storedRecipe(settings.lastRecipe);
  const older = lastRecipe?.version === 2 ? null : inVersion1(settings, settingsSchema.parse({}), SETTINGS_FIELDS);
  return { ...(older ?? settings), version: older ? 1 : 2, lastRecipe };
}
