import * as z from 'zod';
import { literal } from '../template/parse';
import { own, rewriteMatches, rewriteWhole } from './forms';
import { common, defineKind, quote, text } from './kind';

export const extension = defineKind({
  schema: z.strictObject({
    kind: z.literal('extension'),
    ...common,
    action: z.enum(['set', 'add', 'remove', 'lower', 'upper']).default('set'),
    /** For `set` and `add`, with or without its dot. */
    to: text,
  }),
  title: 'Extension',
  explanation: 'Change, add or remove the extension, or change its case.',
  describe({ action, to }) {
    const sentences = {
      set: `Change the extension to ${quote(to)}`,
      add: `Add the extension ${quote(to)}`,
      remove: 'Remove the extension',
      lower: 'Make the extension lower case',
      upper: 'Make the extension upper case',
    };
    return sentences[action];
  },
  compile({ action, to }, context) {
    if (action === 'remove') return rewriteWhole('ext', [], context);
    if (action === 'lower' || action === 'upper') return rewriteWhole('ext', own(`\${0|${action}}`), context);
    const ext = to.trim().replace(/^\*?\./, '');
    if (ext === '') return {};
    if (action === 'set') return rewriteWhole('ext', [literal(ext)], context);
    const dotAfterOld = { find: '.$', put: own('${0}.') };
    return rewriteMatches('ext', [dotAfterOld, { find: '$', put: [literal(ext)] }], context);
  },
});
