import { describeReach, describeRule, type Rule } from '#shared/rules/kinds/index';
import { visible } from './text';

const PARTS = { name: 'each name', stem: 'the stem of each name', base: 'the base of each name', ext: 'each extension', path: 'each path' };

/** A rule for names in full, so that it can be copied and changed; the usual description of a replacement is cut short. */
export function ruleLines(rule: Rule): string[] {
  if (rule.kind !== 'replace') return [visible(`Rule: ${describeRule(rule)}`)];
  const find = `${rule.regex ? 'pattern' : rule.wildcard ? 'wildcards' : 'text'}: “${rule.find}”`;
  return [`Rule, for ${PARTS[rule.part]}${describeReach(rule)}:`, `  ${find}`, `  becomes: “${rule.replace}”`].map((line) => visible(line));
}
