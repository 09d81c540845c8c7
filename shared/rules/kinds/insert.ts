import * as z from 'zod';
import { counted } from '../../format';
import { own, rewriteMatches, rewriteWhole, typed } from './forms';
import { common, defineKind, partSchema, quote, text } from './kind';

export const insert = defineKind({
  schema: z.strictObject({
    kind: z.literal('insert'),
    ...common,
    text,
    at: z.enum(['start', 'end', 'position', 'before', 'after']).default('start'),
    /** For `position`: how many characters stay before the text. Below zero, how many stay after it. */
    position: z.int().default(1),
    /** For `before` and `after`: plain text, whose first occurrence counts. */
    anchor: text,
    part: partSchema.default('stem'),
  }),
  title: 'Insert',
  explanation: 'Add text at the start, at the end or inside each name.',
  describe({ text, at, position, anchor }) {
    const places = {
      start: 'at the start',
      end: 'at the end',
      position: `${position < 0 ? 'before the last' : 'after'} ${counted(Math.abs(position), 'character')}`,
      before: `before ${quote(anchor)}`,
      after: `after ${quote(anchor)}`,
    };
    return `Insert ${quote(text)} ${places[at]}`;
  },
  compile({ text, at, position, anchor, part }, context) {
    if (text === '') return {};
    const added = typed('text', text);
    if (at === 'position') {
      return rewriteWhole(part, [...own(`\${0|slice:0,${position}}`), ...added, ...own(`\${0|slice:${position}}`)], context);
    }
    const put = at === 'start' || at === 'before' ? [...added, ...own('${0}')] : [...own('${0}'), ...added];
    if (at === 'start' || at === 'end') return rewriteWhole(part, put, context);
    return anchor === '' ? {} : rewriteMatches(part, [{ find: anchor, dialect: 'plain', put, firstOnly: true }], context);
  },
});
