import { findChips, writeChip, type Chip, type ChipSyntax } from '../template/chips';
import { describeRule, type Rule } from './index';

/** The field in which a rule takes tokens, its text, and how that is read. */
function templateOf(rule: Rule): [field: string, text: string, syntax: ChipSyntax] | null {
  if (rule.kind === 'newName') return ['template', rule.template, 'tokens'];
  if (rule.kind === 'insert') return ['text', rule.text, 'tokens'];
  if (rule.kind === 'moveInto') return ['folder', rule.folder, 'tokens'];
  if (rule.kind === 'list') return ['template', rule.template, 'form'];
  if (rule.kind === 'replace') return rule.regex || rule.wildcard ? ['replace', rule.replace, 'form'] : null;
  return 'script' in rule && rule.dialect === 'modern' ? ['script', rule.script, 'modern'] : null;
}

function rewriteTokens(rule: Rule, write: (chip: Chip) => string): Rule {
  const template = templateOf(rule);
  if (!template) return rule;
  const [field, text, syntax] = template;
  const changed = findChips(text, syntax).reduceRight(
    (result, chip) => result.slice(0, chip.from) + write(chip) + result.slice(chip.to),
    text,
  );
  return changed === text ? rule : { ...rule, [field]: changed };
}

/** The rule with each of its tokens changed. */
export const withChips = (rule: Rule, change: (chip: Chip) => Chip): Rule => rewriteTokens(rule, (chip) => writeChip(change(chip)));

/** A rule's line, with its tokens under their names. Whoever writes a script reads its syntax. */
export const describeInWords = (rule: Rule): string =>
  describeRule('script' in rule ? rule : rewriteTokens(rule, ({ token }) => `[${token.label}]`));
