import * as z from 'zod';
import { counted } from '../../format';
import { RuleError } from '../errors';
import { escapePattern } from '../pattern/source';
import { own, rewriteMatches, rewriteWhole } from './forms';
import { common, defineKind, partSchema, quote, text } from './kind';

/** A pair of brackets, with up to two levels of the same kind inside. */
const pair = (open: string, close: string, depth = 2): string =>
  `\\${open}(?:[^\\${open}\\${close}]${depth > 0 ? `|${pair(open, close, depth - 1)}` : ''})*\\${close}`;
const BRACKETED = `(?:${pair('(', ')')}|${pair('[', ']')}|${pair('{', '}')})`;

export const remove = defineKind({
  schema: z.strictObject({
    kind: z.literal('remove'),
    ...common,
    what: z.enum(['first', 'last', 'range', 'brackets', 'digits', 'prefix', 'suffix']).default('first'),
    /** For `first` and `last`. */
    count: z.int().min(0).default(1),
    /** For `range`: counted from 1, both included. */
    from: z.int().min(1).default(1),
    to: z.int().min(1).default(1),
    /** For `prefix` and `suffix`: plain text. */
    text,
    part: partSchema.default('stem'),
  }),
  title: 'Remove',
  explanation: 'Cut characters, text in brackets, digits, a prefix or a suffix from each name.',
  describe({ what, count, from, to, text }) {
    const things = {
      first: `the first ${counted(count, 'character')}`,
      last: `the last ${counted(count, 'character')}`,
      range: `characters ${from} to ${to}`,
      brackets: 'text in brackets',
      digits: 'digits',
      prefix: `${quote(text)} from the start`,
      suffix: `${quote(text)} from the end`,
    };
    return `Remove ${things[what]}`;
  },
  compile({ what, count, from, to, text, part }, context) {
    const keep = (template: string): ReturnType<typeof rewriteWhole> => rewriteWhole(part, own(template), context);
    const drop = (find: string): ReturnType<typeof rewriteMatches> => rewriteMatches(part, [{ find, put: [] }], context);
    switch (what) {
      case 'first':
        return keep(`\${0|slice:${count}}`);
      case 'last':
        return count === 0 ? {} : keep(`\${0|slice:0,-${count}}`);
      case 'range':
        if (to < from) throw new RuleError('The range ends before it starts.', 0, 1, 'to');
        return keep(`\${0|slice:0,${from - 1}}\${0|slice:${to}}`);
      case 'brackets':
        return drop(`^(?:${BRACKETED} *)+| *${BRACKETED}`);
      case 'digits':
        return drop('\\p{Nd}+');
      case 'prefix':
        return text === '' ? {} : drop(`^${escapePattern(text)}`);
      case 'suffix':
        return text === '' ? {} : drop(`${escapePattern(text)}$`);
    }
  },
});
