import { restyled } from '../../file-kinds/inner-extensions';
import { isAscii } from '../text/characters';
import { repair, type RepairScope } from '../text/repair';
import { FileProblem } from '../core/errors';
import type { Scope } from '../core/primitives';
import { headlineCase, initialsOf, replaceText, respellMonth, toLetters } from './name-filters';
import { checkDateArgument, groupThousands, loadDateRespeller, respellWeekday, round } from './value-filters';
import { lower, sentenceCase, splitWords, titleCase, upper, wordStyles } from './words';

export type Apply = (value: string, scope: Scope) => string;

export interface Filter {
  label: string;
  /** As it is typed after the bar. */
  example: string;
  /** What may follow the colon. Without it the filter takes nothing. */
  argument?: RegExp;
  /** The colon and what follows may be left out. */
  isArgumentOptional?: true;
  /** Throws a `RuleError` that points into the argument. */
  check?(argument: string): void;
  make(argument: string): Apply | Promise<Apply>;
}

const NUMBER = /^[-+]?\d+(?:\.\d+)?$/;
const ARGUMENT_NUMBER = /^ *[-+]?\d{1,30}(?:\.\d{1,30})? *$/;

let segmenter: Intl.Segmenter | undefined;

/** What a person sees as characters. */
function visibleCharacters(text: string): string | string[] {
  if (isAscii(text)) return text;
  segmenter ??= new Intl.Segmenter();
  return Array.from(segmenter.segment(text), ({ segment }) => segment);
}

function pad(value: string, digits: number): string {
  if (!NUMBER.test(value)) return value === '' ? '' : value.padStart(digits, '0');
  return value.replace(/\d+/, (whole) => whole.padStart(digits, '0'));
}

/** It remembers the widest value so far, so a stack that has it runs over the names twice. */
function padToWidest(): Apply {
  let widest = 0;
  return (value) => {
    widest = Math.max(widest, (NUMBER.test(value) ? /\d+/.exec(value)?.[0] : value)?.length ?? 0);
    return pad(value, widest);
  };
}

export const padsToWidest = (filter: Filter, argument: string): boolean => filter === filters['pad'] && argument.trim() === 'auto';

/** A decimal number as an integer and its count of places, so that arithmetic is exact at any size. */
type Decimal = [units: bigint, places: number];

const toDecimal = (text: string): Decimal => [BigInt(text.replace('.', '')), text.split('.')[1]?.length ?? 0];
const times = ([a, aPlaces]: Decimal, [b, bPlaces]: Decimal): Decimal => [a * b, aPlaces + bPlaces];

function add([a, aPlaces]: Decimal, [b, bPlaces]: Decimal): Decimal {
  if (aPlaces === bPlaces) return [a + b, aPlaces];
  const places = Math.max(aPlaces, bPlaces);
  return [a * 10n ** BigInt(places - aPlaces) + b * 10n ** BigInt(places - bPlaces), places];
}

function fromDecimal([units, places]: Decimal, keptPlaces: number): string {
  if (places === 0) return String(units);
  const digits = String(units < 0n ? -units : units).padStart(places + 1, '0');
  const fraction = digits.slice(-places).replace(/0+$/, '').padEnd(keptPlaces, '0');
  return `${units < 0n ? '-' : ''}${digits.slice(0, -places)}${fraction && `.${fraction}`}`;
}

/** The result keeps the value's leading zeros and decimal places: `007` plus 1 is `008`. */
function arithmetic(name: string, operate: (a: Decimal, b: Decimal) => Decimal, argument: string): Apply {
  const operand = toDecimal(argument.trim());
  return (value) => {
    if (value === '') return '';
    if (!NUMBER.test(value)) throw new FileProblem('bad-value', `The filter ${name} needs a number, but got “${value.slice(0, 40)}”.`);
    const number = toDecimal(value);
    const result = fromDecimal(operate(number, operand), number[1]);
    const width = /^[-+]?(0\d+)/.exec(value)?.[1]?.length;
    return width ? pad(result, width) : result;
  };
}

async function ascii(): Promise<Apply> {
  const { default: anyAscii } = await import('any-ascii');
  return (value, scope) =>
    value.replace(/[^\0-\x7f]/gu, (character) => {
      const spelled = /\p{Cs}/u.test(character) ? '_' : anyAscii(character);
      // `½` is `1/2`, which must not make a folder.
      return scope.isName ? spelled.replaceAll('/', '_') : spelled;
    });
}

