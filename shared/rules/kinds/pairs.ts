import * as z from 'zod';
import { counted } from '../../format';
import { MAX_TABLE_ROWS } from '../../limits';
import { pairsRewriter } from '../rewrite/literals';
import { outsideLinks } from '../rewrite/outside-links';
import { spellings } from '../rewrite/preserve-case';
import { common, defineKind, flag, inTarget, partSchema, targetSchema } from './kind';
import { refuseConflicts } from './rows';
import { compileForTargets } from './targets';

export const pairs = defineKind({
  schema: z.strictObject({
    kind: z.literal('pairs'),
    ...common,
    pairs: z
      .array(z.tuple([z.string(), z.string()]))
      .max(MAX_TABLE_ROWS)
      .default([]),
    target: targetSchema.default('names'),
    part: partSchema.default('name'),
    ignoreCase: flag,
    word: flag,
    /** In contents, what is inside a link or a tag stays. */
    outsideLinks: flag,
    preserveCase: flag,
  }),
  title: 'Replace many',
  explanation: 'Make every replacement of a two-column table at once, so that words can swap.',
  describe: (rule) => `Replace ${counted(rule.pairs.length, 'pair')} ${inTarget(rule.target)}`,
  compile(rule) {
    refuseConflicts(rule.pairs, 'pairs');
    const typed = rule.pairs.filter(([from]) => from !== '');
    if (typed.length === 0) return {};
    // A row that names a spelling wins over the same spelling derived from another row.
    const spelled = rule.preserveCase ? typed.map(([from, to]) => spellings(from, to)) : null;
    const all = spelled
      ? [...spelled.flatMap((row, index) => row.filter(([from]) => from === typed[index]?.[0])), ...spelled.flat()]
      : typed;
    const wholeFile = rule.outsideLinks || typed.some(([from]) => from.includes('\n'));
    return compileForTargets({ ...rule, wholeFile }, (forNames) => {
      const rewriter = pairsRewriter(all, { ...rule, forNames });
      const replacements = (): string[] => typed.map(([, to]) => to);
      return rule.outsideLinks && !forNames ? outsideLinks(rewriter, replacements()) : rewriter;
    });
  },
});
