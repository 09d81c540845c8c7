import * as z from 'zod';
import { markupStage } from '../markup/edit';
import { parseScript } from '../sed/parse';
import { compileProgram } from '../sed/program';
import { scriptStage } from '../sed/run';
import { common, defineKind, dialectSchema, inField, quote, shorten, text } from './kind';

export const markup = defineKind({
  schema: z.strictObject({
    kind: z.literal('markup'),
    ...common,
    selector: text,
    action: z.enum(['remove', 'script']).default('remove'),
    script: text,
    dialect: dialectSchema.default('modern'),
  }),
  title: 'HTML and XML',
  explanation: 'Remove the elements that a CSS selector finds, or run a script inside them.',
  describe: ({ selector, action, script }) =>
    action === 'remove' ? `Remove elements ${quote(selector)}` : `Run ${shorten(script)} inside ${quote(selector)}`,
  async compile({ selector, action, script, dialect }, context) {
    if (selector.trim() === '') return {};
    const selection = (await import('../markup/select')).compileSelection(selector);
    if (action === 'remove') return { contents: markupStage(selection, null, selector) };
    if (script.trim() === '') return {};
    const parsed = inField('script', () => parseScript(script, { dialect }));
    return { contents: markupStage(selection, scriptStage(await compileProgram(parsed, context), false), selector) };
  },
});
