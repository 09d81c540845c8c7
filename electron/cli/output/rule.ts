import { describeRule, type Rule } from '#shared/rules/kinds/index';
import { visible } from './text';

const PARTS = { name: 'each name', stem: 'the stem of each name', ext: 'each extension', path: 'each path' };

/** A rule for names in full, so that it can be copied and changed; its usual description is cut short. */
export function ruleLines(rule: Rule): string[] {
  if (rule.kind !== 'replace' && rule.kind !== 'script') return [visible(`Rule: ${describeRule(rule)}`)];
  const body =
    rule.kind === 'script' ? rule.script.split('\n') : [`${rule.regex ? 'pattern' : 'text'}: “${rule.find}”`, `becomes: “${rule.replace}”`];
  const heading = `Rule, for ${PARTS[rule.part]}${rule.only && ` (only ${rule.only})`}:`;
  return [heading, ...body.map((line) => `  ${line}`)].map((line) => visible(line));
}
