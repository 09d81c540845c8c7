import { monthNamed } from '../template/months';
import { weekdayNamed, weekdayNames } from '../template/weekdays';
import { hasLetter, isNumber, isPunctuation, numbersOf, wordsOf } from './words';

export type TextCost = (text: string) => number;

const COSTS = { piece: 0.2, sign: 0.1, newWord: 1.2, sharedWord: 1.9, echo: 3.4, varyingWord: 6 };

const keyOf = (word: string): string => (isNumber(word) ? word.replace(/^0+(?=.)/, '') : word.toLowerCase());

/** The pieces of a date that is written without signs. */
const datePartsOf = (text: string): string[] =>
  numbersOf(text).flatMap(({ digits }) =>
    /^(?:19|20)\d\d$/.test(digits)
      ? [digits.slice(2)]
      : digits.length >= 6 && digits.length % 2 === 0
        ? [digits.slice(0, 4), ...(digits.match(/../g) ?? [])]
        : [],
  );

/** Whether a new word could be made from old ones: their initials or beginnings, the name of a month or a weekday, or the 1 of `101`. */
function echoes(word: string, old: readonly string[], varies: (word: string) => boolean): boolean {
  const isMonth = (other: string): boolean => Number(word) <= 12 && /^\p{L}{3,}$/u.test(other) && monthNamed(other) === Number(word);
  if (isNumber(word)) return old.some((other) => (/^[1-9]\d\d$/.test(other) && Number(other.charAt(0)) === Number(word)) || isMonth(other));
  const [own, varying] = [word.toLowerCase(), old.filter((other) => hasLetter(other) && varies(other)).map((other) => other.toLowerCase())];
  const initials = varying.map((other) => other.charAt(0)).join('');
  if (initials.includes(own) || (own.length <= 3 && [...own].every((letter) => initials.includes(letter)))) return true;
  if (
    varying.some(
      (other) =>
        other.startsWith(own) ||
        (own.length >= 3 && other.includes(own)) ||
        (other.length >= 2 && own.startsWith(other) && weekdayNamed(own, 'en') !== undefined) ||
        (other.length >= 3 && (own.startsWith(other) || own.endsWith(other))),
    )
  )
    return true;
  if (
    old.some(isNumber) &&
    (/^(?:[ap]m|st|nd|rd|th)$/.test(own) || (['long', 'short'] as const).some((length) => weekdayNames('en', length).includes(word)))
  )
    return true;
  return word.length >= 3 && old.some((other) => /^\d\d?$/.test(other)) && old.some((other) => Number(other) === monthNamed(word));
}

/**
 * What it costs to take text of a new name as the same for every file. Words that the old name has too are more likely copied,
 * above all where they differ from name to name. `old` may go on with the names of folders, each after a slash. `shareHolding` is the share of the other names that hold a word.
 */
export function fixedTextCost(old: string, wanted: string, shareHolding: (word: string) => number): TextCost {
  const dateParts = datePartsOf(old);
  const own = new Map([...dateParts, ...wordsOf(old)].map((word) => [keyOf(word), word]));
  const countIn = (text: string, key: string): number => wordsOf(text).filter((word) => keyOf(word) === key).length;
  const known = new Map<string, number>();
  const costOf = (word: string): number => {
    if (isPunctuation(word)) return COSTS.sign;
    const key = keyOf(word);
    const source = own.get(key);
    if (source === undefined) {
      if (/^\d{3,}$/.test(word) && old.includes(word)) return COSTS.varyingWord;
      const parts = datePartsOf(word);
      if (parts.length > 1 && parts.slice(-2).every((part) => own.has(keyOf(part)))) return COSTS.varyingWord;
      const isLabel = word.length === 1 && hasLetter(word) && new RegExp(`${word}\\d`).test(wanted);
      return !isLabel && echoes(word, wordsOf(old.slice(0, old.indexOf('/') >>> 0)), (other) => shareHolding(other) < 1)
        ? COSTS.echo
        : COSTS.newWord;
    }
    // Of the two in `S01E01`, only one comes from `Episode 1`.
    if (/^\d\d?$/.test(word) && !dateParts.includes(word) && countIn(wanted, key) > Math.max(1, countIn(old, key))) return COSTS.sharedWord;
    // The S and E of `s1e2` are labels.
    if (/^\p{L}$/u.test(word) && new RegExp(`${source}\\d`).test(old) && shareHolding(source) === 1) return COSTS.sign;
    return COSTS.varyingWord - (COSTS.varyingWord - COSTS.sharedWord) * shareHolding(source) ** 2;
  };
  return (text) => {
    const cost = known.get(text) ?? wordsOf(text).reduce((sum, word) => sum + costOf(word), COSTS.piece);
    known.set(text, cost);
    return cost;
  };
}
