/**
 * The form in which recipes and settings are written: the lowest version that holds them, so that each release opens all that it
 * can handle, and refuses and keeps the rest.
 * A new field, choice, rule kind or token needs nothing here, as long as the field's default is the old behaviour.
 */
import { filtersSchema, optionsSchema } from '../options';
import { settingsSchema, type Settings } from '../protocol/library';
import { makeRecipe, NEWEST_VERSION, type Recipe } from '../recipe';
import { ruleSchema, type Rule } from '../rules/kinds/index';
import { sameJson } from '../same-json';
import type { Fields, Format } from './format';
import { hasNewerTokens, hasPatternOfVersion2 } from './newer-text';
import { VERSION_1 } from './version-1';
import { VERSION_2 } from './version-2';

type Plain = Record<string, unknown>;
type Version = 1 | 2 | typeof NEWEST_VERSION;
type StoredRecipe = Plain & { version: Version; rules: Plain[] };

/** Leaves out the fields that version 1 lacks, where they are at their defaults. */
const trimmed = (value: Plain, defaults: Plain, oldest: Fields): Plain =>
  Object.fromEntries(Object.entries(value).filter(([name, held]) => name in oldest || !sameJson(held, defaults[name])));

const fits = (value: Plain, fields: Fields): boolean =>
  Object.entries(value).every(([name, held]) => name in fields && fields[name]?.includes(held) !== false);

const lowestVersion = (holds: (format: Format, version: Version) => boolean): Version =>
  holds(VERSION_1, 1) ? 1 : holds(VERSION_2, 2) ? 2 : NEWEST_VERSION;

const ruleFields = ({ kind }: Rule, format: Format): Fields => ({ ...format.everyRule, ...format.rules[kind] });

export function storedRecipe(recipe: Recipe): StoredRecipe {
  const top = trimmed(recipe, makeRecipe(), VERSION_1.recipe);
  const filters = trimmed(recipe.filters, filtersSchema.parse({}), VERSION_1.filters);
  const options = trimmed(recipe.options, optionsSchema.parse({}), VERSION_1.options);
  const rules = recipe.rules.map((rule) => ({
    rule,
    kept: trimmed(rule, ruleSchema.parse({ kind: rule.kind }), ruleFields(rule, VERSION_1)),
  }));
  const version = lowestVersion(
    (format, number) =>
      fits(top, format.recipe) &&
      fits(filters, format.filters) &&
      fits(options, format.options) &&
      rules.every(({ rule, kept }) => rule.kind in format.rules && fits(kept, ruleFields(rule, format)) && !hasNewerTokens(rule, format)) &&
      (number >= 2 || !recipe.rules.some(hasPatternOfVersion2)),
  );
  return { ...top, version, rules: rules.map(({ kept }) => kept), filters, options };
}

export function storedSettings(settings: Settings): Plain {
  const lastRecipe = settings.lastRecipe && storedRecipe(settings.lastRecipe);
  const kept = trimmed(settings, settingsSchema.parse({}), VERSION_1.settings);
  const version = lowestVersion((format, number) => fits(kept, format.settings) && number >= (lastRecipe?.version ?? 1));
  return { ...kept, version, lastRecipe };
}
