/** No filter knows the months, so the search has one of its own, and the rule spells it out as a line for each month. */
const NAMES = 'January February March April May June July August September October November December'.split(' ');

const NUMBERS = NAMES.map((_, index) => String(index + 1).padStart(2, '0'));
const WORDS = [NAMES, NAMES.map((name) => name.slice(0, 3))].flatMap((names) => [
  names,
  names.map((name) => name.toLowerCase()),
  names.map((name) => name.toUpperCase()),
]);

/** The twelve months as the old names have them, and as the new ones do. */
export interface Months {
  from: readonly string[];
  to: readonly string[];
}

const CONVERSIONS = new Map(
  WORDS.flatMap((words): Months[] => [
    { from: words, to: NUMBERS },
    { from: NUMBERS, to: words },
  ]).map((months, index) => [`|month:${index}`, months]),
);

/** The search's filters that can read `text` as a month. */
export const monthFilters = (text: string): string[] => [...CONVERSIONS].flatMap(([name, { from }]) => (from.includes(text) ? name : []));

export const monthsOf = (filters: string): Months | undefined => CONVERSIONS.get(filters);
