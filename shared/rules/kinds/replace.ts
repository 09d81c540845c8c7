import * as z from 'zod';
import { compilePattern } from '../pattern/pattern';
import type { Rewriter } from '../core/primitives';
import { pairsRewriter } from '../rewrite/literals';
import { marking } from '../rewrite/marks';
import { followingCase, spellings } from '../rewrite/preserve-case';
import { substitution } from '../rewrite/substitute';
import { literal, parseTemplate } from '../template/parse';
import { compileTemplate } from '../template/render';
import { common, defineKind, flag, inField, inTarget, partSchema, quote, targetSchema, text } from './kind';
import { compileForTargets } from './targets';
import { wildcardRewriter } from './wildcards';

export const onlyFinds = ({ findOnly, replace }: { findOnly: boolean; replace: string }): boolean => findOnly && replace === '';

export const replace = defineKind({
  schema: z.strictObject({
    kind: z.literal('replace'),
    ...common,
    find: text,
    replace: text,
    target: targetSchema.default('names'),
    part: partSchema.default('name'),
    regex: flag,
    /** `*` and `?`; `regex` goes before it. */
    wildcard: flag,
    ignoreCase: flag,
    word: flag,
    /** A quote, hyphen or space also matches its typographic and no-break forms. */
    loose: flag,
    preserveCase: flag,
    wholeFile: flag,
    /** With no replacement, its matches are shown and not deleted. */
    findOnly: flag,
  }),
  title: 'Replace',
  explanation: 'Find text or a pattern and put other text in its place.',
  describe: (rule) =>
    `${rule.replace === '' ? `${rule.findOnly ? 'Find' : 'Remove'} ${quote(rule.find)}` : `Replace ${quote(rule.find)} with ${quote(rule.replace)}`} ${inTarget(rule.target)}`,
  async compile(rule, context) {
    if (rule.find === '') return {};
    const { regex, word, loose, preserveCase } = rule;
    const make = async (forNames: boolean): Promise<Rewriter> => {
      if (rule.wildcard && !regex) return wildcardRewriter(rule, forNames, context);
      if (preserveCase && !regex) return pairsRewriter(spellings(rule.find, rule.replace), { ...rule, forNames });
      const options = { dialect: regex ? 'modern' : 'plain', ignoreCase: rule.ignoreCase || preserveCase, word, loose, forNames } as const;
      const pattern = inField('find', () => compilePattern(rule.find, options));
      // A match is reported where it would change, and an empty one such as ^ would not change into nothing.
      const replacement = onlyFinds(rule) && regex && !forNames ? '\0' : rule.replace;
      const pieces = regex ? inField('replace', () => parseTemplate(replacement, 'form', pattern)) : [literal(replacement)];
      const template = await compileTemplate(pieces, context);
      return substitution(pattern, preserveCase ? followingCase(template) : template);
    };
    const where = { ...rule, wholeFile: rule.wholeFile || rule.find.includes('\n') };
    if (!onlyFinds(rule)) return compileForTargets(where, make);
    return {
      ...(await compileForTargets(where, async (forNames) => (forNames ? marking(await make(true)) : make(false)))),
      onlyFinds: true,
    };
  },
});
