/** Pieces of a new name that are worked out from the old one, though they do not stand in it: initials, dates, times and rounded numbers. */
import { addTo } from '../../lists';
import { findWrittenDates } from '../template/written-dates';
import { findMoment } from '../template/written-times';
import { formatsIn } from './date-formats';
import type { Chain, Speller, Spelling } from './spellings';
import { cheapest, hasLetter, unique, wordsOf, type Span } from './words';

interface Derivation {
  span: Span;
  /** What it gives, and where that stands in the new name. */
  text: string;
  starts: number[];
  /** All give this text, the likeliest first. */
  spellings: Spelling[];
}

export interface Texts {
  source: string;
  target: string;
}

type Found = Omit<Derivation, 'spellings'> & { spelling: Spelling };

const MAX_SPELLINGS = 8;
const MAX_INITIALS = 8;
const DECIMAL = /(?:^-)?(?<!\d|\d\.)\d{1,15}(?:\.\d{1,15})?(?!\.?\d)/g;
const CASES: Chain[] = [
  [[], 0],
  [['upper'], 0.3],
  [['lower'], 0.3],
];
/** For either end of the range that a number or a time lies in. */
const RANGE_COST = 0.1;
const WAYS = { '': 0, ',down': 0.5, ',up': 0.9, ',next': 1 };

const spanOf = ({ 0: text, index }: RegExpExecArray): Span => ({ start: index, end: index + text.length });

function startsOf(target: string, text: string): number[] {
  const starts: number[] = [];
  for (let at = target.indexOf(text); at >= 0; at = target.indexOf(text, at + 1)) starts.push(at);
  return starts;
}

function initials({ source, target }: Texts, speller: Speller): Found[] {
  let end = 0;
  const words = wordsOf(source)
    .map((word) => ({ word, start: end, end: (end += word.length) }))
    .filter(({ word }) => hasLetter(word));
  // An initial begins or ends a word of the new name, or stands among others in a short one.
  const mayStandAt = (start: number, text: string): boolean => {
    const [before = '', after = ''] = [/\p{L}*$/u.exec(target.slice(0, start)), /^\p{L}*/u.exec(target.slice(start + text.length))].map(
      (run) => run?.[0],
    );
    return before === '' || (before + after).length < 3 || (after === '' && source.toLowerCase().includes(before.toLowerCase()));
  };
  return words.flatMap((first, index) =>
    words.slice(index, index + MAX_INITIALS).flatMap((last, more) => {
      const span = { start: first.start, end: last.end };
      const own = source.slice(span.start, span.end);
      if (own.length < 2 || /[\d/]/.test(own)) return [];
      const ways: Chain[] =
        more === 0
          ? [0.5, 1.6, 1.2, 1.6].slice(0, own.length - 1).map((cost, at) => [[`slice:0,${at + 1}`], cost])
          : ['', ':.', ':. ', ': '].map((joiner) => [[`initials${joiner}`], 1.7]);
      const ending =
        more > 0 ? undefined : wordsOf(target).find((word) => word.length > 1 && word.length < own.length && own.endsWith(word));
      if (ending) ways.push([[`slice:${own.length - ending.length}`], 1.7]);
      return ways.flatMap(([calls, cost]) =>
        CASES.flatMap(([style, extra]) => {
          const spelling = speller.spelling([[...calls, ...style], cost + extra]);
          const text = spelling.apply(own) ?? '';
          return more > 0 && text.length < 2
            ? []
            : { span, text, spelling, starts: startsOf(target, text).filter((start) => mayStandAt(start, text)) };
        }),
      );
    }),
  );
}

