import { stampAt, stampOfUtc, type Stamp } from './taken';

/** Not in the middle of a number or of a hexadecimal identifier. */
const YEAR_FIRST = /(?<!\d[a-f]{0,8})((?:19|20)\d\d)([-_. ]?)(\d\d)\2(\d\d)/gi;
/** Only where the day is known to come first: with dots, and in Telegram's exports. */
const DAY_FIRST = /(?<![\d.])(\d\d)\.(\d\d)\.((?:19|20)\d\d)|@(\d\d)-(\d\d)-(20\d\d)/g;
/** Screenshots put a small word between date and time, in the system's language. */
const BEFORE_TIME = String.raw`^(?:[-_T ,]{0,3}| [\p{L}\p{M}.]{1,4}(?: las?)? )`;
const TIME = new RegExp(
  String.raw`${BEFORE_TIME}(?:(\d\d)(\d\d)(\d\d)(\d{3})?|(\d\d?)([-_.:])(\d\d)\6(\d\d)|(\d\d?)[.:h](\d\d))(?!\d)(?:\s?([AP])M\b)?`,
  'iu',
);
/** Programs that name a file by the milliseconds since 1970. */
const EPOCH = /^(?:FB_IMG_|FB_VID_|mmexport|wx_camera_)(1\d{12})(?!\d)/;

function withTime(year: string, month: string, day: string, rest: string): Stamp | undefined {
  const date = [Number(year), Number(month), Number(day)] as const;
  const time = TIME.exec(rest);
  if (time) {
    const hour = Number(time[1] ?? time[5] ?? time[9]);
    const half = time[11]?.toUpperCase();
    const second = Number(`${time[3] ?? time[8] ?? 0}.${time[4] ?? 0}`);
    const stamp = stampAt(...date, half ? (hour % 12) + (half === 'P' ? 12 : 0) : hour, Number(time[2] ?? time[7] ?? time[10]), second);
    if (stamp) return stamp;
  }
  const midnight = /^(?:\d|[a-f]+\d)/i.test(rest) ? undefined : stampAt(...date);
  return midnight && { ...midnight, lacksTime: true };
}

/** The date in a name such as `IMG-20310701-WA0003.jpg`. Where day and month could be either way round, there is none. */
export function dateInName(name: string): Stamp | undefined {
  const epoch = EPOCH.exec(name)?.[1];
  if (epoch) return stampOfUtc(Number(epoch));
  for (const { 0: whole, 1: year = '', 2: separator, 3: month = '', 4: day = '', index } of name.matchAll(YEAR_FIRST)) {
    // Eight bare digits that begin so far from the digital age are likelier a serial number.
    if (separator === '' && (year < '1970' || year > '2069')) continue;
    const stamp = withTime(year, month, day, name.slice(index + whole.length));
    // Pixel phones name their files in UTC.
    if (stamp) return name.startsWith('PXL_') && !stamp.lacksTime ? { ...stamp, isUtc: true } : stamp;
  }
  for (const match of name.matchAll(DAY_FIRST)) {
    const [day = '', month = '', year = ''] = match.slice(match[1] ? 1 : 4);
    const stamp = withTime(year, month, day, name.slice(match.index + match[0].length));
    if (stamp) return stamp;
  }
  return undefined;
}
