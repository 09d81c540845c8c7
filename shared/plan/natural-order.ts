import { plainLetters } from './names';

const isDigit = (code: number): boolean => code >= 48 && code <= 57;
const lowerCase = (code: number): number => (code >= 65 && code <= 90 ? code + 32 : code);
/** The end of a folder's name and of a stem come first, so that `a.jpg` precedes `a 2.jpg`. */
const rank = (code: number): number => (code === 47 ? -2 : code === 46 ? -1 : lowerCase(code));

/** What `compareKeys` takes: the name without its accents. */
const sortKey = (name: string): string => (/[^\0-\x7f]/.test(name) ? plainLetters(name) : name);

function endOfDigits(text: string, start: number): number {
  let end = start;
  while (end < text.length && isDigit(text.charCodeAt(end))) end++;
  return end;
}

/** 2 before 10, whatever the case. The same on every machine, and many times faster than `Intl.Collator`. */
function compareKeys(a: string, b: string): number {
  let i = 0;
  let j = 0;
  while (i < a.length && j < b.length) {
    const left = a.charCodeAt(i);
    const right = b.charCodeAt(j);
    if (isDigit(left) && isDigit(right)) {
      const leftEnd = endOfDigits(a, i);
      const rightEnd = endOfDigits(b, j);
      while (i < leftEnd && a.charCodeAt(i) === 48) i++;
      while (j < rightEnd && b.charCodeAt(j) === 48) j++;
      if (leftEnd - i !== rightEnd - j) return leftEnd - i - (rightEnd - j);
      for (; i < leftEnd; i++, j++) if (a.charCodeAt(i) !== b.charCodeAt(j)) return a.charCodeAt(i) - b.charCodeAt(j);
    } else {
      if (left !== right && rank(left) !== rank(right)) return rank(left) - rank(right);
      i++;
      j++;
    }
  }
  return a.length - i - (b.length - j) || (a < b ? -1 : a > b ? 1 : 0);
}

/** The indexes of the names, in the order that they sort in. */
export function naturalOrderOf(names: readonly string[]): number[] {
  const keys = names.map(sortKey);
  return keys.map((_, index) => index).sort((a, b) => compareKeys(keys[a] ?? '', keys[b] ?? ''));
}

export const sortNaturally = <Item>(items: readonly Item[], nameOf: (item: Item) => string): Item[] =>
  naturalOrderOf(items.map(nameOf)).map((index) => items[index] as Item);
