import * as z from 'zod';
import { counted } from '../../format';
import { MAX_TABLE_ROWS } from '../../limits';
import type { Scope } from '../core/primitives';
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
    /** A quote, hyphen or space also matches its typographic and no-break forms. */
    loose: flag,
    /** In contents, what is inside a link or a tag stays. */
    outsideLinks: flag,
    preserveCase: flag,
  }),
  title: 'Replace many',
  explanation: 'Make every replacement of a two-column table at once, so that words can swap.',
  describe: (rule) => `Replace ${counted(rule.pairs.length, 'pair')} ${inTarget(rule.target)}`,
  async compile(rule) {
    refuseConflicts(rule.pairs, 'pairs');
    const typed = rule.pairs.filter(([from]) => from !== '');
    if (typed.length === 0) return {};
    const sought = rule.pairs.flatMap(([from, to], row) =>
      from === ''
        ? []
        : (rule.preserveCase ? spellings(from, to) : [[from, to] as const]).map((pair) => ({ pair, row, isTyped: pair[0] === from })),
    );
    // A row that names a spelling wins over the same spelling derived from another row.
    const all = [...sought.filter(({ isTyped }) => isTyped), ...sought.filter(({ isTyped }) => !isTyped)];
    const matchedRows = new Set<number>();
    const onMatch = (key: number, { file }: Scope): void => void (file.isTrial || matchedRows.add(all[key]?.row ?? 0));
    const wholeFile = rule.outsideLinks || typed.some(([from]) => from.includes('\n'));
    const compiled = await compileForTargets({ ...rule, wholeFile }, (forNames) => {
      const rewriter = pairsRewriter(
        all.map(({ pair }) => pair),
        { ...rule, forNames, onMatch },
      );
      const replacements = (): string[] => typed.map(([, to]) => to);
      return rule.outsideLinks && !forNames ? outsideLinks(rewriter, replacements()) : rewriter;
    });
    return { ...compiled, matchedRows };
  },
});
