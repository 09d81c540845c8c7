/** An accented letter can be stored as one character or as a letter and its marks. Rules see it as one, whichever the text has. */
import type { Needles } from '../core/types';

/** Every character below U+0300 is its own composed form. */
const BEYOND_LATIN = /[^\0-\u02ff]/;
/** Marks, and the later parts of a Korean syllable. */
const MARKS = '\\p{M}\\u1160-\\u11ff';
const MARK = new RegExp(`[${MARKS}]`, 'u');
const MARKED_LETTER = new RegExp(`[^\\n${MARKS}][${MARKS}]+`, 'gu');
/** The vowel signs of Indic and Thai scripts are not here: people search for them, and for the consonant without them. */
const ACCENTS = '\\u0300-\\u036f\\u1ab0-\\u1aff\\u1dc0-\\u1dff\\ufe20-\\ufe2f\\u3099\\u309a';
/* eslint-disable no-misleading-character-class -- each accent is meant by itself */
const INSIDE_LETTER = new RegExp(`(?<=[\\p{L}\\p{M}])[${ACCENTS}]`, 'uy');
const LOOSE_ACCENT = new RegExp(`(?<![\\p{L}\\p{M}])[${ACCENTS}]`, 'u');
/* eslint-enable no-misleading-character-class */

export const hasMarks = (text: string): boolean => BEYOND_LATIN.test(text) && MARK.test(text);

/** Unlike `normalize`, it leaves alone what has no marks, such as the Ohm sign. */
export const composeLetters = (text: string): string =>
  hasMarks(text) ? text.replace(MARKED_LETTER, (letter) => letter.normalize()) : text;

/** Whoever looks for an accent by itself means the text as it is stored. */
export const namesLooseAccent = (typed: string): boolean => BEYOND_LATIN.test(typed) && LOOSE_ACCENT.test(typed);

/** How many of these rising numbers are at most `limit`. */
function countUpTo(numbers: readonly number[], limit: number): number {
  let [low, high] = [0, numbers.length];
  while (low < high) {
    const middle = (low + high) >>> 1;
    if ((numbers[middle] ?? 0) <= limit) low = middle + 1;
    else high = middle;
  }
  return low;
}

/** A text with its letters composed, and the way back to the places in it as it is stored. */
export class ComposedText {
  readonly text: string;
  /** Where each letter that changed starts and ends in `text`, and where it ends as stored. */
  private readonly starts: number[] = [];
  private readonly ends: number[] = [];
  private readonly storedEnds: number[] = [];

  constructor(readonly stored: string) {
    let shortened = 0;
    this.text = stored.replace(MARKED_LETTER, (letter: string, at: number) => {
      const composed = letter.normalize();
      if (composed === letter) return letter;
      this.starts.push(at - shortened);
      this.ends.push(at - shortened + composed.length);
      this.storedEnds.push(at + letter.length);
      shortened += letter.length - composed.length;
      return composed;
    });
  }

  /** Whether a match may start or end here. */
  isBetweenLetters(at: number): boolean {
    INSIDE_LETTER.lastIndex = at;
    return !INSIDE_LETTER.test(this.text) && (this.starts[countUpTo(this.ends, at)] ?? at) >= at;
  }

  toStored(at: number): number {
    const last = countUpTo(this.ends, at) - 1;
    return at + (this.storedEnds[last] ?? 0) - (this.ends[last] ?? 0);
  }

  /** A place inside a letter goes to its end. */
  fromStored(at: number): number {
    const last = countUpTo(this.storedEnds, at) - 1;
    const place = at + (this.ends[last] ?? 0) - (this.storedEnds[last] ?? 0);
    return place > (this.starts[last + 1] ?? place) ? (this.ends[last + 1] ?? place) : place;
  }
}

/** Shorter than this, the plain part of a needle is in nearly every file. */
const MIN_PLAIN_CHARS = 3;

const decomposes = (character: string): boolean => character > '\xbf' && [...character.normalize('NFD')].length > 1;

/** Each way in which a letter can be stored begins with one of these. */
function beginningsOf(letter: string): string[] {
  const [base = '', ...marks] = letter.normalize('NFD');
  return [letter, ...marks.flatMap((mark) => [base + mark, (base + mark).normalize()])];
}

function inAnyForm(needle: string): string[] {
  const characters = [...needle];
  const first = characters.findIndex(decomposes);
  if (first < 0) return [needle];
  const plainParts = characters
    .map((character) => (decomposes(character) ? '\n' : character))
    .join('')
    .split('\n');
  const longest = plainParts.reduce((best, part) => (part.length > best.length ? part : best));
  if (longest.length >= MIN_PLAIN_CHARS) return [longest];
  return beginningsOf(characters[first] ?? '').map((beginning) => characters.slice(0, first).join('') + beginning);
}

/** Needles of composed text, made to hold however the text is stored. */
export const needlesInAnyForm = (needles: Needles | null): Needles | null =>
  needles && { ...needles, anyOf: [...new Set(needles.anyOf.flatMap(inAnyForm))] };
