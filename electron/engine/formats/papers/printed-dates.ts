/** Finds dates in running text. Unlike in a name, a slash may part them, and a bare run of digits is never one. */
import { midnightOf } from '#shared/rules/template/written-dates';

export interface PrintedDate {
  start: number;
  end: number;
  /** Midnight as if in UTC. Where the text settles the order, both are the same. */
  dayFirst: number;
  monthFirst: number;
  /** For one that is all numbers with the year last: the sign between them, and the order if only one is possible. */
  sign?: string;
  shows?: 'dayFirst' | 'monthFirst';
}

const DAY = '(?<day>\\d{1,2})(?: ?(?:st|nd|rd|th|er|º|°))?';
const MONTH = '(?<!\\p{L})(?<month>\\p{L}{3,12})\\.?';
const YEAR = '(?<year>(?:19|20)\\d\\d)';
const SHAPES = [
  `${YEAR}(?<gap>[-./])(?<month>\\d{1,2})\\k<gap>(?<day>\\d{1,2})`,
  `(?<day>\\d{1,2}) ?(?<sign>[-./]) ?(?<month>\\d{1,2}) ?\\k<sign> ?${YEAR}`,
  `${DAY}[-./ ]{0,2}(?:(?:de|of) )?${MONTH}[-/ ,]{0,3}(?:del? )?${YEAR}`,
  `${MONTH}(?:[-/ ]|, )?${DAY}[-/ ,.]{1,3}${YEAR}`,
  `${YEAR}[-/ ]${MONTH}[-/ ]${DAY}`,
  `(?<day>\\d{1,2})(?<gap>[-/ ])${MONTH}\\k<gap>(?<year>\\d\\d)(?!:)`,
  '(?<day>\\d{1,2})(?<sign>[-./])(?<month>\\d{1,2})\\k<sign>(?<year>\\d\\d)',
].map((shape) => new RegExp(`(?<!\\d|\\d[./])${shape}(?!\\d|[./]\\d)`, 'gu'));

/** Far quicker than the shapes, and most phrases fail it. */
const MAY_HOLD_DATE = /(?:19|20)\d\d|\d([-./ ])[^-/ ]{1,13}\1\d\d/;

export function findPrintedDates(text: string): PrintedDate[] {
  const found: PrintedDate[] = [];
  if (!MAY_HOLD_DATE.test(text)) return found;
  for (const shape of SHAPES) {
    for (const { 0: all, index: start, groups: { year = '', month = '', day = '', sign } = {} } of text.matchAll(shape)) {
      const end = start + all.length;
      if (found.some((other) => other.start < end && start < other.end)) continue;
      const asWritten = midnightOf(year, month, day);
      const swapped = sign ? midnightOf(year, day, month) : asWritten;
      const [dayFirst, monthFirst] = [asWritten ?? swapped, swapped ?? asWritten];
      if (dayFirst === undefined || monthFirst === undefined) continue;
      const shows = swapped === undefined ? 'dayFirst' : asWritten === undefined ? 'monthFirst' : undefined;
      found.push({ start, end, dayFirst, monthFirst, sign, shows });
    }
  }
  return found.sort((a, b) => a.start - b.start);
}
