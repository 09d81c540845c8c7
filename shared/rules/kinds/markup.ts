import * as z from 'zod';
import { parseScript } from '../sed/parse';
import { compileProgram } from '../sed/program';
import { scriptStage } from '../sed/run';
import { common, defineKind, dialectSchema, flag, inField, quote, shorten, text } from './kind';

export const markup = defineKind({
  schema: z.strictObject({
    kind: z.literal('markup'),
    ...common,
    selector: text,
    action: z.enum(['remove', 'script']).default('remove'),
    script: text,
    dialect: dialectSchema.default('modern'),
    /** The script sees decoded text and no tags, and what it inserts is escaped. */
    textOnly: flag,
  }),
  title: 'HTML and XML',
  explanation: 'Remove the elements that a CSS selector finds, or run a script inside them.',
  describe: ({ selector, action, script, textOnly }) =>
    action === 'remove'
      ? `Remove elements ${quote(selector)}`
      : `Run ${shorten(script)} ${textOnly ? 'on the text of' : 'inside'} ${quote(selector)}`,
  async compile({ selector, action, script, dialect, textOnly }, context) {
    if (selector.trim() === '') return {};
    const [{ compileSelection }, { markupStage }] = await Promise.all([import('../markup/select'), import('../markup/edit')]);
    const elements = { selection: compileSelection(selector), selector, textOnly };
    if (action === 'remove') return { contents: markupStage({ ...elements, inner: null }) };
    if (script.trim() === '') return {};
    const parsed = inField('script', () => parseScript(script, { dialect }));
    return { contents: markupStage({ ...elements, inner: scriptStage(await compileProgram(parsed, context), false) }) };
  },
});
