import type { Template } from '../template/render';
import { capitalise, lower, splitWords, titleCase, upper, wordStyles } from '../template/words';

type Pair = [from: string, to: string];

/** Only words and single separators can be joined anew: `c++` must not become `c`. */
const WORDS_ONLY = /^[\p{L}\p{M}\p{N}]+(?:[ _-][\p{L}\p{M}\p{N}]+)*$/u;

const startsUpper = (text: string): boolean => /^\P{L}*\p{Lu}/u.test(text);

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
  const seen = new Set<string>();
  return all.filter(([spelled]) => !seen.has(spelled) && seen.add(spelled));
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
