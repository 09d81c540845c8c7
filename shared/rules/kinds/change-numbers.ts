import * as z from 'zod';
import { counted } from '../../format';
import { own, rewriteMatches } from './forms';
import { common, defineKind } from './kind';

const MAX_ADDED = 1e12;
const MAX_DIGITS = 20;
const NUMBERS = { all: '\\d+', first: '\\d+', last: '\\d+(?=\\D*$)' };

export const changeNumbers = defineKind({
  schema: z.strictObject({
    kind: z.literal('changeNumbers'),
    ...common,
    which: z.enum(['last', 'first', 'all']).default('last'),
    add: z.int().min(-MAX_ADDED).max(MAX_ADDED).default(0),
    /** `widest` pads to the longest such number in the batch, and `fixed` to `digits`. */
    width: z.enum(['widest', 'fixed', 'keep']).default('widest'),
    digits: z.int().min(1).max(MAX_DIGITS).default(2),
  }),
  title: 'Change numbers',
  explanation: 'Pad the numbers that the names already have, or add to them.',
  describe({ which, add, width, digits }) {
    const widths = {
      widest: 'pad to the widest',
      fixed: digits === 1 ? 'drop leading zeros' : `pad to ${counted(digits, 'digit')}`,
      keep: '',
    };
    const jobs = [add === 0 ? '' : `${add > 0 ? 'add' : 'subtract'} ${Math.abs(add)}`, widths[width]].filter(Boolean);
    return `Change ${which === 'all' ? 'every' : `the ${which}`} number: ${jobs.join(' and ') || 'nothing'}`;
  },
  compile({ which, add, width, digits }, context) {
    const widths = { widest: '|pad:auto', fixed: `|number|pad:${digits}`, keep: '' };
    const filters = (add === 0 ? '' : `|add:${add}`) + widths[width];
    if (filters === '') return {};
    return rewriteMatches('stem', [{ find: NUMBERS[which], put: own(`\${0${filters}}`), firstOnly: which !== 'all' }], context);
  },
});
