import type { Options } from '#shared/options';
import { engine } from '../bridge/engine';
import { freshRule } from '../job/defaults';
import { isBlankReplace, useRecipe } from '../job/recipe';

/** Sets the order of numbering. Where no rule numbers the files yet, one is added, or the button would seem to do nothing. */
export async function numberFiles(order: Pick<Options, 'sort' | 'reverse'>): Promise<void> {
  const isNumbered = await engine.hasCounter({});
  useRecipe.setState(({ rules, options }) => ({
    options: { ...options, ...order },
    rules: isNumbered ? rules : [...rules.filter((rule) => !isBlankReplace(rule)), freshRule('number')],
  }));
}
