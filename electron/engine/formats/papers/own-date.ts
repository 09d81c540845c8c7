/** The date that a paper gives as its own. A missing date is better than a wrong one. */
import type { ClockTime } from '#shared/rules/core/types';
import { isInDayFirstLanguage, kindOfLabel, speaksOfDate, type DateLabel } from './date-labels';
import { neighbourOf } from './layout';
import type { Page, Paper, Phrase, Reading } from './paper';
import { findPrintedDates, type PrintedDate } from './printed-dates';

/** From the surest. `alone` is a date that stands by itself, as at the head of a letter. */
const RANKS = ['own', 'plain', 'dateline', 'alone'] as const;

interface Candidate {
  date: PrintedDate;
  kind: DateLabel | 'alone';
  words: string;
  phrase: Phrase;
}

const RANGE_SIGN = /^ ?(?:[-–—]|to|through|until|bis|bis zum|au|t\/m|tot|al?|hasta|till|do|по) ?$/i;
const US_ADDRESS = /\b[A-Z]{2},? \d{5}(?:-\d{4})?\b/;

const isDate = (phrase: Phrase | undefined): boolean => phrase !== undefined && findPrintedDates(phrase.text)[0]?.start === 0;

function candidatesIn(page: Page, index: number, phrase: Phrase): Candidate[] {
  const { text } = phrase;
  const line = page[index] ?? [];
  const dates = findPrintedDates(text);
  return dates.map((date, at): Candidate => {
    const [previous, next] = [dates[at - 1], dates[at + 1]];
    const [before, after] = [text.slice(previous?.end ?? 0, date.start), text.slice(date.end, next?.start)];
    const as = (kind: Candidate['kind'], label = ''): Candidate => ({
      date,
      kind,
      phrase,
      words: `${label.trim().slice(-60)} ${text.slice(date.start, date.end)}`.trim(),
    });
    if ((previous && RANGE_SIGN.test(before)) || (next && RANGE_SIGN.test(after))) return as('other');
    const endsPhrase = after.replace(/\b(?:r|г)\./, '').replace(/[\d:. ,]|[ap]m\b/gi, '') === '';
    // A weekday before the date is no label.
    const label = before.replace(/(?:^| )(?:(?:mon|tues?|wed(?:nes)?|thu(?:rs)?|fri|sat(?:ur)?|sun)(?:day)?),? $/i, '');
    if (/\p{L}/u.test(label) || previous) {
      const kind = kindOfLabel(label);
      return as(kind === 'dateline' && !endsPhrase ? 'unknown' : kind, label);
    }
    const left = line
      .slice(0, line.indexOf(phrase))
      .filter((other) => other.text !== ':')
      .at(-1);
    const leftKind = left && !isDate(left) ? kindOfLabel(left.text) : 'unknown';
    const [above, under] = [neighbourOf(page, index, phrase, -1), neighbourOf(page, index, phrase, 1)];
    const aboveKind = above && !isDate(above) ? kindOfLabel(above.text) : 'unknown';
    // In a row of values under their labels, the neighbour on the left is a value such as "PayPal".
    const yieldsToAbove = aboveKind === 'own' && left && !left.text.endsWith(':') && !speaksOfDate(left.text);
    if (left && leftKind !== 'unknown' && !yieldsToAbove) return as(leftKind, left.text);
    // A column of dates, or the first of a table's items, is headed "Date" too.
    const isItem = isDate(under) || line.some((other) => /\d[.,]\d\d(?: ?\D{1,3})?$/.test(other.text) && !isDate(other));
    if (above && aboveKind !== 'unknown' && aboveKind !== 'dateline')
      return as(isDate(under) || (isItem && aboveKind === 'plain') ? 'other' : aboveKind, above.text);
    const isInList = [above, under].some((other) => other && findPrintedDates(other.text).length > 0);
    const hasLabel = [left, above].some((other) => other?.text.endsWith(':')) || (left && phrase.left - left.right < 15 * phrase.size);
    return as(endsPhrase && label === '' && !hasLabel && !isItem && !isInList && line.length <= 2 ? 'alone' : 'unknown');
  });
}

/** Which way to read a date such as 02/07/2031, and how that is known. */
function orderOf(date: PrintedDate, all: readonly PrintedDate[], text: string): [order: 'dayFirst' | 'monthFirst', why: string] | null {
  const shown = new Set(all.flatMap(({ sign, shows }) => (sign === date.sign && shows) || []));
  if (shown.size > 1) return null;
  const [order] = shown;
  if (order) return [order, 'as in its other dates'];
  const spelled = (['dayFirst', 'monthFirst'] as const).filter((one) => all.some((other) => !other.sign && other.dayFirst === date[one]));
  if (spelled[0] && spelled.length === 1) return [spelled[0], 'as it is written elsewhere'];
  if (isInDayFirstLanguage(text)) return ['dayFirst', 'as in its language'];
  return date.sign === '.' && !US_ADDRESS.test(text) ? ['dayFirst', 'as is usual with dots'] : null;
}

/** A string says why there is none, where there is more to say than that. */
export function ownDateOf({ pages, text, mail }: Paper): Reading<ClockTime> | string | undefined {
  if (mail) return mail.date && { value: mail.date, words: mail.dateLine ?? '' };
  const byPage = pages.map((page) => page.flatMap((line, index) => line.flatMap((phrase) => candidatesIn(page, index, phrase))));
  const all = byPage.flat().map(({ date }) => date);
  for (const [number, candidates] of byPage.entries()) {
    // Later pages hold terms and enclosures, which have dates of their own.
    const rank = RANKS.slice(0, number === 0 ? undefined : 1).find((one) => candidates.some(({ kind }) => kind === one));
    const best = candidates.filter(({ kind }) => kind === rank);
    const readings: Reading<ClockTime>[] = [];
    for (const { date, words, phrase } of best.slice(0, 20)) {
      if (phrase.isUnsure) return `“${words}” is hard to make out.`;
      const settled = date.dayFirst === date.monthFirst ? (['dayFirst', ''] as const) : orderOf(date, all, text);
      if (!settled) return `“${words}” can be read with the day or the month first, and nothing in it says which.`;
      const [order, why] = settled;
      const how = why && ` (${order === 'dayFirst' ? 'day' : 'month'} first, ${why})`;
      readings.push({ value: { clockMs: date[order] }, words: words + how, phrase });
    }
    const [first] = readings;
    if (!first) continue;
    const rival = readings.find(({ value }) => value.clockMs !== first.value.clockMs);
    return rival ? `Both “${first.words}” and “${rival.words}” could be its date.` : first;
  }
  return undefined;
}
