import * as z from 'zod';
import { readWhole } from '../../system/io/bytes';
import type { Disk } from '../../system/io/disk';
import { problemOf } from '../../system/errors';

/** Each file has the lowest version that holds it, so that an earlier release opens all that it can and refuses the rest. */
const versionSchema = z.literal([1, 2, 3]);
export type Version = z.infer<typeof versionSchema>;
const NEWEST_VERSION = 3;

/** A stored file that this version cannot use. It is reported and left as it is. */
export class Unreadable extends Error {}

export function checkVersion(version: unknown, file: string): void {
  if (typeof version === 'number' && version > NEWEST_VERSION) throw new Unreadable('It was written by a newer version of Rebatch.');
  if (!versionSchema.safeParse(version).success) throw damaged(file);
}

export const damaged = (file: string, why = 'is damaged.'): Unreadable => new Unreadable(`Its file ${file} ${why}`);

const count = z.int().min(0);

export const summarySchema = z.object({
  time: z.string(),
  folders: z.array(z.string()),
  rules: z.array(z.string()),
  title: z.string().optional(),
  moves: count.optional(),
  watch: z.string().optional(),
  totals: z.object({
    renames: count,
    edits: count,
    editedFiles: count,
    newFiles: count,
    changed: count,
    relinks: count.optional(),
    copies: count.optional(),
    copiedBytes: count.optional(),
    retimes: count.optional(),
    emptiedFolders: count.optional(),
  }),
});
export type Summary = z.infer<typeof summarySchema>;

export const stateSchema = z.object({
  /** That of the batch's plan. A release reads this file first, and leaves the whole batch alone if it is too new. */
  version: versionSchema,
  /** The last run that ended well. `order` rises with each such run of any batch. */
  committed: z
    .object({
      run: count,
      order: count,
      state: z.enum(['applied', 'undone', 'partly-undone', 'abandoned']),
      /** The orders at which the batch was applied, wholly undone, redone and so on. Absent until its first undo. */
      turns: z.array(count).optional(),
    })
    .nullable(),
  /** A run under way: waves before `wave` are done, and later ones not begun. `whole` says that this one was done too. */
  open: z.object({ run: count, wave: count, whole: z.boolean(), copying: count.nullable() }).nullable(),
  bytes: count,
});
export type State = z.infer<typeof stateSchema>;
export type OpenRun = NonNullable<State['open']>;

export const settingsSchema = z.object({ limitBytes: count, lastId: count });
export type HistorySettings = z.infer<typeof settingsSchema>;

export const versioned = (value: object, version: Version = 1): string => JSON.stringify({ version, ...value });

export function readVersioned<Value>(disk: Disk, folder: string, file: string, schema: z.ZodType<Value>): Value {
  let text: string;
  try {
    text = readWhole(disk, `${folder}/${file}`).toString();
  } catch (error) {
    if (problemOf(error).code !== 'missing') throw error;
    throw damaged(file, 'is missing.');
  }
  let json: { version?: unknown } | null;
  try {
    json = JSON.parse(text) as typeof json;
  } catch {
    throw damaged(file);
  }
  checkVersion(json?.version, file);
  const parsed = schema.safeParse(json);
  if (!parsed.success) throw damaged(file);
  return parsed.data;
}
