export interface Span {
  start: number;
  end: number;
}

/** A run of letters (cut at the humps of camelCase), a run of digits, or any other single character. */
const WORD = /\p{Lu}[\p{Lu}\p{M}]*(?![\p{Ll}\p{M}])|\p{Lu}?[\p{Ll}\p{Lt}\p{Lm}\p{Lo}\p{M}]+|\d+|[^]/gu;

export const wordsOf = (text: string): string[] => text.match(WORD) ?? [];

export const hasLetter = (text: string): boolean => /[\p{L}\p{M}]/u.test(text);
export const hasDigit = (text: string): boolean => /\d/.test(text);
export const isNumber = (text: string): boolean => /^\d+$/.test(text);
export const isPunctuation = (text: string): boolean => !hasLetter(text) && !hasDigit(text);

export const plainWordsOf = (text: string): string[] => wordsOf(text).filter((word) => !isPunctuation(word));

/** The runs of what is neither letter nor digit. */
export const signsOf = (text: string): string[] => text.match(/[^\p{L}\p{M}\d]+/gu) ?? [];

export const numbersOf = (text: string): { digits: string; start: number; end: number }[] =>
  Array.from(text.matchAll(/\d+/g), ({ 0: digits, index }) => ({ digits, start: index, end: index + digits.length }));

/** `IMG_0042 b` is `a_9 a`. */
export const shapeOf = (text: string): string => text.replace(/[a-zA-Z\xc0-\uffff]+/g, 'a').replace(/\d+/g, '9');

export const escapeTemplate = (text: string): string => text.replace(/[\\$]/g, '\\$&');

export const unique = <Item>(items: Iterable<Item>): Item[] => [...new Set(items)];

export const cheapest = <Item extends { cost: number }>(items: Item[], count: number): Item[] =>
  items.sort((a, b) => a.cost - b.cost).slice(0, count);

/** Levenshtein's. */
export function editDistance(a: string, b: string): number {
  const row = Array.from({ length: b.length + 1 }, (_, index) => index);
  for (let i = 0; i < a.length; i++) {
    let [diagonal, left] = [i, i + 1];
    for (let j = 1; j <= b.length; j++) {
      const above = row[j] ?? 0;
      left = row[j] = Math.min(above + 1, left + 1, diagonal + (a[i] === b[j - 1] ? 0 : 1));
      diagonal = above;
    }
    row[0] = i + 1;
  }
  return row[b.length] ?? 0;
}
