import type { ApplyFilters } from './filters';
import type { Example, Guess } from './inference';
import { escapePattern, escapeTemplate, hasDigit, hasLetter, isPunctuation, wordsOf } from './words';

const CASES = ['|lower', '|upper', '|title', '|sentence', '|kebab', '|snake', '|camel', '|pascal'];
const WHOLE_FILTERS = [...CASES, '|ascii', ...CASES.map((filter) => `|ascii${filter}`), '|snake|upper'];
const STANDS_FOR_A_WORD = /^[&+@%]$/;
const YEAR = /^(?:19|20)\d\d$/;

/** The whole text goes through a filter, such as `lower`. */
export function recase(examples: readonly Example[], apply: ApplyFilters): Guess | null {
  const filters = WHOLE_FILTERS.find((candidate) => examples.every(({ from, to }) => apply(from, candidate) === to));
  return filters === undefined ? null : { find: '^.+$', replace: `\${0${filters}}`, regex: true, isBroad: filters !== '|ascii' };
}

/** Separators become spaces and the case changes, for any number of words. */
export function respace(examples: readonly Example[], apply: ApplyFilters): Guess | null {
  for (const separator of ['_', '-', '.']) {
    const spaced = examples.map(({ from, to }) => ({ from: from.replaceAll(separator, ' '), to }));
    const recased = recase(spaced, apply);
    if (recased && 'replace' in recased) return { script: `s/${escapePattern(separator)}/ /g\ns/.+/${recased.replace}/`, isBroad: true };
  }
  return null;
}

/** What the first difference could be: everything between the common ends, or just its first word. */
function differences({ from, to }: Example): [string, string][] {
  const [before, after] = [wordsOf(from), wordsOf(to)];
  while (before.length > 0 && before[0] === after[0]) [before, after].forEach((words) => words.shift());
  const [firstWord = '', newWord = ''] = [before[0], after[0]];
  while (before.length > 0 && before.at(-1) === after.at(-1)) [before, after].forEach((words) => words.pop());
  const removal: [string, string][] = isPunctuation(firstWord) ? [[firstWord, '']] : [];
  return [[before.join(''), after.join('')], [firstWord, newWord], ...removal];
}

/** Other numbers differ from file to file, and words that come back in the replacement are being moved or recased. */
function isFixedText(find: string, replace: string, from: string): boolean {
  if (find === '' || find === from) return false;
  if (isPunctuation(find)) return (isPunctuation(replace) || STANDS_FOR_A_WORD.test(find)) && !replace.includes('/');
  if (hasDigit(find)) return YEAR.test(find) && YEAR.test(replace);
  const words = wordsOf(find).filter(hasLetter);
  const kept = wordsOf(replace).map((word) => word.toLowerCase());
  const initials = words.map((word) => word.charAt(0)).join('');
  return hasLetter(replace) && replace.toLowerCase() !== initials.toLowerCase() && !words.some((word) => kept.includes(word.toLowerCase()));
}

/** One text gives way to another wherever it stands. A word is not replaced inside a longer one. */
export function substitute(examples: readonly Example[]): Guess | null {
  if (examples.every(({ from, to }) => from.replaceAll('%20', ' ') === to))
    return { find: '%20', replace: ' ', regex: false, isBroad: false };
  const [lead] = examples;
  for (const [find, replace] of lead ? differences(lead) : []) {
    if (!isFixedText(find, replace, lead?.from ?? '')) continue;
    const neighbour = hasDigit(find) ? '\\d' : '\\p{L}';
    const source = isPunctuation(find) ? escapePattern(find) : `(?<!${neighbour})${escapePattern(find)}(?!${neighbour})`;
    const fits = (change: (from: string) => string): boolean => examples.every(({ from, to }) => change(from) === to);
    if (!isPunctuation(find) && fits((from) => from.replace(new RegExp(source, 'gu'), () => replace))) {
      return { find: source, replace: escapeTemplate(replace), regex: true, isBroad: false };
    }
    if (fits((from) => from.replaceAll(find, () => replace))) return { find, replace, regex: false, isBroad: false };
  }
  return null;
}
