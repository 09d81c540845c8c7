/** Filters that spell a piece of a name in another way. */
import { FileProblem } from '../core/errors';
import { monthNamed, monthNames } from './months';
import { capitalise, lower } from './words';

export const badValue = (filter: string, needs: string, value: string): FileProblem =>
  new FileProblem('bad-value', `The filter ${filter} needs ${needs}, but got “${value.slice(0, 40)}”.`);

/** As a spreadsheet names its columns: a … z, aa, ab. */
export function toLetters(value: string): string {
  if (value === '') return '';
  if (!/^0*[1-9]\d{0,14}$/.test(value)) throw badValue('letters', 'a whole number from 1', value);
  let letters = '';
  for (let rest = Number(value); rest > 0; rest = Math.floor((rest - 1) / 26))
    letters = String.fromCharCode(97 + ((rest - 1) % 26)) + letters;
  return letters;
}

export const fromLetters = (letters: string): number =>
  [...lower(letters)].reduce((sum, letter) => sum * 26 + letter.charCodeAt(0) - 96, 0);

/** `argument` is M, MM, MMM or MMMM, and after a comma a language for the last two. */
export function respellMonth(argument: string): (value: string) => string {
  const [format = '', language = 'en'] = argument.split(',').map((part) => part.trim());
  return (value) => {
    if (value === '') return '';
    const month = /^\d+$/.test(value) ? Number(value) : monthNamed(value);
    if (!month || month > 12) throw badValue('month', 'a month', value);
    if (format.length <= 2) return String(month).padStart(format.length, '0');
    return monthNames(language, format.length === 3 ? 'short' : 'long')[month - 1] ?? '';
  };
}

/** `argument` is the old text, a comma and the new text. The first character is always the old text's, so that it can be a comma. */
export function replaceText(argument: string): (value: string) => string {
  const comma = argument.indexOf(',', 1);
  return (value) => value.split(argument.slice(0, comma)).join(argument.slice(comma + 1));
}

/** The first letter of each word, with `joiner` between them. */
export const initialsOf = (text: string, joiner: string): string =>
  Array.from(text.matchAll(/([\p{L}\p{N}]\p{M}*)(?:[\p{L}\p{M}\p{N}]|['’](?=\p{L}))*/gu), ([, first]) => first).join(joiner);

const SMALL_WORDS = new Set('a an and as at but by for from in into nor of on onto or per the to via vs with'.split(' '));
const HEADLINE_WORD = /[\p{L}\p{N}](?:[\p{L}\p{M}\p{N}]|['’](?=\p{L}))*/gu;
/** What ends one phrase and begins the next. */
const PHRASE_BREAK = /[:!?/([{–—]| - |\. /;

/** Small words are lowered inside a phrase. Other words keep their inner capitals, as `II`, `USA` and `iPhone` do. */
export function headlineCase(typed: string): string {
  const text = /\p{Ll}/u.test(typed) ? typed : lower(typed);
  const words = [...text.matchAll(HEADLINE_WORD)].map(({ 0: word, index }) => ({ start: index, end: index + word.length }));
  let count = 0;
  return text.replace(HEADLINE_WORD, (word) => {
    const [before, after] = [words[count - 1], words[++count]];
    if (/.\p{Lu}/u.test(word)) return word;
    const isInside = before && after && !PHRASE_BREAK.test(text.slice(before.end, after.start));
    return isInside && SMALL_WORDS.has(lower(word)) ? lower(word) : capitalise(word);
  });
}
