import { create } from 'zustand';
import type { Library } from '#shared/protocol/library';
import type { Recipe } from '#shared/recipe';
import { desktop } from '../bridge/desktop';
import { engine } from '../bridge/engine';
import { loadRecipe } from '../job/load-recipe';
import { useRecipe } from '../job/recipe';
import { notifyBriefly } from '../ui/notices';

export const useLibrary = create<Library>(() => ({ recipes: [], unreadable: [] }));

export const loadLibrary = async (): Promise<void> => useLibrary.setState(await engine.recipes({}));

export async function saveRecipe(recipe: Recipe): Promise<void> {
  useLibrary.setState(await engine.saveRecipe({ recipe }));
  notifyBriefly(`The recipe “${recipe.name}” is saved.`);
}

export const deleteRecipe = async (name: string): Promise<void> => useLibrary.setState(await engine.deleteRecipe({ name }));

export async function importRecipe(): Promise<void> {
  const file = await desktop.chooseFile({ type: 'recipe' });
  if (file !== null) loadRecipe(await engine.importRecipe({ file }));
}

export async function exportRecipe(recipe = useRecipe.getState()): Promise<void> {
  const file = await desktop.chooseSaveFile({ type: 'recipe', name: recipe.name || 'recipe' });
  if (file === null) return;
  await engine.exportRecipe({ recipe, file });
  notifyBriefly(`Saved as ${file}.`);
}
