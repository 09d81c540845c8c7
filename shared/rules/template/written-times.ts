/** Finds the date and the time of day that a text holds. */
import { monthNamed } from './months';
import { findWrittenDates, type DateOrder, type WrittenDate } from './written-dates';

interface Moment {
  date: (WrittenDate & { lacks?: 'day' | 'year' }) | undefined;
  /** Since midnight. */
  timeMs: number | undefined;
  /** The time is only digits, which could as well be any number. */
  isBareTime: boolean;
}

const TIME = /(?<!\d)(\d{1,2})(?:([-:._h]?)([0-5]\d)(?:[-:._m]?([0-5]\d))?)?(?!\d)(?:[ _]?([ap])\.?m(?!\p{L}))?/giu;

/** Too easily something else to be looked for in any name, but not where a date is asked for. */
const LESSER_DATES = [
  /(?<!\p{L})(?<month>\p{L}{3,})[-._ ]{1,2}(?<day>\d\d?)(?:st|nd|rd|th)?[-._ ,']{1,3}(?<year>\d\d)(?![:\d])/gu,
  /(?<!\p{L})(?<month>\p{L}{3,})[-._ ,]{0,2}(?<year>(?:18|19|20)\d\d)(?!\d)/gu,
  /(?<!\d)(?<year>(?:18|19|20)\d\d)[-._ ]?(?<month>\p{L}{3,})/gu,
  /(?<!\d)(?<day>\d\d?)(?:st|nd|rd|th)?[-._ ]{0,2}(?<month>\p{L}{3,})/gu,
  /(?<!\p{L})(?<month>\p{L}{3,})[-._ ]{0,2}(?<day>\d\d?)(?!\d)/gu,
  /^(?<year>(?:18|19|20)\d\d)[-._ ](?<month>\d\d?)$/gu,
  /^(?<month>\d\d?)[-._ ](?<year>(?:18|19|20)\d\d)$/gu,
];

function findLesserDate(text: string): Moment['date'] {
  for (const { 0: all, index: start, groups = {} } of LESSER_DATES.flatMap((pattern) => [...text.matchAll(pattern)])) {
    const { day, month = '', year } = groups;
    // A leap year stands in for a missing one.
    const [date] = findWrittenDates(`${day ?? 1}-${/^\d/.test(month) ? month : (monthNamed(month) ?? 0)}-${year ?? 2000}`, 'dmy');
    if (date) return { start, end: start + all.length, readings: date.readings, lacks: day ? (year ? undefined : 'year') : 'day' };
  }
  return undefined;
}

function findTime(text: string): Omit<Moment, 'date'> {
  const times = [...text.matchAll(TIME)].flatMap(([, hours, sign, minutes, seconds = 0, half]) => {
    if (half ? Number(hours) > 12 : minutes === undefined || Number(hours) > 23) return [];
    const hour = half ? (Number(hours) % 12) + (/p/i.test(half) ? 12 : 0) : Number(hours);
    return { timeMs: ((hour * 60 + Number(minutes ?? 0)) * 60 + Number(seconds)) * 1000, isBareTime: !half && sign !== ':' };
  });
  return times.find(({ isBareTime }) => !isBareTime) ?? times[0] ?? { timeMs: undefined, isBareTime: false };
}

/** The first date, and a time beside it or alone. */
export function findMoment(written: string, order: DateOrder | null): Moment {
  const text = written.replace(/[/\u2215]/g, '-').replace(/(?<!\d)(\d{8})(\d{4}|\d{6})(?!\d)/, '$1 $2');
  const date = findWrittenDates(text, order)[0] ?? findLesserDate(text);
  return { date, ...findTime(date ? `${text.slice(date.end)} ${text.slice(0, date.start)}` : text) };
}
