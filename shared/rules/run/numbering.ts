/** Lets a counter go on after the numbers that names of the same form already have. */
import { baseName, parentOf, splitName } from '../../plan/names';
import { fromLetters } from '../template/name-filters';

/** How one file's new name depends on the counter. */
export interface NumberedForm {
  /** From the given folder. */
  folder: string;
  /** Alike for names that differ only in that number and their extension. */
  key: string;
  /** What is written for a count of 1, and how much more for each further file. */
  first: number;
  step: number;
}

const DIGITS = /\d+/g;
/** A longer run of letters is a word. */
const LETTERS = /(?<!\p{L})(?:[a-z]{1,2}|[A-Z]{1,2})(?!\p{L})|(?<=\p{Ll})[A-Z](?!\p{L})/gu;

/** Each number in a name, under the key of the form in which it would be the counter. */
export function numbersIn(name: string, isFolder: boolean): Map<string, number> {
  const { stem } = splitName(name.normalize(), isFolder);
  const numbers = new Map<string, number>();
  for (const { 0: run, index } of [...stem.matchAll(DIGITS), ...stem.matchAll(LETTERS)]) {
    const sort = /\d/.test(run) ? '0' : run === run.toLowerCase() ? 'a' : 'A';
    // What follows a dot is a companion's tag, as in `Trip 7.en.srt`.
    const around = `${stem.slice(0, index)}/${stem.slice(index + run.length).replace(/\.\p{L}.*/su, '')}`;
    numbers.set(sort + around.toLowerCase(), sort === '0' ? Number(run) : fromLetters(run));
  }
  return numbers;
}

/** From a file's new paths for the counts 1 and 2. Null where no number in its name rises with the counter. */
export function formOf(one: string, two: string, isFolder: boolean): NumberedForm | null {
  if (parentOf(one) !== parentOf(two)) return null;
  const next = numbersIn(baseName(two), isFolder);
  for (const [key, first] of numbersIn(baseName(one), isFolder)) {
    const step = (next.get(key) ?? first) - first;
    if (step > 0) return { folder: parentOf(one), key, first, step };
  }
  return null;
}

/** How many counts the numbers up to `highest` have used up. */
export const countsTaken = ({ first, step }: NumberedForm, highest: number): number =>
  Math.max(0, Math.floor((highest - first) / step) + 1);
