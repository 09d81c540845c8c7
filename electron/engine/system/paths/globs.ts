import type { Recipe } from '#shared/recipe';
import { splitGlobs } from '#shared/rules/text/globs';
import { isWindows } from '../platform';
import { windowsGlobs } from './windows-paths';

/** Globs as typed on this system, in the form that the rules read. */
export const systemGlobs = (globs: readonly string[]): readonly string[] => (isWindows ? windowsGlobs(globs) : globs);

/** The same for each rule's own filters. */
export function withSystemGlobs(recipe: Recipe): Recipe {
  if (!isWindows || !recipe.rules.some(({ only, except }) => (only + except).includes('\\'))) return recipe;
  const convert = (list: string): string => windowsGlobs(splitGlobs(list)).join(', ');
  return { ...recipe, rules: recipe.rules.map((rule) => ({ ...rule, only: convert(rule.only), except: convert(rule.except) })) };
}
