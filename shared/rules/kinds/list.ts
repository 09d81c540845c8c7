import * as z from 'zod';
import { counted } from '../../format';
import { MAX_TABLE_ROWS } from '../../limits';
import { listRewriter } from '../rewrite/literals';
import { outsideLinks } from '../rewrite/outside-links';
import { parseTemplate } from '../template/parse';
import { compileTemplate } from '../template/render';
import { common, defineKind, flag, inField, inTarget, partSchema, quote, targetSchema, text } from './kind';
import { compileForTargets } from './targets';

export const list = defineKind({
  schema: z.strictObject({
    kind: z.literal('list'),
    ...common,
    items: z.array(z.string()).max(MAX_TABLE_ROWS).default([]),
    /** `$0` is the item found; '' deletes it. */
    template: text,
    target: targetSchema.default('names'),
    part: partSchema.default('name'),
    ignoreCase: flag,
    word: flag,
    /** A quote, hyphen or space also matches its typographic and no-break forms. */
    loose: flag,
    /** In contents, what is inside a link or a tag stays. */
    outsideLinks: flag,
  }),
  title: 'Replace a list',
  explanation: 'Delete every text of a list, or give each the same replacement.',
  describe({ items, template, target }) {
    const what = counted(items.length, 'listed text');
    return `${template === '' ? `Remove ${what}` : `Replace ${what} with ${quote(template)}`} ${inTarget(target)}`;
  },
  async compile(rule, context) {
    const pieces = inField('template', () => parseTemplate(rule.template, 'form'));
    const items = rule.items.filter((item) => item !== '');
    if (items.length === 0) return {};
    const template = await compileTemplate(pieces, context);
    const wholeFile = rule.outsideLinks || items.some((item) => item.includes('\n'));
    return compileForTargets({ ...rule, wholeFile }, (forNames) => {
      const rewriter = listRewriter(items, template, { ...rule, forNames });
      return rule.outsideLinks && !forNames ? outsideLinks(rewriter, [rule.template]) : rewriter;
    });
  },
});
