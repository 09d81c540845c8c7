import * as z from 'zod';

/** What to take out of each file. A query whose `by` names an empty field finds nothing. */
export const querySchema = z.strictObject({
  /** `matches`: each match of `pattern`. `script`: each line that `sed -n` prints. `selector`: each element's text or attribute. */
  by: z.enum(['matches', 'script', 'selector']).default('matches'),
  pattern: z.string().default(''),
  /** False takes `pattern` as plain text. */
  regex: z.boolean().default(true),
  ignoreCase: z.boolean().default(false),
  script: z.string().default(''),
  dialect: z.enum(['modern', 'basic', 'extended']).default('modern'),
  wholeFile: z.boolean().default(false),
  /** With `matches` or `script`, only the text of these elements is searched. */
  selector: z.string().default(''),
  /** Read instead of an element's text. Elements without it are left out. */
  attribute: z.string().default(''),
  /** Look in binary files too. */
  binary: z.boolean().default(false),
});
export type Query = z.infer<typeof querySchema>;
