import { create } from 'zustand';
import type { Rule, RuleKind } from '#shared/rules/kinds/index';
import { freshRule } from '../job/defaults';
import { isBlankReplace, setRules } from '../job/recipe';

/** `focusId` is the rule whose first field takes the keyboard when it appears. */
export const useRulesPane = create<{ isMenuOpen: boolean; focusId: string | null }>(() => ({ isMenuOpen: false, focusId: null }));

/** The blank Replace rule that the window starts with gives way to a rule of another kind. */
export function addRule(kind: RuleKind, preset: object = {}): void {
  const rule: Rule = { ...freshRule(kind), ...preset };
  useRulesPane.setState({ focusId: rule.id });
  setRules((rules) => (kind !== 'replace' && rules.length === 1 && rules.every(isBlankReplace) ? [rule] : [...rules, rule]));
}
