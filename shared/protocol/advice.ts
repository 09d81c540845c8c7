import * as z from 'zod';
import type { EncodingReading } from '../encodings';
import type { Hint } from '../warnings/hints';
import { answers } from './method';

/** The jobs that the dropped files plainly call for. A job that they do not call for has 0 or null. */
export interface FolderSigns {
  /** The files that lie loose in a folder that looks like one of downloads. */
  downloads: number;
  /** The files whose names can be repaired. */
  garbled: number;
  /** Files that are spread thinly over subfolders, and how many of those there are. */
  nested: { files: number; folders: number } | null;
}

export const adviceMethods = {
  folderSigns: answers<FolderSigns>()(z.strictObject({})),
  /**
   * Why the newest preview matches nothing, or with `partial` misses some files, where that can be seen.
   * It tries other rules on the files, so it may take a moment.
   */
  hint: answers<Hint | null>()(z.strictObject({ partial: z.boolean().optional() })),
  /** How a file reads in each encoding that it could be in. None unless its encoding is a guess. */
  readings: answers<EncodingReading[]>()(z.strictObject({ path: z.string().min(1) })),
};
