/** Month names, as the system's own language data spells them. */
import { plainLetters } from '../../plan/names';

/** Where two languages share a spelling, the earlier one counts. */
export const MONTH_LANGUAGES = ['en', 'de', 'fr', 'es', 'it', 'pt', 'nl', 'sv', 'pl', 'ru', 'tr'];

const keyOf = (word: string): string => plainLetters(word).replaceAll('.', '');
const spellings = new Map<string, string[]>();

/** Some languages bend the name beside a day. */
export function monthNames(language: string, month: 'long' | 'short', besideDay = false): string[] {
  const key = `${language} ${month} ${besideDay}`;
  let names = spellings.get(key);
  if (!names) {
    const format = new Intl.DateTimeFormat(language, { month, day: besideDay ? 'numeric' : undefined, timeZone: 'UTC' });
    const nameOf = (index: number): string =>
      format.formatToParts(Date.UTC(2000, index, 1)).find(({ type }) => type === 'month')?.value ?? '';
    names = Array.from({ length: 12 }, (_, index) => nameOf(index).replace(/\.$/, ''));
    spellings.set(key, names);
  }
  return names;
}

const numbers = new Map([['sept', 9]]);
let languagesRead = 0;

/** From 1. Loading a language takes time, so the next is read only when those before it lack the word. */
export function monthNamed(word: string): number | undefined {
  const key = keyOf(word);
  while (!numbers.has(key) && languagesRead < MONTH_LANGUAGES.length) {
    const language = MONTH_LANGUAGES[languagesRead++] ?? '';
    for (const names of [monthNames(language, 'long'), monthNames(language, 'short'), monthNames(language, 'long', true)]) {
      names.forEach((name, index) => numbers.has(keyOf(name)) || numbers.set(keyOf(name), index + 1));
    }
  }
  return numbers.get(key);
}
