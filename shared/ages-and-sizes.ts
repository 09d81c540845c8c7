/** How a person writes the limits of the filters by age and by size. */
import { counted } from './format';

const AGE = /^(\d{1,5}) ?(d|w|mo|y)$/i;
const DATE = /^(\d{4})-(\d\d)-(\d\d)(?:[T ]([01]\d|2[0-3]):([0-5]\d)(?::([0-5]\d))?)?$/;

const AGE_UNITS = { d: 'day', w: 'week', mo: 'month', y: 'year' } as const;
type AgeUnit = keyof typeof AGE_UNITS;
export const AGE_FORMS = 'an age such as 30d, 6w, 3mo or 1y, or a date such as 2031-07-14';

export function splitAge(text: string): { count: number; unit: AgeUnit } | null {
  const [, count, unit] = AGE.exec(text) ?? [];
  return unit === undefined ? null : { count: Number(count), unit: unit.toLowerCase() as AgeUnit };
}

function momentOfDate(text: string): number | null {
  const parts = DATE.exec(text)?.slice(1) as (string | undefined)[] | undefined;
  if (!parts) return null;
  const [year = 0, month = 0, day = 0, ...time] = parts.map((part) => Number(part ?? 0));
  const date = new Date(year, month - 1, day, ...time);
  return date.getFullYear() === year && date.getMonth() === month - 1 && date.getDate() === day ? date.getTime() : null;
}

/** The moment that an age or a date stands for, by the computer's calendar. Null for any other text. */
export function momentOf(text: string, nowMs: number): number | null {
  const age = splitAge(text);
  if (!age) return momentOfDate(text);
  const { count, unit } = age;
  const date = new Date(nowMs);
  const day = date.getDate();
  if (unit === 'd' || unit === 'w') return date.setDate(day - count * (unit === 'w' ? 7 : 1));
  date.setMonth(date.getMonth() - count * (unit === 'y' ? 12 : 1));
  // A month before 31 March is the last day of February.
  return date.getDate() === day ? date.getTime() : date.setDate(0);
}

/** `3 months`. A date stays as it is. */
export function describeAge(text: string): string {
  const age = splitAge(text);
  return age ? counted(age.count, AGE_UNITS[age.unit]) : text;
}

export const isAgeOrDate = (text: string): boolean => momentOf(text, 0) !== null;

export const SIZE_FORMS = 'a size such as 500MB or 4GB';

/** Null for a text that is no size. A kilobyte is 1,024 bytes, however it is spelt. */
export function parseSize(text: string): number | null {
  const [, amount, prefix = ''] = /^(\d+(?:\.\d+)?) ?(?:([KMGT])(?:I?B)?|B)$/.exec(text.toUpperCase()) ?? [];
  const bytes = Math.round(Number(amount) * 1024 ** ['', 'K', 'M', 'G', 'T'].indexOf(prefix));
  return Number.isSafeInteger(bytes) ? bytes : null;
}

/** Exact, in the largest unit that leaves a whole number. */
export function spellSize(bytes: number): string {
  const power = [4, 3, 2, 1].find((power) => bytes > 0 && bytes % 1024 ** power === 0) ?? 0;
  return `${bytes / 1024 ** power}${['B', 'kB', 'MB', 'GB', 'TB'][power] ?? ''}`;
}
