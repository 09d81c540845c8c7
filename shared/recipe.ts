import * as z from 'zod';
import { filtersSchema, optionsSchema } from './options';
import { UserError } from './user-error';
import { ruleKinds, ruleSchema, type Rule } from './rules/kinds/index';

export const NEWEST_VERSION = 3;
/** In memory the version is always 1. `stored/` works out the true one each time that a recipe is written. */
export const versionSchema = z.literal([1, 2, NEWEST_VERSION]).overwrite(() => 1);

/** Faults and counts are reported by rule id, so each rule needs its own. */
function withUniqueIds(rules: Rule[]): Rule[] {
  const given = new Set(rules.map(({ id }) => id));
  const taken = new Set(['']);
  return rules.map((rule, index) => {
    let { id } = rule;
    for (let n = index + 1; taken.has(id) || (id !== rule.id && given.has(id)); n++) id = `rule-${n}`;
    taken.add(id);
    return id === rule.id ? rule : { ...rule, id };
  });
}

export const recipeSchema = z.strictObject({
  version: versionSchema,
  name: z.string().default(''),
  rules: z.array(ruleSchema).overwrite(withUniqueIds),
  filters: filtersSchema.prefault({}),
  options: optionsSchema.prefault({}),
});
export type Recipe = z.infer<typeof recipeSchema>;

/** A recipe with defaults for all that is not given, at any depth. */
export function makeRecipe(partial: Partial<z.input<typeof recipeSchema>> = {}): Recipe {
  return recipeSchema.parse({ version: 1, rules: [], ...partial });
}

function explain({ path, code, message }: z.core.$ZodIssue): string {
  const [top, index, ...rest] = path;
  if (top !== 'rules' || typeof index !== 'number') return path.length === 0 ? message : `${path.join('.')}: ${message}`;
  if (code === 'invalid_union' && rest[0] === 'kind') return `rule ${index + 1} needs a kind, one of ${Object.keys(ruleKinds).join(', ')}`;
  return `rule ${index + 1}${rest.length === 0 ? '' : `, ${rest.join('.')}`}: ${message}`;
}

/** Throws a `UserError` that names the cause and the place. */
export function parseRecipe(text: string): Recipe {
  let data: unknown;
  try {
    data = JSON.parse(text.replace(/^\ufeff/, ''));
  } catch (error) {
    throw new UserError(`The recipe is not valid JSON: ${(error as Error).message}.`);
  }
  const version = z.object({ version: z.number() }).safeParse(data).data?.version;
  if (version === undefined) throw new UserError('This is not a Rebatch recipe: it lacks "version": 1.');
  if (version > NEWEST_VERSION) {
    throw new UserError(
      `The recipe is from a newer Rebatch (format ${version}; this one reads ${NEWEST_VERSION}). Update Rebatch to use it.`,
    );
  }
  const result = recipeSchema.safeParse(data);
  if (result.success) return result.data;
  throw new UserError(`The recipe has a mistake: ${result.error.issues.slice(0, 3).map(explain).join('; ')}.`);
}
