/** Finds what a released version does not know in the text of a rule. In doubt it says so: a release then refuses the recipe, and cannot misread it. */
import type { Rule } from '../rules/kinds/index';
import { filters } from '../rules/template/filters';
import { tokenNamed } from '../rules/template/tokens';
import type { Format } from './format';

const BRACED = /\$\{((?:\\.|(?!\$\{)[^\\}\n])*)\}/g;
const ESCAPE = /\\./gs;
const NEWER_ESCAPES = ['\\K', '\\h', '\\H', '\\R', '\\Q'];
/** Free spacing, Python's groups, atomic groups and possessive repeats. */
const NEWER_PATTERN = /\(\?(?:[a-z]*x[a-z-]*[):]|P[<=]|>)|[*+?]\+|\{\d+,?\d*\}\+/;
/** What version 1 takes with another meaning: a group by its name in a replacement, `]` first in a class, and the byte-order mark. */
const READ_OTHERWISE = /\$<\w+>|\$\+\{\w+\}|\\[gk]<\w+>|\[\^?\][^*+?]|\\xEF\\xBB\\xBF|\\ufeff/i;

function isNewerBraced(inner: string, format: Format): boolean {
  const [token = '', ...applied] = inner.replace(ESCAPE, '').split('|');
  const nameOf = (text: string): string => text.split(':')[0]?.trim() ?? '';
  const isNewerToken = (text: string): boolean =>
    tokenNamed(nameOf(text)) !== undefined && !format.tokens.includes(nameOf(text).replace(/^parent\.\d+$/, 'parent.N'));
  const isNewerFilter = (text: string): boolean => {
    const name = nameOf(text);
    if (name === 'or' && isNewerToken(text.slice(text.indexOf(':') + 1))) return true;
    return Object.hasOwn(filters, name) && !format.tokenFilters.includes(/^\s*pad\s*:\s*auto/.test(text) ? 'pad:auto' : name);
  };
  return isNewerToken(token) || applied.some(isNewerFilter);
}

const isNewerPattern = (text: string): boolean =>
  (text.match(ESCAPE) ?? []).some((escape) => NEWER_ESCAPES.includes(escape)) || NEWER_PATTERN.test(text.replace(ESCAPE, '_'));

/** The fields that are, or hold, patterns in the dialect `modern` and their replacements. */
function modernTexts(rule: Rule): string[] {
  if (rule.kind === 'replace') return rule.regex ? [rule.find, rule.replace] : [];
  if (rule.kind === 'lines') return rule.regex ? [rule.find, rule.until] : [];
  if (rule.kind === 'split') return [rule.at];
  return (rule.kind === 'script' || rule.kind === 'markup') && rule.dialect === 'modern' ? [rule.script] : [];
}

/** Whether a rule names a token or a filter that the format lacks. */
export function hasNewerTokens(rule: Rule, format: Format): boolean {
  const texts = Object.values(rule).filter((value) => typeof value === 'string');
  return texts.some((text) => [...text.matchAll(BRACED)].some(([, inner = '']) => isNewerBraced(inner, format)));
}

export function hasPatternOfVersion2(rule: Rule): boolean {
  return (
    modernTexts(rule).some((text) => isNewerPattern(text) || READ_OTHERWISE.test(text)) ||
    // Version 1 looks at one line at a time, and would find nothing.
    (rule.kind === 'replace' && rule.target !== 'names' && !rule.wholeFile && /[\r\n]/.test(rule.find))
  );
}
