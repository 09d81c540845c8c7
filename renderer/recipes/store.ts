import { create } from 'zustand';
import { commandFor } from '#shared/command-line/index';
import type { Library } from '#shared/protocol/library';
import type { Recipe } from '#shared/recipe';
import { bridge, desktop } from '../bridge/desktop';
import { engine } from '../bridge/engine';
import { notifyBriefly } from '../notices/store';
import { loadRecipe, useRecipe } from '../rules/store';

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

export async function copyAsCommand(paths: string[], recipe: Recipe): Promise<void> {
  await desktop.copyText({ text: commandFor(paths, recipe, bridge.platform === 'win32' ? 'powershell' : 'posix') });
  notifyBriefly('The command is copied, without ticks and names given by hand. It only previews until you add --apply.');
}
