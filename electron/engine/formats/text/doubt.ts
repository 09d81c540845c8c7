/** How unlike real text some bytes are in an encoding. A point is about one word that cannot be right. */
import type { Language } from './languages';

const WORD = /[\p{L}\p{M}]+/gu;
const SIGN = /[^\0-\x7f\p{L}\p{M}]|[ªºµƒˆˇ]/gu;
const LETTER = /[\p{L}\p{M}]/u;
/** Signs by where they can touch a word. */
const IN_A_WORD = /[’´–—…·\u00a0\u00ad،؛؟־׳״]/;
const BEFORE_A_WORD = /[‘“„‚«»‹›”¿¡•°©§µ]/;
const AFTER_A_WORD = /[‘“”«»‹›®™©°†€]/;
const IN_A_UNIT = /\b(?:[cdkm]?m|ft|in|[a-z])[²³]|\b[nN]\.?º|\b[MD]\.?ª/y;
const SELDOM_SIGN = /[¤¦¨¬¯¸ˆ˜ƒ‡‰˘˙˛˝ˇ\u2200-\u25ff]/;
const ODD_PAIR = /^([¡-¿×÷])(?!\1|[«»])[¡-¿×÷]/;
/** The second byte of an East Asian character can be one of these signs of ASCII. */
const LIKE_TWO_BYTES = /^(?:[^]\\|[^”’»€°…\u00a0](?:[@\]^_`{|}~]|(?<![‘“„«])\[))/;
/** Two such characters, read as Western: letters and signs in a heap, with no plain letter near. */
const HEAP =
  /(?<![a-z]|[^\0-\x7f])(?![“„‘«‹]\p{L}+[”“’»›])(?=[^\0-\x7f]*\p{L})(?=\p{L}*[^\0-\x7f\p{L}])[^\0-\x7f\u00a0]{3,}(?![a-z]|[^\0-\x7f])/giu;
const NO_CHARACTER = /[\p{Cc}\p{Cs}\p{Co}\ufffd]/u;
const SMALL_THEN_CAPITAL = /\p{Ll}(?![A-Z])\p{Lu}|(?![a-z])\p{Ll}\p{Lu}|\p{Lu}{2}(?![a-zß])\p{Ll}|^\p{Lu}(?![A-Z])\p{Lu}\p{Ll}/u;
/** `größteZahl` in source code is two words. */
const CAMEL_HUMP = /(?<=\p{Ll})(?=[A-Z])/u;

function isInUnit(text: string, at: number): boolean {
  return [1, 2].some((back) => {
    IN_A_UNIT.lastIndex = at - back;
    return at >= back && IN_A_UNIT.test(text) && IN_A_UNIT.lastIndex === at + 1 && !LETTER.test(text.charAt(at - back - 1));
  });
}

function doubtOfSign(text: string, at: number, sign: string): number {
  if (NO_CHARACTER.test(sign)) return 2;
  const [follows, precedes] = [LETTER.test(text.charAt(at - 1)), LETTER.test(text.charAt(at + 1))];
  const pair = text.slice(at, at + 2);
  if (!follows && !precedes) return SELDOM_SIGN.test(sign) || ODD_PAIR.test(pair) || LIKE_TWO_BYTES.test(pair) ? 0.5 : 0;
  if (IN_A_WORD.test(sign)) return 0;
  if (follows && precedes) return 1;
  return (precedes ? BEFORE_A_WORD.test(sign) : AFTER_A_WORD.test(sign) || isInUnit(text, at)) ? 0 : 1;
}

function doubtOfWord(word: string, languages: readonly Language[]): number {
  const beyondAscii = word.replace(/[a-z]+/gi, '').length;
  if (beyondAscii === 0) return 0;
  // A long run of accented letters is another alphabet, and counts for more than one slip.
  const unfit = Math.max(1, beyondAscii / 3);
  if (SMALL_THEN_CAPITAL.test(word)) return unfit;
  const small = word.toLowerCase();
  if (/[ß-ž]{4}|^[ß-ž]{3}$/.test(small)) return unfit;
  return Math.min(unfit, ...languages.map(({ alphabet, never, rarity }) => (alphabet.test(small) && !never.test(small) ? rarity : unfit)));
}

/** Each word may be of another of the languages, as in a list of names. */
export function doubtOfLetters(text: string, languages: readonly Language[]): number {
  let doubt = 0;
  for (const [heap] of text.matchAll(HEAP)) if (/^[\0-\u017f\u2010-\u2122]+$/.test(heap)) doubt += 0.5;
  for (const { 0: sign, index } of text.matchAll(SIGN)) doubt += doubtOfSign(text, index, sign);
  for (const [word] of text.replace(SIGN, ' ').matchAll(WORD))
    for (const part of word.split(CAMEL_HUMP)) doubt += doubtOfWord(part, languages);
  return doubt;
}

/** In an alphabet of its own, any bytes give letters. Its commonest ones make up well over half of a real text. */
export function doubtOfFrequencies(text: string, commonest: string): number {
  const letters = [...text.toLowerCase().replace(/[\0-\x7f]|[^\p{L}\p{M}]/gu, '')];
  return Math.max(0, letters.length * 0.55 - letters.filter((letter) => commonest.includes(letter)).length) / 2;
}

/** For the encodings of East Asia, which keep their everyday characters together. `everyday` fits those by their bytes, read as Latin-1. */
export function doubtOfCharacters(bytes: string, character: RegExp, everyday: RegExp): number {
  let doubt = 0;
  for (const { 0: found, index } of bytes.matchAll(character)) {
    if (!everyday.test(found)) doubt += 0.8;
    // An accent and the letter after it make such a character too, but then it stands alone among Latin letters.
    const [before, after] = [bytes.slice(Math.max(0, index - 2), index), bytes.charAt(index + found.length)];
    if (!/[\x80-\xff]/.test(before + after) && /[a-z]$|^[a-z]/i.test(before.slice(-1) + after)) doubt += 1;
  }
  return doubt;
}
