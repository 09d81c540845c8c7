import * as z from 'zod';
import { counted } from '../../format';
import { RuleError } from '../core/errors';
import { literal } from '../template/parse';
import { escapePattern } from '../text/escapes';
import { own, rewriteMatches, rewriteWhole } from './forms';
import { common, defineKind, flag, partSchema, quote, text } from './kind';

/** A pair of brackets, with up to two levels of the same kind inside. */
const pair = (open: string, close: string, depth = 2): string =>
  `\\${open}(?:[^\\${open}\\${close}]${depth > 0 ? `|${pair(open, close, depth - 1)}` : ''})*\\${close}`;
const BRACKETS = { all: ['()', '[]', '{}'], round: ['()'], square: ['[]'], curly: ['{}'] };
const BRACKET_NAMES = { all: 'brackets', round: 'round brackets', square: 'square brackets', curly: 'curly brackets' };

export const remove = defineKind({
  schema: z.strictObject({
    kind: z.literal('remove'),
    ...common,
    what: z
      .enum([
        'first',
        'last',
        'range',
        'brackets',
        'digits',
        'prefix',
        'suffix',
        'before',
        'after',
        'between',
        'characters',
        'bracketSigns',
      ])
      .default('first'),
    /** For `first` and `last`. */
    count: z.int().min(0).default(1),
    /** For `range`: counted from 1, both included. */
    from: z.int().min(1).default(1),
    to: z.int().min(1).default(1),
    toEnd: flag,
    /** Plain text: the prefix or suffix, the marker to cut at, or the characters. */
    text,
    /** For `between`: the closing marker. */
    until: text,
    /** For `before` and `after`: where the marker stands more than once. */
    occurrence: z.enum(['first', 'last']).default('first'),
    /** The markers themselves stay. */
    keepMarkers: flag,
    brackets: z.enum(['all', 'round', 'square', 'curly']).default('all'),
    part: partSchema.default('stem'),
  }),
  title: 'Remove',
  explanation: 'Cut characters, brackets or digits, or all that comes before, after or between texts.',
  describe({ what, count, from, to, toEnd, text, until, occurrence, keepMarkers, brackets }) {
    const marker = `the ${occurrence} ${quote(text)}`;
    const things = {
      first: `the first ${counted(count, 'character')}`,
      last: `the last ${counted(count, 'character')}`,
      range: `characters ${from} to ${toEnd ? 'the end' : to}`,
      brackets: `text in ${BRACKET_NAMES[brackets]}`,
      bracketSigns: `${BRACKET_NAMES[brackets]}, but not their text`,
      characters: `the characters ${quote(text)}`,
      before: `all ${keepMarkers ? 'before' : 'up to and with'} ${marker}`,
      after: `all ${keepMarkers ? 'after' : 'from'} ${marker}`,
      between: keepMarkers ? `all between ${quote(text)} and ${quote(until)}` : `all from ${quote(text)} to ${quote(until)}`,
      digits: 'digits',
      prefix: `${quote(text)} from the start`,
      suffix: `${quote(text)} from the end`,
    };
    return `Remove ${things[what]}`;
  },
  compile({ what, count, from, to, toEnd, text, until, occurrence, keepMarkers, brackets, part }, context) {
    const keep = (template: string): ReturnType<typeof rewriteWhole> => rewriteWhole(part, own(template), context);
    const drop = (find: string): ReturnType<typeof rewriteMatches> => rewriteMatches(part, [{ find, put: [] }], context);
    const [marker, closer] = [escapePattern(text), escapePattern(until)];
    const bracketed = `(?:${BRACKETS[brackets].map((signs) => pair(signs.charAt(0), signs.charAt(1))).join('|')})`;
    const anyOf = (characters: string): string => [...characters.normalize()].map(escapePattern).join('|');
    const cut = (find: string, kept: string): ReturnType<typeof rewriteMatches> =>
      rewriteMatches(part, [{ find, put: keepMarkers ? [literal(kept)] : [] }], context);
    switch (what) {
      case 'first':
        return keep(`\${0|slice:${count}}`);
      case 'last':
        return count === 0 ? {} : keep(`\${0|slice:0,-${count}}`);
      case 'range':
        if (toEnd) return keep(`\${0|slice:0,${from - 1}}`);
        if (to < from) throw new RuleError('The range ends before it starts.', 0, 1, 'to');
        return keep(`\${0|slice:0,${from - 1}}\${0|slice:${to}}`);
      case 'brackets':
        return drop(`^(?:${bracketed} *)+| *${bracketed}`);
      case 'bracketSigns':
        return drop(anyOf(BRACKETS[brackets].join('')));
      case 'characters':
        return text === '' ? {} : drop(anyOf(text));
      case 'before':
        return text === '' ? {} : cut(`^.*${occurrence === 'first' ? '?' : ''}${marker}`, text);
      case 'after':
        return text === '' ? {} : cut(`${marker}${occurrence === 'first' ? '' : `(?!.*${marker})`}.*`, text);
      case 'between':
        return text === '' || until === '' ? {} : cut(`${marker}.*?${closer}`, text + until);
      case 'digits':
        return drop('\\p{Nd}+');
      case 'prefix':
        return text === '' ? {} : drop(`^${marker}`);
      case 'suffix':
        return text === '' ? {} : drop(`${marker}$`);
    }
  },
});
