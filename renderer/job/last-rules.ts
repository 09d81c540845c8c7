import { create } from 'zustand';
import type { Recipe } from '#shared/recipe';
import { changeSettings, useSettings } from '../ui/settings';
import { onNewJob } from './life';
import { hasRules, useRecipe } from './recipe';

/** The rules of the job before this one, which may have been before a restart. */
export const useLastRules = create<{ recipe: Recipe | null }>(() => ({ recipe: null }));

/** Call it once the settings are loaded. */
export function rememberRules(): void {
  const takeStored = (): void => {
    const { lastRecipe } = useSettings.getState();
    useLastRules.setState({ recipe: lastRecipe && hasRules(lastRecipe) ? lastRecipe : null });
  };
  takeStored();
  onNewJob(takeStored);
  useRecipe.subscribe((lastRecipe) => hasRules(lastRecipe) && changeSettings({ lastRecipe }));
}
