import * as z from 'zod';
import type { EncodingReading } from '../encodings';
import type { Hint } from '../warnings/hints';
import { answers } from './method';

export const adviceMethods = {
  /**
   * Why the newest preview matches nothing, or with `partial` misses some files, where that can be seen.
   * It tries other rules on the files, so it may take a moment.
   */
  hint: answers<Hint | null>()(z.strictObject({ partial: z.boolean().optional() })),
  /** How a file reads in each encoding that it could be in. None unless its encoding is a guess. */
  readings: answers<EncodingReading[]>()(z.strictObject({ path: z.string().min(1) })),
};
