/** Finds the date and the time of day that a text holds. */
import { findWrittenDates, type DateOrder, type WrittenDate } from './written-dates';

export interface Moment {
  date: WrittenDate | undefined;
  /** Since midnight. */
  timeMs: number | undefined;
  /** The time is only digits, which could as well be any number. */
  isBareTime: boolean;
}

const TIME = /(?<!\d)(\d{1,2})(?:([-:._h]?)([0-5]\d)(?:[-:._m]?([0-5]\d))?)?(?!\d)(?:[ _]?([ap])\.?m(?!\p{L}))?/giu;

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
  const [date] = findWrittenDates(text, order);
  return { date, ...findTime(date ? `${text.slice(date.end)} ${text.slice(0, date.start)}` : text) };
}
