import * as z from 'zod';
import type { CompiledRule } from '../core/primitives';
import { nameRewriter } from '../rewrite/names';
import { parseScript } from '../sed/parse';
import { compileProgram } from '../sed/program';
import { scriptRewriter, scriptStage } from '../sed/run';
import { common, defineKind, dialectSchema, flag, inField, inTarget, partSchema, shorten, targetSchema, text } from './kind';

export const script = defineKind({
  schema: z.strictObject({
    kind: z.literal('script'),
    ...common,
    script: text,
    dialect: dialectSchema.default('modern'),
    target: targetSchema.default('names'),
    part: partSchema.default('name'),
    quiet: flag,
    wholeFile: flag,
  }),
  title: 'Script',
  explanation: 'Run a sed script, such as s/old/new/g.',
  describe: (rule) => `Run ${shorten(rule.script)} ${inTarget(rule.target)}`,
  async compile(rule, context) {
    const compiled: CompiledRule = {};
    if (rule.script.trim() === '') return compiled;
    const program = (forNames: boolean): ReturnType<typeof compileProgram> =>
      compileProgram(
        inField('script', () => parseScript(rule.script, { dialect: rule.dialect, quiet: rule.quiet, forNames })),
        context,
      );
    if (rule.target !== 'names') compiled.contents = scriptStage(await program(false), rule.wholeFile);
    if (rule.target !== 'contents') compiled.names = { part: rule.part, apply: nameRewriter(scriptRewriter(await program(true))) };
    return compiled;
  },
});
