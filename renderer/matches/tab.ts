import type { Rule } from '#shared/rules/kinds/index';
import { targetOf } from '#shared/rules/kinds/target-of';
import { isBlankReplace } from '../job/recipe';
import type { MainView } from '../job/slots';

/** A split makes new files, and a conversion changes all of one: neither has matches. */
const findsMatches = (rule: Rule): boolean => targetOf(rule) !== 'names' && rule.kind !== 'split' && rule.kind !== 'convert';

/** The list comes first unless names change too, since the table alone shows every one of those. */
export const matchesTab: MainView['tab'] = ({ recipe, counts }) => {
  const rules = recipe.rules.filter(({ enabled }) => enabled);
  const count = counts?.matches ?? 0;
  if (!rules.some(findsMatches)) return count > 0 && !rules.some(({ kind }) => kind === 'convert') ? { label: 'Matches', count } : null;
  const isFirst = rules.every((rule) => (targetOf(rule) === 'contents' ? findsMatches(rule) : isBlankReplace(rule) && !findsMatches(rule)));
  return { label: 'Matches', count, isFirst };
};
