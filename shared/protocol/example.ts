import * as z from 'zod';
import type { Answer } from '../rules/example/inference';
import { answers } from './method';

export const MAX_EXAMPLES = 20;

/** Files are known by their full paths, and new paths lead from the given folder. `companions` follow the files that are counted. */
export type ExampleResult =
  (Answer<string> & { examples: { path: string; to: string }[]; companions: number }) | { kind: 'none'; message: string };

export const exampleMethods = {
  /**
   * Rules for the ticked files of the newest preview. Its rows keep the doubts, as warnings, for as long as the rules give the same names.
   * `from` is a full path, one from the given folder or from `base`, or a name. `to` starts where `from` does; beside a full path, a
   * relative one starts from the file's own folder.
   */
  inferRules: answers<ExampleResult>()(
    z.strictObject({
      examples: z
        .array(z.strictObject({ from: z.string(), to: z.string() }))
        .min(1)
        .max(MAX_EXAMPLES),
      base: z.string().nullable().default(null),
    }),
  ),
};
