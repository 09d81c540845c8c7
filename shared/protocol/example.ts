import * as z from 'zod';
import type { Answer } from '../rules/example/inference';
import { answers } from './method';

export const MAX_EXAMPLES = 20;

/** Files are known by their full paths, and new paths lead from the given folder. `companions` follow the files that are counted. */
export type ExampleResult =
  (Answer<string> & { examples: { path: string; to: string }[]; companions: number }) | { kind: 'none'; message: string };

/** `count` other names would change. `paths` are the full path and the new one from the given folder, of those near the last example. */
export type Suggestion = { kind: 'names'; count: number; paths: [string, string][] } | { kind: 'none'; message: string };

const examples = z
  .array(z.strictObject({ from: z.string(), to: z.string() }))
  .min(1)
  .max(MAX_EXAMPLES);

export const exampleMethods = {
  /** What `inferRules` would make of the other names. It changes nothing. */
  suggestNames: answers<Suggestion>()(z.strictObject({ examples })),
  /**
   * Rules for the ticked files of the newest preview. Its rows keep the doubts, as warnings, for as long as the rules give the same names.
   * `from` is a full path, one from the given folder or from `base`, or a name. `to` starts where `from` does; beside a full path, a
   * relative one starts from the file's own folder.
   */
  inferRules: answers<ExampleResult>()(
    z.strictObject({
      examples,
      base: z.string().nullable().default(null),
    }),
  ),
};