function roundings({ source, target }: Texts, speller: Speller): Found[] {
  const news = [...target.matchAll(new RegExp(`\\d{1,3}(?:[,' ]\\d{3})+(?:\\.\\d+)?(?!\\d)|${DECIMAL.source}`, 'g'))];
  const width = news.length === 2 ? Number(news[1]?.[0]) - Number(news[0]?.[0]) : 0;
  const isRange = (step: number): boolean => step === width || step === width + 1;
  return [...source.matchAll(DECIMAL)].flatMap((old) =>
    news.flatMap(({ 0: text, index }) => {
      const [own] = old;
      const places = text.split('.')[1]?.length ?? 0;
      const sign = /[,' ]/.exec(text)?.[0];
      // Only a number with a fraction is often rounded.
      const whole = own.includes('.') ? 1.2 : 1.4;
      const steps: [number, number][] = [
        [10 ** -places, own.includes('.') || places > 0 ? 0.6 : Infinity],
        [5 * 10 ** -places, whole + 0.6],
        ...(places > 0 ? [] : [10, 100, 1000, 50, 500].map((step, rank): [number, number] => [step, whole + 0.2 * rank])),
      ];
      const chains = steps.flatMap(([step, cost]): Chain[] => [
        ...Object.entries(WAYS).map(([way, more]): Chain => [
          [`round:${step.toFixed(places)}${way}`],
          (way === ',down' && step > 1 && isRange(step)) || (way === ',next' && step > 1 && step === width) ? RANGE_COST : cost + more,
        ]),
        [[`round:${step.toFixed(places)},next`, 'add:-1'], step > 1 && step === width + 1 ? RANGE_COST : Infinity],
      ]);
      if (text === own || /^0\d/.test(own)) return [];
      const grouping = sign === ',' ? 'thousands' : `thousands:${sign}`;
      return (sign ? [[[], 0] satisfies Chain, ...chains].map(([calls, cost]): Chain => [[...calls, grouping], cost + 0.5]) : chains)
        .map((chain) => speller.spelling(chain))
        .filter((spelling) => spelling.cost < Infinity && spelling.apply(own) === text)
        .map((spelling) => ({ span: spanOf(old), text, starts: [index], spelling }));
    }),
  );
}

/** Each order in which the text reads as a date, or only '' where it needs none, with how far-fetched that reading is. */
function readingsOf(text: string): [order: string, cost: number][] {
  const { date, timeMs, isBareTime } = findMoment(text, null);
  const orders = (['dmy', 'mdy', 'ymd'] as const).filter((order) => findMoment(text, order).date);
  if (date?.lacks) return [['', 0.7]];
  if (date)
    return orders.length === 3 && date.readings.length === 1 && !/(?<!\d)\d\d?\D\d\d?\D\d{4}/.test(text)
      ? [['', 0]]
      : orders.map((order) => [`${order},`, 0]);
  const short = orders.map((order): [string, number] => [`${order},`, 0.9]);
  return timeMs === undefined ? short : [...short, ['', isBareTime ? 1.3 : 0]];
}

function moments({ source, target }: Texts, speller: Speller): Found[] {
  // The filter finds a name's only date by itself, however it is written.
  const dates = findWrittenDates(source, null);
  const times = [...source.matchAll(/\d\d?[:.]\d\d(?::\d\d)?(?: ?[ap]m)?/gi)].map(spanOf);
  const spans = dates.length > 1 ? dates : dates.length === 0 && times.length > 1 ? times : [{ start: 0, end: source.length }];
  return spans.flatMap(({ start, end }) => {
    const own = source.slice(start, end);
    const written = (before: string[], order: string, cost: number): Found[] =>
      CASES.flatMap(([style, extra]) => {
        if (style.length > 0 && (before.length > 0 || !/\p{L}{3}/u.test(target))) return [];
        const spell = (format: string, more = 0): Spelling =>
          speller.spelling([[...before, `date:${order}${format}`, ...style], cost + extra + more]);
        return formatsIn(target, (field) => spell(field).apply(own))
          .filter(({ format }) => style.length === 0 || /MMM|E/.test(format))
          .map((found) => ({ span: { start, end }, text: found.text, starts: [found.start], spelling: spell(found.format, found.cost) }));
      });
    const { timeMs, isBareTime } = findMoment(own, null);
    const isRange = (target.match(/\d[:.]\d\d(?: ?[ap]m)?|\d ?[ap]m/gi) ?? []).length === 2;
    const rounded = (timeMs === undefined || isBareTime ? [] : [30, 15, 60, 10, 5]).flatMap((step, rank) =>
      ['', ',down', ',next'].flatMap((way) =>
        written([`round:${step}min${way}`], '', 0.15 * rank + (isRange && way !== '' ? 0 : way === ',next' ? 1.8 : 1.6)),
      ),
    );
    return [...readingsOf(own).flatMap(([order, cost]) => written([], order, 0.3 + cost)), ...rounded];
  });
}

const foundIn = (texts: Texts, speller: Speller): Found[] =>
  [initials, roundings, moments].flatMap((find) => find(texts, speller)).filter(({ text, starts }) => text !== '' && starts.length > 0);

/** A filter that works on the whole old name must hold for the `others` too. */
export function derivationsOf(texts: Texts, others: readonly Texts[], speller: Speller): Derivation[] {
  const holds = ({ span, spelling }: Found): boolean =>
    span.end - span.start < texts.source.length ||
    !/^\|(?:date|round)/.test(spelling.chain) ||
    others.every(({ source, target }) => target.includes(spelling.apply(source) ?? '\0'));
  const alike = new Map<string, Found[]>();
  for (const found of foundIn(texts, speller).filter(holds)) addTo(alike, JSON.stringify([found.span, found.text, found.starts]), found);
  return [...alike.values()].map((group) => {
    const [{ span, text, starts }] = group as [Found];
    return {
      span,
      text,
      starts,
      spellings: cheapest(unique(group.map(({ spelling }) => spelling)), others.length > 0 ? 2 * MAX_SPELLINGS : MAX_SPELLINGS),
    };
  });
}
