import type { PreviewStatus } from '#shared/protocol/preview';
import { onlyFinds } from '#shared/rules/kinds/replace';
import { describeInWords } from '#shared/rules/kinds/templates';
import { useByHand } from './by-hand';
import { useRecipe } from './recipe';

/** A line for each rule that changes something in a preview. */
export const describeRulesAtWork = ({ filesByRule }: PreviewStatus): string[] =>
  useRecipe
    .getState()
    .rules.filter((rule) => filesByRule[rule.id] && !(rule.kind === 'replace' && onlyFinds(rule)))
    .map((rule) => (useByHand.getState().made.rules.includes(rule) ? 'By example' : describeInWords(rule)));