function slice(argument: string): Apply {
  const [from, to] = argument.split(',').map((bound) => (bound.trim() === '' ? undefined : Number(bound)));
  return (value) => {
    const kept = visibleCharacters(value).slice(from, to);
    return typeof kept === 'string' ? kept : kept.join('');
  };
}

const simple = (example: string, label: string, apply: Apply): [string, Filter] => [example, { label, example, make: () => apply }];

function joined(name: keyof typeof wordStyles, label: string): [string, Filter] {
  const style = (text: string): string => wordStyles[name](splitWords(text));
  return simple(name, label, (value, scope) => (scope.isName ? restyled(value, scope.path, scope.file.isFolder, style) : style(value)));
}

export const filters: Readonly<Record<string, Filter>> = {
  ...Object.fromEntries([
    simple('upper', 'UPPER CASE', upper),
    simple('lower', 'lower case', lower),
    simple('title', 'Title Case', titleCase),
    simple('headline', 'Headline Case, with small words', headlineCase),
    simple('sentence', 'Sentence case', sentenceCase),
    joined('camel', 'camelCase'),
    joined('pascal', 'PascalCase'),
    joined('snake', 'snake_case'),
    joined('kebab', 'kebab-case'),
    simple('repair', 'With garbled letters repaired', (value, scope: RepairScope) => {
      scope.joinsAccents = true;
      return repair(value);
    }),
    simple('trim', 'Without spaces at the ends', (value) => value.trim()),
    simple('length', 'Number of characters', (value) => String(visibleCharacters(value).length)),
    simple('digits', 'Only the digits', (value) => value.replace(/\D/g, '')),
    simple('letters', 'As letters: a, b, c', toLetters),
    simple('number', 'Without leading zeros', (value) => value.replace(/^([-+]?)0+(?=\d)/, '$1')),
  ]),
  ascii: { label: 'In plain Latin letters', example: 'ascii', make: ascii },
  pad: {
    label: 'With leading zeros',
    example: 'pad:3',
    argument: /^ *(?:\d{1,3}|auto) *$/,
    make: (digits) => (digits.includes('auto') ? padToWidest() : (value) => pad(value, Number(digits))),
  },
  add: { label: 'Plus a number', example: 'add:10', argument: ARGUMENT_NUMBER, make: (number) => arithmetic('add', add, number) },
  times: { label: 'Times a number', example: 'times:2', argument: ARGUMENT_NUMBER, make: (number) => arithmetic('times', times, number) },
  slice: { label: 'Some of the characters', example: 'slice:0,4', argument: /^(?=.*\d) *(?:-?\d+ *)?(?:, *(?:-?\d+ *)?)?$/, make: slice },
  replace: { label: 'With one text in place of another', example: 'replace:_,-', argument: /^.+,/s, make: replaceText },
  month: { label: 'A month in another spelling', example: 'month:MM', argument: /^ *M{1,4} *(?:, *[a-z]{2,3} *)?$/, make: respellMonth },
  weekday: {
    label: 'A day of the week in another spelling',
    example: 'weekday:EEEE',
    argument: /^ *E{3,4} *(?:, *[a-z]{2,3} *)?$/,
    make: respellWeekday,
  },
  date: {
    label: 'Its date or time in another format',
    example: 'date:yyyy-MM-dd',
    argument: /\S/,
    check: checkDateArgument,
    make: async (argument) => (await loadDateRespeller())(argument),
  },
  initials: {
    label: 'Initials',
    example: 'initials',
    argument: /^/,
    isArgumentOptional: true,
    make: (joiner) => (value) => initialsOf(value, joiner),
  },
  round: {
    label: 'Rounded',
    example: 'round:0.01',
    argument: /^ *(?=[\d.]*[1-9])(?:\d{1,15}(?:\.\d{1,15})?|\d{1,4}min) *(?:, *(?:down|up|next) *)?$/,
    make: round,
  },
  thousands: { label: 'In groups of three digits', example: 'thousands', argument: /^\D$/, isArgumentOptional: true, make: groupThousands },
  or: { label: 'Another token where it is missing', example: 'or:mtime', argument: /\S/, make: () => (value) => value },
  default: { label: 'Other text where it is missing', example: 'default:unknown', argument: /^/, make: (text) => (value) => value || text },
};
