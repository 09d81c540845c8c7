import { settingsSchema, type libraryMethods } from '#shared/protocol/library';
import type { Api } from '#shared/protocol/method';
import { NEWEST_VERSION } from '#shared/recipe';
import { storedRecipe, storedSettings } from '#shared/stored/index';
import { fullPath } from '../../system/paths/paths';
import { readStored, versionedJson, writeJson } from './json-file';
import { importRecipe, RecipeFolder } from './recipes';

const parseSettings = versionedJson(settingsSchema, NEWEST_VERSION);

/** Saved recipes and the window's settings, in the data folder. */
export function createLibrary(home: string): Api<typeof libraryMethods> {
  const settingsFile = `${home}/settings.json`;
  const recipes = new RecipeFolder(`${home}/recipes`);
  return {
    async settings() {
      const stored = readStored(settingsFile, parseSettings);
      return {
        settings: stored.kind === 'read' ? stored.value : settingsSchema.parse({}),
        unreadable: stored.kind === 'unreadable' ? { file: settingsFile, reason: stored.reason } : null,
      };
    },
    async saveSettings(settings) {
      if (readStored(settingsFile, parseSettings).kind !== 'unreadable') writeJson(settingsFile, storedSettings(settings));
      return null;
    },
    recipes: async () => recipes.list(),
    saveRecipe: async ({ recipe }) => recipes.save(recipe),
    deleteRecipe: async ({ name }) => recipes.delete(name),
    importRecipe: async ({ file }) => importRecipe(file),
    async exportRecipe({ recipe, file }) {
      writeJson(fullPath(file), storedRecipe(recipe), 'shared');
      return null;
    },
  };
}
