import type { Rule, RuleKind } from './index';
import type { Target } from './kind';

const FOR_CONTENTS: readonly RuleKind[] = ['lines', 'tidy', 'convert', 'markup', 'split'];

/** What a rule works on. */
export const targetOf = (rule: Rule): Target => ('target' in rule ? rule.target : FOR_CONTENTS.includes(rule.kind) ? 'contents' : 'names');

export const editsContents = (rules: readonly Rule[]): boolean => rules.some((rule) => rule.enabled && targetOf(rule) !== 'names');
