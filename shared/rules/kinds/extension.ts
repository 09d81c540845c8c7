import * as z from 'zod';
import { claimsFormat } from '../../file-kinds/true-types';
import { joinName, splitName } from '../../plan/names';
import type { CompileContext, CompiledRule } from '../core/primitives';
import { compileTemplate } from '../template/render';
import { literal } from '../template/parse';
import { own, rewriteMatches, rewriteWhole } from './forms';
import { common, defineKind, quote, text } from './kind';

/** The end of `Minutes 3.May` is no extension, so the right one is added after it. */
async function correctExtension(context: CompileContext): Promise<CompiledRule> {
  const fitting = await compileTemplate(own('${type}'), context);
  return {
    names: {
      part: 'name',
      apply(name, scope) {
        const [{ stem, ext }, right] = [splitName(name, scope.file.isFolder), fitting.render([name], scope)];
        return right === ext ? name : joinName(claimsFormat(ext) ? stem : name, right);
      },
    },
  };
}

export const extension = defineKind({
  schema: z.strictObject({
    kind: z.literal('extension'),
    ...common,
    action: z.enum(['set', 'add', 'remove', 'lower', 'upper', 'correct']).default('set'),
    /** For `set` and `add`, with or without its dot. */
    to: text,
  }),
  title: 'Extension',
  explanation: 'Change, add or remove the extension, change its case, or correct it from the contents.',
  describe({ action, to }) {
    const sentences = {
      set: `Change the extension to ${quote(to)}`,
      add: `Add the extension ${quote(to)}`,
      remove: 'Remove the extension',
      lower: 'Make the extension lower case',
      correct: 'Correct the extension from the contents',
      upper: 'Make the extension upper case',
    };
    return sentences[action];
  },
  compile({ action, to }, context) {
    if (action === 'correct') return correctExtension(context);
    if (action === 'remove') return rewriteWhole('ext', [], context);
    if (action === 'lower' || action === 'upper') return rewriteWhole('ext', own(`\${0|${action}}`), context);
    const ext = to.trim().replace(/^\*?\./, '');
    if (ext === '') return {};
    if (action === 'set') return rewriteWhole('ext', [literal(ext)], context);
    const dotAfterOld = { find: '.$', put: own('${0}.') };
    return rewriteMatches('ext', [dotAfterOld, { find: '$', put: [literal(ext)] }], context);
  },
});
