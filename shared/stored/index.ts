/**
 * The form in which recipes and settings are written. What uses nothing newer is version 1, so that every release opens it.
 * The rest is version 2, which a release that knows only version 1 refuses and keeps.
 * A new field, choice, rule kind or token needs nothing here, as long as the field's default is the old behaviour.
 */
import { filtersSchema, optionsSchema } from '../options';
import { settingsSchema, type Settings } from '../protocol/library';
import { makeRecipe, type Recipe } from '../recipe';
import { ruleSchema, type Rule } from '../rules/kinds/index';
import { hasNewerText } from './newer-text';
import { COMMON_RULE_FIELDS, FILTER_FIELDS, OPTION_FIELDS, RECIPE_FIELDS, RULE_FIELDS, SETTINGS_FIELDS, type Fields } from './version-1';

type Plain = Record<string, unknown>;
type StoredRecipe = Plain & { version: 1 | 2; rules: Plain[] };

interface Pared {
  kept: Plain;
  isNewer: boolean;
}

/** Without the fields that version 1 lacks, where they are at their defaults. It is newer if one is left, or an old field has a new choice. */
function pare(value: Plain, defaults: Plain, fields: Fields): Pared {
  const kept = Object.entries(value).filter(([name, held]) => name in fields || JSON.stringify(held) !== JSON.stringify(defaults[name]));
  return {
    kept: Object.fromEntries(kept),
    isNewer: kept.some(([name, held]) => !(name in fields) || fields[name]?.includes(held) === false),
  };
}

function pareRule(rule: Rule): Pared {
  const fields = RULE_FIELDS[rule.kind];
  const { kept, isNewer } = pare(rule, ruleSchema.parse({ kind: rule.kind }), { ...COMMON_RULE_FIELDS, ...fields });
  return { kept, isNewer: isNewer || !fields || hasNewerText(rule) };
}

export function storedRecipe(recipe: Recipe): StoredRecipe {
  const top = pare(recipe, makeRecipe(), RECIPE_FIELDS);
  const rules = recipe.rules.map(pareRule);
  const filters = pare(recipe.filters, filtersSchema.parse({}), FILTER_FIELDS);
  const options = pare(recipe.options, optionsSchema.parse({}), OPTION_FIELDS);
  const version = [top, filters, options, ...rules].some(({ isNewer }) => isNewer) ? 2 : 1;
  return { ...top.kept, version, rules: rules.map(({ kept }) => kept), filters: filters.kept, options: options.kept };
}

export function storedSettings(settings: Settings): Plain {
  const lastRecipe = settings.lastRecipe && storedRecipe(settings.lastRecipe);
  const { kept, isNewer } = pare(settings, settingsSchema.parse({}), SETTINGS_FIELDS);
  return { ...kept, version: isNewer || lastRecipe?.version === 2 ? 2 : 1, lastRecipe };
}
