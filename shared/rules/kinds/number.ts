import * as z from 'zod';
import { RuleError } from '../core/errors';
import { literal } from '../template/parse';
import { own, rewriteWhole } from './forms';
import { common, defineKind, flag } from './kind';

const MAX_NUMBER = 1e12;
const MAX_PADDING = 20;

export const number = defineKind({
  schema: z.strictObject({
    kind: z.literal('number'),
    ...common,
    at: z.enum(['start', 'end', 'replace']).default('end'),
    start: z.int().min(-MAX_NUMBER).max(MAX_NUMBER).default(1),
    step: z.int().min(-MAX_NUMBER).max(MAX_NUMBER).default(1),
    /** The least number of digits. */
    padding: z.int().min(0).max(MAX_PADDING).default(3),
    separator: z.string().default(' '),
    /** Starts again in each folder that files come from, or that they end up in. */
    perFolder: flag,
    perTarget: flag,
    /** In letters, 1 is a and 27 is aa. */
    style: z.enum(['digits', 'letters', 'capitals']).default('digits'),
  }),
  title: 'Number',
  explanation: 'Count the files in their order and put the number in each name.',
  describe: ({ start, step, perFolder, perTarget, style }) =>
    `Number ${style === 'digits' ? '' : 'in letters '}from ${start}${step === 1 ? '' : ` in steps of ${step}`}${perFolder || perTarget ? ' in each folder' : ''}`,
  compile({ at, start, step, padding, separator, perFolder, perTarget, style }, context) {
    if (style !== 'digits' && (start < 1 || step < 0))
      throw new RuleError('Letters start from 1, which is a, and count upwards.', 0, 1, start < 1 ? 'start' : 'step');
    const spelling = { digits: `pad:${padding}`, letters: 'letters', capitals: 'letters|upper' }[style];
    const counter = own(`\${${perTarget ? 'n.target' : perFolder ? 'n.folder' : 'n'}|times:${step}|add:${start - step}|${spelling}}`);
    const layouts = {
      start: [...counter, literal(separator), ...own('${0}')],
      end: [...own('${0}'), literal(separator), ...counter],
      replace: counter,
    };
    return rewriteWhole('stem', layouts[at], context);
  },
});
