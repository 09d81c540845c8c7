/** The names of the days of the week, as the system's own language data spells them. */
import { MONTH_LANGUAGES } from './months';

const spellings = new Map<string, string[]>();

/** From Monday. */
export function weekdayNames(language: string, weekday: 'long' | 'short'): string[] {
  const key = `${language} ${weekday}`;
  let names = spellings.get(key);
  if (!names) {
    const format = new Intl.DateTimeFormat(language, { weekday, timeZone: 'UTC' });
    names = Array.from({ length: 7 }, (_, index) => format.format(Date.UTC(2001, 0, 1 + index)).replace(/\.$/, ''));
    spellings.set(key, names);
  }
  return names;
}

/** From 0 for Monday. Languages share short forms, so `language` is asked first. */
export function weekdayNamed(word: string, language: string): number | undefined {
  const key = word.toLowerCase();
  for (const other of [language, ...MONTH_LANGUAGES]) {
    const short = weekdayNames(other, 'short');
    const index = weekdayNames(other, 'long').findIndex(
      (name, day) => short[day]?.toLowerCase() === key || (key.length >= 3 && name.toLowerCase().startsWith(key)),
    );
    if (index >= 0) return index;
  }
  return undefined;
}
