import { stampAt, type Stamp } from './taken';

const DATE_TIME = /^\s*(\d{4})\D(\d\d)\D(\d\d)(?:[ T.:]+(\d\d?)[:.](\d\d)(?:[:.](\d\d(?:\.\d+)?))?\s*(Z|[-+]\d\d(?::?\d\d)?)?|(?!\d))/;
/** As C's `ctime` writes it, and as mail does. */
const MONTH_FIRST = /([a-z]{3}) +(\d\d?) +(\d\d?:\d\d:\d\d) +(\d{4})/i;
const DAY_FIRST = /(\d\d?) ([a-z]{3}) (\d{4}) (\d\d?:\d\d(?::\d\d)?) ?([-+]\d{4}|GMT|UTC)?/i;
const MONTHS = 'jan feb mar apr may jun jul aug sep oct nov dec'.split(' ');

/** Minutes ahead of UTC, from `+09:00`, `-0330` or `+02`. */
export function parseZone(text: string | undefined): number | undefined {
  const [, sign, hours, minutes = '0'] = /^([-+])(\d\d):?([0-5]\d)?/.exec(text ?? '') ?? [];
  return sign && Number(hours) <= 14 ? (sign === '-' ? -1 : 1) * (Number(hours) * 60 + Number(minutes)) : undefined;
}

function inDigits(text: string): string {
  const date = (year = '', month = '', day = ''): string =>
    `${year}-${String(MONTHS.indexOf(month.toLowerCase()) + 1).padStart(2, '0')}-${day.padStart(2, '0')}`;
  const ctime = MONTH_FIRST.exec(text);
  if (ctime) return `${date(ctime[4], ctime[1], ctime[2])} ${ctime[3]}`;
  const mail = DAY_FIRST.exec(text);
  return mail ? `${date(mail[3], mail[2], mail[1])} ${mail[4]}${mail[5]?.replace(/GMT|UTC/i, 'Z') ?? ''}` : '';
}

/** A date as metadata spells it. A year or a month alone is none. */
export function parseStamp(text: string | undefined): Stamp | undefined {
  if (!text) return undefined;
  const [, year, month, day, hour, minute, second, zone] = DATE_TIME.exec(text) ?? DATE_TIME.exec(inDigits(text.slice(0, 64))) ?? [];
  const stamp = stampAt(Number(year), Number(month), Number(day), Number(hour ?? 0), Number(minute ?? 0), Number(second ?? 0));
  if (!stamp) return undefined;
  if (hour === undefined) return { ...stamp, lacksTime: true };
  return zone === 'Z' ? { ...stamp, isUtc: true } : { ...stamp, offsetMinutes: parseZone(zone) };
}

/** The first date that is spelled as in EXIF, in a block whose layout is not known. */
export const findExifStamp = (block: string): Stamp | undefined => parseStamp(/(?:19|20)\d\d:\d\d:\d\d \d\d:\d\d:\d\d/.exec(block)?.[0]);
