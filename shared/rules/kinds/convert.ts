import * as z from 'zod';
import { declarationStage } from '../stream/declaration';
import { common, defineKind } from './kind';

export const convert = defineKind({
  schema: z.strictObject({
    kind: z.literal('convert'),
    ...common,
    /** An encoding's name. `utf-8-bom` and UTF-16 begin with a byte-order mark. */
    to: z.string().default('utf-8'),
  }),
  title: 'Convert encoding',
  explanation: 'Save the text in another encoding, or add or remove a byte-order mark.',
  describe: ({ to }) => `Convert to ${to}`,
  compile: ({ to }) => (to.trim() === '' ? {} : { contents: { ...declarationStage(to), convertsTo: to } }),
});
