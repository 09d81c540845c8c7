import * as z from 'zod';
import type { RememberedWatches } from '#shared/protocol/watch';
import { recipeSchema } from '#shared/recipe';
import { storedRecipe } from '#shared/stored/index';
import { UserError } from '#shared/user-error';
import { readStored, versionedJson, writeJson } from '../library/json-file';
import { problemOf } from '../../system/errors';
import { fs } from '../../system/fs';
import { native } from '../../system/paths/paths';
import { removeOwn } from '../../system/remove-own';

const recordSchema = z.object({
  folder: z.string().min(1),
  recipe: recipeSchema,
  paused: z.boolean(),
  known: z.object({ paths: z.array(z.string()), stamps: z.array(z.string()) }),
  /** For each batch in the history, the last run whose files are among the known. */
  seenRuns: z.record(z.string(), z.int()),
});
export type WatchRecord = z.infer<typeof recordSchema>;

const parseRecord = versionedJson(recordSchema, 2);

/** The watches that outlast the window, one file each in the data folder. */
export class WatchMemory {
  private readonly folder: string;

  constructor(home: string) {
    this.folder = `${home}/watches`;
  }

  get keys(): string[] {
    const names = fs.existsSync(native(this.folder)) ? fs.readdirSync(native(this.folder)) : [];
    return names.flatMap((name) => /^([\w-]+)\.json$/.exec(name)?.[1] ?? []).sort();
  }

  list(keys: readonly string[]): RememberedWatches {
    const list: RememberedWatches = { watches: [], unreadable: [] };
    for (const key of keys) {
      const stored = readStored(this.fileOf(key), parseRecord);
      if (stored.kind === 'read') list.watches.push({ key, folder: stored.value.folder, recipe: stored.value.recipe });
      if (stored.kind === 'unreadable') list.unreadable.push({ file: this.fileOf(key), reason: stored.reason });
    }
    return list;
  }

  read(key: string): WatchRecord {
    const stored = readStored(this.fileOf(key), parseRecord);
    if (stored.kind === 'read') return stored.value;
    throw new UserError(stored.kind === 'absent' ? 'That watch has ended.' : `${this.fileOf(key)} cannot be read. ${stored.reason}`);
  }

  save(key: string, record: WatchRecord): void {
    const recipe = storedRecipe(record.recipe);
    // A release that reads only version 1 of a watch would call one with a later recipe damaged.
    writeJson(this.fileOf(key), { version: recipe.version > 2 ? 2 : 1, ...record, recipe });
  }

  forget(key: string): void {
    try {
      removeOwn(native(this.fileOf(key)));
    } catch (error) {
      throw new UserError(`Could not remove ${this.fileOf(key)}. ${problemOf(error).message}`);
    }
  }

  private fileOf(key: string): string {
    return `${this.folder}/${key}.json`;
  }
}
