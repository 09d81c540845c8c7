import type { RuleFault } from '#shared/rules/core/errors';
import type { Rule, RuleKind, RuleOf } from '#shared/rules/kinds/index';
import { fieldsOf, type Fields } from '../fields/bind';
import { changeRule } from '../job/recipe';

export type FormProps<Kind extends RuleKind> = Fields<RuleOf<Kind>>;

export const ruleFields = (rule: Rule, fault: RuleFault | undefined): Fields<Rule> =>
  fieldsOf(rule, (change) => changeRule(rule, change), fault);
