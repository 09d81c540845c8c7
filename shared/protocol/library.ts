import * as z from 'zod';
import { recipeSchema, versionSchema, type Recipe } from '../recipe';
import { answers } from './method';

export const MAX_RECENT_FOLDERS = 8;

/** What the window remembers from one start to the next. */
export const settingsSchema = z.strictObject({
  version: versionSchema.default(1),
  lastRecipe: recipeSchema.nullable().default(null),
  /** Newest first. */
  recentFolders: z.array(z.string()).max(MAX_RECENT_FOLDERS).default([]),
  /** For each group of panes or columns, each member's share in percent. */
  layouts: z.record(z.string(), z.record(z.string(), z.number())).default({}),
  sideBySide: z.boolean().default(false),
  showWhitespace: z.boolean().default(false),
});
export type Settings = z.infer<typeof settingsSchema>;

/** A stored file that is damaged or from a newer version. It is kept as it is. */
export interface UnreadableFile {
  file: string;
  reason: string;
}

export interface Library {
  /** In order of name. */
  recipes: Recipe[];
  unreadable: UnreadableFile[];
}

const file = z.string().min(1);

export const libraryMethods = {
  /** The defaults stand in for an unreadable file, and nothing is saved over it. */
  settings: answers<{ settings: Settings; unreadable: UnreadableFile | null }>()(z.strictObject({})),
  saveSettings: answers<null>()(settingsSchema),
  recipes: answers<Library>()(z.strictObject({})),
  /** Takes the place of a saved recipe of the same name. */
  saveRecipe: answers<Library>()(z.strictObject({ recipe: recipeSchema })),
  deleteRecipe: answers<Library>()(z.strictObject({ name: z.string() })),
  /** Reads a recipe file without saving it. A recipe with no name takes the file's. */
  importRecipe: answers<Recipe>()(z.strictObject({ file })),
  exportRecipe: answers<null>()(z.strictObject({ recipe: recipeSchema, file })),
};
