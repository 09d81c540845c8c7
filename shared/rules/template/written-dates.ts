/** Finds the dates that people and programs write into names. */
import { monthNamed } from './months';

/** How to read a date whose numbers do not tell. */
export type DateOrder = 'dmy' | 'mdy' | 'ymd';

export interface WrittenDate {
  start: number;
  end: number;
  /** Midnight of each day that it can mean, as if in UTC. */
  readings: number[];
}

const GAP = '[-._ ]';
const WORD = '(?<!\\p{L})(\\p{L}{3,})(?!\\p{L})';
const DAY = '(\\d{1,2})(?:st|nd|rd|th|er)?';
const YEAR = '((?:18|19|20)\\d\\d)';
/** Two-digit years from here on lie in the last century, as in POSIX. */
const PIVOT_YEAR = 69;

const shape = (source: string, ...orders: string[]): { pattern: RegExp; orders: string[] } => ({
  pattern: new RegExp(`(?<!\\d)${source}(?!\\d)`, 'gu'),
  orders,
});

const YEAR_FIRST = `${YEAR}${GAP}(\\d{1,2})${GAP}(\\d{1,2})`;

/** Where two overlap, the earlier counts. With two different signs, a year is more likely followed by a time: `6 May 2020 01.28`. */
const FULL = [
  shape(`(?=\\d{4}(?:-\\d+-|\\.\\d+\\.|_\\d+_| \\d+ ))${YEAR_FIRST}`, 'ymd'),
  shape(`${YEAR}(\\d\\d)(\\d\\d)`, 'ymd'),
  shape(`(\\d{1,2})${GAP}(\\d{1,2})${GAP}${YEAR}`, 'dmy', 'mdy'),
  shape(`(\\d\\d)(\\d\\d)${YEAR}`, 'dmy', 'mdy'),
  shape(`${DAY}${GAP}{0,2}${WORD}[-._ ,]{0,2}${YEAR}`, 'dmy'),
  shape(`${WORD}${GAP}{0,2}${DAY}[-._ ,]{1,2}${YEAR}`, 'mdy'),
  shape(`${YEAR}${GAP}?${WORD}${GAP}?${DAY}`, 'ymd'),
  shape(YEAR_FIRST, 'ymd'),
];
const WORD_AND_SHORT_YEAR = [shape(`${DAY}${GAP}?${WORD}${GAP}?(\\d\\d)`, 'dmy')];
/** These could as well be times or versions. */
const SHORT = [
  shape(`(\\d{1,2})${GAP}(\\d{1,2})${GAP}(\\d{1,2})`, 'dmy', 'mdy', 'ymd'),
  shape('(\\d\\d)(\\d\\d)(\\d\\d)', 'dmy', 'mdy', 'ymd'),
];

/** The start of a day, in UTC. `month` is a number or a name. Undefined if there is no such day. */
export function midnightOf(year: string, month: string, day: string): number | undefined {
  const monthIndex = (/^\d/.test(month) ? Number(month) : (monthNamed(month) ?? 0)) - 1;
  const century = year.length === 4 ? 0 : Number(year) < PIVOT_YEAR ? 2000 : 1900;
  const date = new Date(Date.UTC(century + Number(year), monthIndex, Number(day)));
  return year.length > 1 && date.getUTCMonth() === monthIndex && date.getUTCDate() === Number(day) ? date.getTime() : undefined;
}

function dayOf(match: RegExpMatchArray, order: string): number | [] {
  const [year = '', month = '', day = ''] = [...'ymd'].map((field) => match[order.indexOf(field) + 1]);
  return midnightOf(year, month, day) ?? [];
}

function search(text: string, shapes: typeof FULL, order: DateOrder | null): WrittenDate[] {
  const found: WrittenDate[] = [];
  for (const { pattern, orders } of shapes) {
    for (const match of text.matchAll(pattern)) {
      const [start, end] = [match.index, match.index + match[0].length];
      const chosen = order && orders.length > 1 && orders.includes(order) ? [order] : orders;
      const readings = [...new Set(chosen.flatMap((one) => dayOf(match, one)))];
      if (readings.length > 0 && !found.some((other) => other.start < end && start < other.end)) found.push({ start, end, readings });
    }
  }
  return found.sort((a, b) => a.start - b.start);
}

/** In their order in the text. Three short numbers count only where an order is given and the text has no fuller date. */
export function findWrittenDates(text: string, order: DateOrder | null): WrittenDate[] {
  const full = search(text, [...FULL, ...WORD_AND_SHORT_YEAR], order);
  return full.length > 0 || order === null ? full : search(text, SHORT, order).slice(0, 1);
}
