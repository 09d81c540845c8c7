import { createHash } from 'node:crypto';
import { baseName, splitName } from '#shared/plan/names';
import type { Library } from '#shared/protocol/library';
import { UserError } from '#shared/user-error';
import { parseRecipe, type Recipe } from '#shared/recipe';
import { storedRecipe } from '#shared/stored/index';
import { fs } from '../../system/fs';
import { fullPath, native } from '../../system/paths/paths';
import { readStored, writeJson } from './json-file';
import { removeOwn } from '../../system/remove-own';

const MAX_SLUG_CHARS = 40;

/** The hash keeps names apart that differ only in case, or in characters that a file name cannot hold. */
function fileNameFor(name: string): string {
  const words = name.toLowerCase().match(/[a-z0-9]+/g) ?? ['recipe'];
  return `${words.join('-').slice(0, MAX_SLUG_CHARS)}-${createHash('sha256').update(name).digest('hex').slice(0, 8)}.json`;
}

export function importRecipe(path: string): Recipe {
  const file = fullPath(path);
  const stored = readStored(file, parseRecipe);
  if (stored.kind !== 'read')
    throw new UserError(`Could not read ${file}. ${stored.kind === 'absent' ? 'It is not there.' : stored.reason}`);
  return { ...stored.value, name: stored.value.name || splitName(baseName(file), false).stem };
}

/** One file for each recipe, in the format that `rebatch run` reads. */
export class RecipeFolder {
  constructor(private readonly folder: string) {}

  list(): Library {
    const { saved, unreadable } = this.read();
    return { recipes: saved.map(({ recipe }) => recipe).sort((a, b) => a.name.localeCompare(b.name)), unreadable };
  }

  save(recipe: Recipe): Library {
    const name = recipe.name.trim();
    if (name === '') throw new UserError('A saved recipe needs a name.');
    const { saved, unreadable } = this.read();
    const file = saved.find((entry) => entry.recipe.name === name)?.file ?? `${this.folder}/${fileNameFor(name)}`;
    const obstacle = unreadable.find((entry) => entry.file === file);
    if (obstacle) throw new UserError(`${file} is in the way. ${obstacle.reason} Choose another name.`);
    writeJson(file, storedRecipe({ ...recipe, name }));
    return this.list();
  }

  delete(name: string): Library {
    for (const { file, recipe } of this.read().saved) if (recipe.name === name) removeOwn(native(file));
    return this.list();
  }

  private read(): { saved: { file: string; recipe: Recipe }[]; unreadable: Library['unreadable'] } {
    const saved = [];
    const unreadable = [];
    const names = fs.existsSync(native(this.folder)) ? fs.readdirSync(native(this.folder)) : [];
    for (const name of names.filter((name) => name.endsWith('.json'))) {
      const file = `${this.folder}/${name}`;
      const stored = readStored(file, parseRecipe);
      if (stored.kind === 'read') saved.push({ file, recipe: { ...stored.value, name: stored.value.name || splitName(name, false).stem } });
      else if (stored.kind === 'unreadable') unreadable.push({ file, reason: stored.reason });
    }
    return { saved, unreadable };
  }
}
