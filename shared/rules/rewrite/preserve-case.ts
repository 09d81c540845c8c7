import type { Template } from '../template/render';
import { capitalise, lower, splitWords, titleCase, upper, wordStyles } from '../template/words';

type Pair = [from: string, to: string];

/** Only words and single separators can be joined anew: `c++` must not become `c`. */
const WORDS_ONLY = /^[\p{L}\p{M}\p{N}]+(?:[ _-][\p{L}\p{M}\p{N}]+)*$/u;

const startsUpper = (text: string): boolean => /^\P{L}*\p{Lu}/u.test(text);

const CASES = [lower, titleCase, upper];
/** The spellings triple with each word, so the words after this many take the case of the one before. */
const MAX_WORDS_CASED_APART = 3;

/** Each word in a case of its own, as in `foo-Bar`. A new word takes the case of the old word in its place, or of the last. */
function mixedCases(fromWords: string[], to: string): Pair[] {
  const toWords = WORDS_ONLY.test(to) ? splitWords(to) : null;
  const mixes = fromWords
    .slice(0, MAX_WORDS_CASED_APART)
    .reduce<(typeof CASES)[]>((shorter) => shorter.flatMap((mix) => CASES.map((spell) => [...mix, spell])), [[]]);
  return mixes.flatMap((mix) => {
    const recase = (words: string[]): string[] => words.map((word, index) => (mix[index] ?? mix.at(-1) ?? lower)(word));
    const [before, after] = [recase(fromWords), toWords && recase(toWords)];
    return ['-', '_', ' '].map((sign): Pair => [before.join(sign), after?.join(sign) ?? inCaseOf(before.join(sign), to)]);
  });
}

/** The pair in every spelling, the likeliest first: `user name` gives `userName`, `USER_NAME`, `User name` and so on. */
export function spellings(from: string, to: string): Pair[] {
  const recased = [lower, upper, capitalise, titleCase].map((spell): Pair => [spell(from), spell(to)]);
  const canRejoin = WORDS_ONLY.test(from);
  const [fromWords, toWords] = [splitWords(from), splitWords(to)];
  const rejoined = Object.values(wordStyles).map((style): Pair => {
    const spelled = style(fromWords);
    return [spelled, WORDS_ONLY.test(to) ? style(toWords) : inCaseOf(spelled, to)];
  });
  // One word that becomes several with spaces is prose, not an identifier.
  const isProse = fromWords.length === 1 && to.includes(' ');
  const derived = !canRejoin || isProse ? recased : [...rejoined, ...recased];
  // As typed, `User` to `account` would lose the capital that it is meant to keep.
  const all: Pair[] = startsUpper(from) && !startsUpper(to) ? [...derived, [from, to]] : [[from, to], ...derived];
  const mixed = canRejoin && fromWords.length > 1 ? mixedCases(fromWords, to) : [];
  const seen = new Set<string>();
  return [...all, ...mixed].filter(([spelled]) => !seen.has(spelled) && seen.add(spelled));
}

function inCaseOf(found: string, replacement: string): string {
  if (lower(found) === upper(found)) return replacement;
  if (found === lower(found)) return lower(replacement);
  if (found === upper(found) && /\p{Lu}.*\p{Lu}/su.test(found)) return upper(replacement);
  return startsUpper(found) ? capitalise(replacement) : replacement;
}

/** For a pattern, whose matches have no fixed words: lower case, upper case or a capital carry over to the replacement. */
export const followingCase = (template: Template): Template => ({
  ...template,
  constant: null,
  render: (match, scope) => inCaseOf(match[0] ?? '', template.render(match, scope)),
});
