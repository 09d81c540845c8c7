import type { Rule } from '../kinds/index';

const countOf = (text: string, pattern: RegExp): number => text.match(pattern)?.length ?? 0;

function effortOfRule(rule: Rule): number {
  if (rule.kind !== 'replace' || !(rule.regex || rule.wildcard)) return 1;
  const chips = countOf(rule.replace, /\$[\d{]/g);
  // Nobody counts a row of question marks, or follows each of them to its own chip.
  if (!rule.regex) return 4 + countOf(rule.find, /\*/g) + countOf(rule.find, /(?<!\\)\?/g) * (chips > 0 ? 10 : 2) + chips;
  return 14 + countOf(rule.find, /\\[pdD]|[[{+*]|\(\?/g) + chips;
}

/** How hard a stack is to read, for choosing among those that do the same: forms, then wildcards, then a short regex. */
export const effortOf = (rules: readonly Rule[]): number => rules.reduce((sum, rule) => sum + effortOfRule(rule), 0);
