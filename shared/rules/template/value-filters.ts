/** Filters that read a date, a time or a number from a text, and write it anew. */
import { MINUTE_MS } from '../../media/taken';
import { FileProblem } from '../core/errors';
import { checkDateFormat, loadDateFormatter } from './dates';
import { badValue } from './name-filters';
import { weekdayNamed, weekdayNames } from './weekdays';
import type { DateOrder } from './written-dates';
import { findMoment } from './written-times';

type Respell = (value: string) => string;

const ORDER = /^ *(dmy|mdy|ymd) *,/;
/** The fields that cannot be written without this part of a date. */
const NEEDS = { day: /[wIdDEiec]/, year: /[GyRuwIDEiec]/ };

export const checkDateArgument = (argument: string): void => checkDateFormat(argument.replace(ORDER, (order) => ' '.repeat(order.length)));

/** The argument is a format, and before it perhaps the order in which the old date is read: `mdy,EEEE`. */
export async function loadDateRespeller(): Promise<(argument: string) => Respell> {
  const formatDate = await loadDateFormatter();
  return (argument) => {
    const order = (ORDER.exec(argument)?.[1] ?? null) as DateOrder | null;
    const format = argument.replace(ORDER, '');
    const fields = format.replace(/'[^']*'/g, '');
    const [needsDate, needsTime] = [/[GyRuQqMLwIdDEiec]/.test(fields), /[abBhHKkmsS]/.test(fields)];
    return (value) => {
      if (value === '') return '';
      const { date, timeMs } = findMoment(value, order);
      if (needsDate && !date) throw badValue('date', 'a date', value);
      if (date?.lacks && NEEDS[date.lacks].test(fields)) throw badValue('date', `a date with its ${date.lacks}`, value);
      if (needsTime && timeMs === undefined) throw badValue('date', 'a time', value);
      const [first = '', second = first] = (date?.readings ?? [0]).map((day) => formatDate({ clockMs: day + (timeMs ?? 0) }, format));
      if (first === second) return first;
      const way = `Write date:dmy,${format} if the day comes first, or date:mdy,${format} if the month does.`;
      throw new FileProblem('bad-value', `“${value.slice(0, 40)}” could be ${first} or ${second}. ${way}`);
    };
  };
}

/** `argument` is EEE or EEEE, and after a comma a language. */
export function respellWeekday(argument: string): Respell {
  const [format = '', language = 'en'] = argument.split(',').map((part) => part.trim());
  return (value) => {
    if (value === '') return '';
    const day = weekdayNamed(value, language);
    if (day === undefined) throw badValue('weekday', 'a day of the week', value);
    return weekdayNames(language, format.length === 3 ? 'short' : 'long')[day] ?? '';
  };
}

function toMultiple(value: bigint, step: bigint, way: string): bigint {
  const over = ((value % step) + step) % step;
  const isUp = way === 'next' || (way === 'up' ? over > 0n : way !== 'down' && over * 2n >= step + (value < 0n ? 1n : 0n));
  return value - over + (isUp ? step : 0n);
}

/** `argument` is a step, and after a comma perhaps down, up or next. A number gets the step's decimal places. `15min` rounds a time. */
export function round(argument: string): Respell {
  const [step = '', way = ''] = argument.split(',').map((part) => part.trim());
  const placesOf = (number: string): number => number.split('.')[1]?.length ?? 0;
  const unitsOf = (number: string, places: number): bigint => BigInt(number.replace('.', '') + '0'.repeat(places - placesOf(number)));
  return (value) => {
    if (value === '') return '';
    if (step.endsWith('min')) {
      const { timeMs } = findMoment(value, null);
      if (timeMs === undefined) throw badValue('round', 'a time', value);
      return new Date(Number(toMultiple(BigInt(timeMs), BigInt(parseInt(step) * MINUTE_MS), way))).toISOString().slice(11, 16);
    }
    if (!/^[-+]?\d+(?:\.\d+)?$/.test(value)) throw badValue('round', 'a number', value);
    const [kept, places] = [placesOf(step), Math.max(placesOf(step), placesOf(value))];
    const units = toMultiple(unitsOf(value, places), unitsOf(step, places), way) / 10n ** BigInt(places - kept);
    const digits = String(units < 0n ? -units : units).padStart(kept + 1, '0');
    return (units < 0n ? '-' : '') + (kept === 0 ? digits : `${digits.slice(0, -kept)}.${digits.slice(-kept)}`);
  };
}

export function groupThousands(sign: string): Respell {
  const grouped = (digits: string): string =>
    Array.from(digits, (digit, at) => (at > 0 && (digits.length - at) % 3 === 0 ? (sign || ',') + digit : digit)).join('');
  return (value) => value.replace(/\d+/, grouped);
}
