/** Why a rule may have matched nothing, each with the change that would put it right. */
import type { Rule, RuleOf } from '../rules/kinds/index';
import { hasLooseSigns } from '../rules/text/loose';

export interface Suspicion {
  /** Codes appear in JSON output. */
  code: 'try-wildcard' | 'try-regex' | 'try-plain' | 'try-whole-file' | 'try-any-case' | 'try-extension' | 'try-loose';
  message: string;
  /** The rule as it was likely meant. */
  mended: Rule;
  /** The rule can hardly match anything as it is, so this is worth saying even if no file shows it. */
  isCertain?: boolean;
}

/** A suspicion that has held, with a file that the mended rule matches, or else the given folder. */
export interface Hint extends Suspicion {
  path: string;
  /** The rules do match other files. */
  isPartial?: true;
}

const LINE_BREAK = /(?<!\\)(?:\\\\)*\\[nR]/;
const LIKE_REGEX = /\\[dwsbnt.]|\[.+\]|\.[*+]|^\^|\$$|\w\|\w/;
/** One `s` command and its flags. */
const SUBSTITUTION = /^s([^\w\\\s])(?:\\.|(?!\1)[^\\\n])*\1(?:\\.|(?!\1)[^\\\n])*\1[gp\d]*$/;

const ANY_CASE = { code: 'try-any-case', message: 'It would match if capitals and small letters counted alike.' } as const;
export const WHOLE_FILE = { code: 'try-whole-file', message: 'The pattern has a line break, but sees one line at a time.' } as const;

const leavesOutExtension = (rule: Rule): rule is RuleOf<'replace'> =>
  rule.kind === 'replace' && rule.find !== '' && rule.target !== 'contents' && (rule.part === 'stem' || rule.part === 'base');

/** For a rule that may match some names and miss others: the extension that its pattern seems to end in. */
export function missedExtension(rule: Rule): (Suspicion & { extension: string; mended: RuleOf<'replace'> }) | null {
  const extension = leavesOutExtension(rule) && /(?:^|\.)(\w{1,5})\$?$/.exec(rule.find)?.[1];
  if (!extension) return null;
  const message = `In the .${extension} files it matches only with the extension.`;
  return { code: 'try-extension', message, extension, mended: { ...rule, part: 'name' } };
}

const textsOf = (rule: RuleOf<'replace' | 'pairs' | 'list'>): string[] =>
  rule.kind === 'replace' ? [rule.find] : rule.kind === 'list' ? rule.items : rule.pairs.map(([from]) => from);

/** For a rule that matches "John's" and may miss "John’s" elsewhere, or the other way round. `trial` finds only the other spelling. */
export function missedApostrophe(rule: Rule): (Suspicion & { trial: Rule }) | null {
  if (rule.kind !== 'replace' || rule.loose || rule.regex) return null;
  const find = rule.find.replace(/(?<=\p{L})['’](?=\p{L})/gu, (sign) => (sign === "'" ? '’' : "'"));
  // To change the apostrophe may be just what the rule is for.
  if (find === rule.find || rule.replace.includes(find)) return null;
  const message = `It misses “${find}”, which has another apostrophe.`;
  return { code: 'try-loose', message, mended: { ...rule, loose: true }, trial: { ...rule, find, replace: '', findOnly: true } };
}

/** Whether every match of a pattern holds a line break, as far as a glance can tell. */
export const needsLineBreak = (pattern: string): boolean => LINE_BREAK.test(pattern) && !/[[|]|\\[nR][?*]|\)[?*]/.test(pattern);

function* ofReplace(rule: RuleOf<'replace'>): Generator<Suspicion> {
  const { find, regex, target } = rule;
  const spansLines = target !== 'names' && !rule.wholeFile && LINE_BREAK.test(find);
  if (regex && spansLines) yield { ...WHOLE_FILE, mended: { ...rule, wholeFile: true }, isCertain: needsLineBreak(find) };
  if (!regex && !rule.wildcard && /[*?]/.test(find)) {
    const part = (rule.part === 'stem' || rule.part === 'base') && find.includes('.') ? 'name' : rule.part;
    const message = `In plain text, ${find.includes('*') ? '*' : '?'} stands only for itself. As a wildcard it stands for any text.`;
    yield {
      code: 'try-wildcard',
      message,
      mended: { ...rule, wildcard: true, part },
      isCertain: target === 'names' && !LIKE_REGEX.test(find),
    };
  }
  if (!regex && LIKE_REGEX.test(find)) {
    const mended = { ...rule, regex: true, wildcard: false, wholeFile: rule.wholeFile || spansLines };
    yield { code: 'try-regex', message: 'It is sought as plain text, but matches as a regular expression.', mended };
  }
  if (regex && /[()[\]+?*$^|]/.test(find)) {
    yield {
      code: 'try-plain',
      message: 'It is read as a regular expression, but matches as plain text.',
      mended: { ...rule, regex: false },
    };
  }
}

/** The likeliest first. Each is only a guess until the mended rule is seen to match. */
export function* suspicionsOf(rule: Rule): Generator<Suspicion> {
  if (rule.kind === 'replace') yield* ofReplace(rule);
  if (leavesOutExtension(rule))
    yield { code: 'try-extension', message: 'It matches only with the extension.', mended: { ...rule, part: 'name' } };
  if (rule.kind === 'script') {
    if (rule.target !== 'names' && !rule.wholeFile && LINE_BREAK.test(rule.script))
      yield { ...WHOLE_FILE, mended: { ...rule, wholeFile: true } };
    if (SUBSTITUTION.test(rule.script)) yield { ...ANY_CASE, mended: { ...rule, script: `${rule.script}I` } };
  }
  if ('loose' in rule && !rule.loose && textsOf(rule).some(hasLooseSigns)) {
    const message = 'It would match if typographic quotes, dashes and spaces counted like plain ones.';
    yield { code: 'try-loose', message, mended: { ...rule, loose: true } };
  }
  const isBlank = 'find' in rule && rule.find === '';
  if ('ignoreCase' in rule && !rule.ignoreCase && !isBlank) yield { ...ANY_CASE, mended: { ...rule, ignoreCase: true } };
}
