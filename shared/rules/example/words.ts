/** A run of letters (cut at the humps of camelCase), a run of digits, or any other single character. */
const WORD = /\p{Lu}[\p{Lu}\p{M}]*(?![\p{Ll}\p{M}])|\p{Lu}?[\p{Ll}\p{Lt}\p{Lm}\p{Lo}\p{M}]+|\d+|[^]/gu;

export const wordsOf = (text: string): string[] => text.match(WORD) ?? [];

export const hasLetter = (text: string): boolean => /\p{L}/u.test(text);
export const hasDigit = (text: string): boolean => /\d/.test(text);
export const isNumber = (text: string): boolean => /^\d+$/.test(text);
export const isPunctuation = (text: string): boolean => !hasLetter(text) && !hasDigit(text);

/** The offsets between words, with both ends. */
export function wordEdges(text: string): number[] {
  let offset = 0;
  return [0, ...wordsOf(text).map((word) => (offset += word.length))];
}

export const escapePattern = (text: string): string => text.replace(/[\\^$.*+?()[\]{}|]/g, '\\$&');
export const escapeTemplate = (text: string): string => text.replace(/[\\$]/g, '\\$&');
