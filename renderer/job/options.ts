import type { Options } from '#shared/options';
import { sameJson } from '#shared/same-json';
import { freshRecipe } from './defaults';
import { setOptions, useRecipe } from './recipe';
import { useSlots, type JobOption } from './slots';

const FRESH = freshRecipe().options;

const isInEffect = ({ keys }: JobOption, options: Options): boolean => keys.some((key) => !sameJson(options[key], FRESH[key]));

/** The options that differ from a new job's, each in a few words and with its way back. */
export function useOptionsInEffect(): { text: string; reset: () => void }[] {
  const options = useRecipe((recipe) => recipe.options);
  return useSlots()
    .options.filter((option) => isInEffect(option, options))
    .map(({ keys, describe }) => ({
      text: describe(options),
      reset: () => setOptions(Object.fromEntries(keys.map((key) => [key, FRESH[key]]))),
    }));
}
