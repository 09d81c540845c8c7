import { RuleError } from '../core/errors';
import type { ClockTime } from '../core/types';

/** Unicode's field letters, less those of time zones, which a clock time does not have. */
const FIELD_LETTERS = 'GyRuQqMLwIdDEiecabBhHKkmsS';
const USUAL_MISTAKES: Record<string, string> = { Y: 'Write yyyy for the year.', DD: 'Write dd for the day of the month.' };

/** Throws a `RuleError` that points into `format`. */
export function checkDateFormat(format: string): void {
  if (format === '') throw new RuleError('A format such as yyyy-MM-dd must follow the colon.');
  const lineBreak = format.search(/[\r\u2028\u2029]/);
  if (lineBreak >= 0) throw new RuleError('A date format cannot hold a line break.', lineBreak);
  for (const { 0: field, index } of format.matchAll(/'[^']*'?|[yQqMLwIdecihHKkms]o|([a-zA-Z])\1*/g)) {
    if (field.startsWith("'")) {
      if (field.length === 1 || !field.endsWith("'")) throw new RuleError('This quote is never closed.', index);
      continue;
    }
    const letter = field.charAt(0);
    const mistake = USUAL_MISTAKES[field === 'D' ? 'DD' : field] ?? USUAL_MISTAKES[letter];
    if (mistake) throw new RuleError(mistake, index, field.length);
    if (!FIELD_LETTERS.includes(letter)) {
      throw new RuleError(`${letter} is no part of a date. Use y M d H m s, and put plain letters in single quotes.`, index, field.length);
    }
  }
}

export async function loadDateFormatter(): Promise<(time: ClockTime, format: string) => string> {
  const [{ format: formatDate }, { UTCDateMini }] = await Promise.all([import('date-fns/format'), import('@date-fns/utc/date/mini')]);
  return ({ clockMs }, format) => formatDate(new UTCDateMini(clockMs), format, { useAdditionalDayOfYearTokens: true });
}

export async function dateFormatter(format: string): Promise<(time: ClockTime) => string> {
  const formatDate = await loadDateFormatter();
  return (time) => formatDate(time, format);
}
