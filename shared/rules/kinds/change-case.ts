import * as z from 'zod';
import { own, rewriteMatches, rewriteWhole } from './forms';
import { common, defineKind, partSchema } from './kind';

const styleSchema = z.enum(['lower', 'upper', 'title', 'headline', 'sentence', 'camel', 'pascal', 'snake', 'kebab']);

/** Each style's name, written in that style. */
export const caseStyles: Record<z.infer<typeof styleSchema>, string> = {
  lower: 'lower case',
  upper: 'UPPER CASE',
  title: 'Title Case',
  headline: 'Headline Case of a Title',
  sentence: 'Sentence case',
  camel: 'camelCase',
  pascal: 'PascalCase',
  snake: 'snake_case',
  kebab: 'kebab-case',
};

export const changeCase = defineKind({
  schema: z.strictObject({ kind: z.literal('changeCase'), ...common, to: styleSchema.default('lower'), part: partSchema.default('stem') }),
  title: 'Change case',
  explanation: 'Make names lower case, UPPER CASE, Title Case, snake_case and more.',
  describe: (rule) => `Change names to ${caseStyles[rule.to]}`,
  compile({ to, part }, context) {
    const put = own(`\${0|${to}}`);
    if (to === 'lower' || to === 'upper' || to === 'title' || to === 'headline') return rewriteWhole(part, put, context);
    // The styles that join words would swallow the slashes of a path and the dots that hide a file or start its extension.
    const find = to === 'sentence' ? '[^/]+' : part === 'stem' || part === 'base' ? '[^./][^/]*' : '[^./]+';
    return rewriteMatches(part, [{ find, put }], context);
  },
});
