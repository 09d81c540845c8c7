import * as z from 'zod';
import type { Inference } from '../rules/example/inference';
import { answers } from './method';

export const exampleMethods = {
  /** Names without their folders; a new name may hold `/`. */
  inferRule: answers<Inference>()(
    z.strictObject({
      examples: z
        .array(z.strictObject({ from: z.string(), to: z.string() }))
        .min(1)
        .max(20),
    }),
  ),
};
