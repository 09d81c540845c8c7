import * as z from 'zod';
import { rewriteWhole, typed } from './forms';
import { common, defineKind, partSchema, quote, text } from './kind';

export const newName = defineKind({
  schema: z.strictObject({ kind: z.literal('newName'), ...common, template: text, part: partSchema.default('stem') }),
  title: 'New name',
  explanation: 'Build each name from text and tokens, such as the date taken and a counter.',
  describe: (rule) => `Name files ${quote(rule.template)}`,
  compile: (rule, context) => (rule.template === '' ? {} : rewriteWhole(rule.part, typed('template', rule.template), context)),
});
