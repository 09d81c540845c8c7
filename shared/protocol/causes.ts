import * as z from 'zod';
import type { Note } from '../plan/notes';
import { answers } from './method';
import type { Row } from './preview';

export const MAX_FILES_OF_CAUSE = 1005;

/** All that a preview has to say for one reason. */
export interface Cause {
  kind: 'problem' | 'warning' | 'skipped';
  code: Note['code'];
  files: number;
  /** A file may have several notes of one cause, each for a line of its own. */
  total: number;
  items: { row: Row; note: Note & { line?: number } }[];
}

const count = z.int().min(1).max(MAX_FILES_OF_CAUSE);

export const causeMethods = {
  /** Problems, warnings and then what is passed over, once the preview has ended. Each has its first `count` items, or as many as `counts` asks. */
  causes: answers<Cause[]>()(z.strictObject({ search: z.string(), count, counts: z.record(z.string(), count) })),
};
