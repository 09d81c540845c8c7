import type { Recipe } from '#shared/recipe';
import { newRuleId } from '#shared/rules/kinds/index';
import { freshRecipe } from './defaults';
import { startNewBatch } from './done';
import { phaseNow } from './life';
import { hasTyping, useRecipe, withWayBack } from './recipe';

/** The recipe loaded last, and the one before it, which can still be brought back. */
let loaded: Recipe[] = [];

export function loadRecipe(recipe: Recipe): void {
  if (phaseNow().kind === 'done') startNewBatch();
  // Its filters are a copy, so that loading a recipe over itself does not pass for removing its rules.
  const own = { ...recipe, filters: { ...recipe.filters }, rules: recipe.rules.map((rule) => ({ ...rule, id: newRuleId() })) };
  loaded = [own, ...loaded.slice(0, 1)];
  // Whoever chose to copy a card must not find it renamed in place after picking other rules.
  const { out, move } = useRecipe.getState().options;
  const options = own.options.out === null ? { ...own.options, out, move } : own.options;
  withWayBack('Your rules are replaced.', useRecipe.getState().rules.some(hasTyping), () => useRecipe.setState({ ...own, options }));
}

/** `now`, but with a new job's value wherever it still has what the recipe brought. */
function without<Settings extends object>(brought: Settings, now: Settings, fresh: Settings): Settings {
  const keys = Object.keys(now) as (keyof Settings)[];
  return { ...now, ...Object.fromEntries(keys.filter((key) => now[key] === brought[key]).map((key) => [key, fresh[key]])) };
}

const sharesRules = (one: Recipe, other: Recipe): boolean => one.rules.some(({ id }) => other.rules.some((rule) => rule.id === id));

// A recipe's filters and options go with the last of its rules. Those that the person set since then stay.
useRecipe.subscribe((now, before) => {
  const brought = loaded.find((recipe) => sharesRules(before, recipe) && !sharesRules(now, recipe));
  if (!brought || now.filters !== before.filters) return;
  const fresh = freshRecipe();
  useRecipe.setState({
    name: '',
    filters: without(brought.filters, now.filters, fresh.filters),
    options: without(brought.options, now.options, fresh.options),
  });
});
