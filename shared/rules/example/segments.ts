/** Cuts an old name into what is kept and what is dropped, and lists how each part could look in the other names. */
import { escapePattern } from '../text/escapes';
import { hasDigit, hasLetter, isNumber, isPunctuation, signsOf, unique, type Span } from './words';

/** `count` characters of one set; null for any number, or with `some` at least one. */
export interface Atom {
  set: string;
  repeat: number | 'some' | 'any';
  isLazy?: boolean;
  /** For fixed text. */
  character?: string;
  /** A stretch that may be missing, in place of a set. */
  optional?: Atom[];
}

export interface Option {
  atoms: Atom[];
  cost: number;
}

export interface Segment extends Span {
  isKept: boolean;
  options: Option[];
}

export interface Setting {
  source: string;
  /** The set of all characters that a field can hold. */
  anything: string;
  /** The other names are as long as this one, though not of one shape. */
  hasFixedWidth: boolean;
}

export const LETTER = '\\p{L}';
const LETTER_OR_DIGIT = `[${LETTER}\\d]`;
const MAX_SHAPE_RUNS = 9;

const option = (cost: number, ...atoms: Atom[][]): Option => ({ atoms: atoms.flat(), cost });
const fixed = (text: string): Atom[] => [...text].map((character) => ({ set: escapePattern(character), repeat: 1, character }));
const runsOf = (text: string): string[] => text.match(/\d+|\p{L}+|[^]/gu) ?? [];
const some = (set: string, isLazy = false): Atom[] => [{ set, repeat: 'some', isLazy }];

const perhaps = (...atoms: Atom[][]): Atom[] => [{ set: '', repeat: 'any', optional: atoms.flat() }];

/** Numbers vary; words too, unless `keepsWords`. */
const shape = (text: string, keepsWords = false): Atom[] =>
  runsOf(text).flatMap((run) => (isNumber(run) ? some('\\d') : !keepsWords && /\p{L}/u.test(run) ? some(LETTER) : fixed(run)));

const exactShape = (text: string): Atom[] =>
  runsOf(text).flatMap((run) => (isNumber(run) ? [{ set: '\\d', repeat: run.length }] : shape(run)));

export function sourceOf(atoms: readonly Atom[]): string {
  const repeats = ({ repeat, isLazy }: Atom): string =>
    typeof repeat === 'number' ? (repeat === 1 ? '' : `{${repeat}}`) : (repeat === 'some' ? '+' : '*') + (isLazy ? '?' : '');
  return atoms.map((atom) => (atom.optional ? `(?:${sourceOf(atom.optional)})?` : atom.set + repeats(atom))).join('');
}

/** How a stretch that differs from name to name could look. */
function fieldOptions({ start, end }: Span, { source, anything, hasFixedWidth }: Setting): Option[] {
  const text = source.slice(start, end);
  const [before, after] = [source.charAt(start - 1), source.charAt(end)];
  const [lazy, greedy] = [some(anything, true), some(anything)];
  const isTight = !isPunctuation(before) || !isPunctuation(after);
  const width = option((isTight ? 0.7 : 1.5) - (hasFixedWidth ? 0.7 : 0), [{ set: anything, repeat: [...text].length }]);
  if (isNumber(text)) {
    const exact = option(hasDigit(before + after) ? 0 : /^(?:19|20)\d\d$/.test(text) || text.length >= 6 ? 0.05 : 0.3, exactShape(text));
    return [
      option(0.1, some('\\d')),
      exact,
      option(isTight ? 2 : 0.7, some(LETTER_OR_DIGIT)),
      option(1.6, lazy),
      option(1.8, greedy),
      { ...width, cost: width.cost + 1 },
    ];
  }
  if (text.includes('/')) {
    const levels = (any: Atom[]): Atom[] => text.split('/').flatMap((_, index) => (index === 0 ? any : [...fixed('/'), ...any]));
    return [option(0.3, levels(lazy)), option(0.5, levels(greedy))];
  }
  // What is next to the start or the end of a name is mostly told from the rest by the nearest sign.
  const options = [option(end === source.length ? 0.2 : 0.3, lazy), option(0.55, greedy), width];
  if (runsOf(text).length <= MAX_SHAPE_RUNS) options.push(option(hasDigit(text) ? 0.25 : 0.6, shape(text)));
  if (/^[\p{L}\d]+$/u.test(text) && hasDigit(text) && !isTight)
    options.push(option(0.3, some(LETTER_OR_DIGIT)), option(0.2, [{ set: LETTER_OR_DIGIT, repeat: text.length }]));
  const words = text.split(/[^\p{L}\d]+/u);
  const [first = '', last = ''] = [words[0], words.at(-1)];
  if (words.length > 1 && hasDigit(first)) options.push(option(0.5, shape(first), lazy), option(0.7, shape(first), greedy));
  if (words.length > 1 && hasDigit(last)) options.push(option(0.5, lazy, shape(last)));
  if (!hasDigit(text) && hasDigit(before + after)) options.push(option(0.35, some(anything === '.' ? '\\D' : '[^\\d/]')));
  for (const sign of unique([before, after]).filter((sign) => /^[-_ .,+]$/.test(sign))) {
    const field = some(`[^${sign}${anything === '.' ? '' : '/'}]`);
    const fields = text.split(sign);
    if (!fields.includes(''))
      options.push(
        option(fields.length === 1 ? 0.5 : 0.7, ...fields.map((_, index) => (index === 0 ? field : [...fixed(sign), ...field]))),
      );
  }
  return options;
}

/** Where names have more words or fewer, and the first or the last is what counts. Or where numbers are set apart in several ways. */
function looseOptions({ start, end }: Span, { source, anything }: Setting): Option[] {
  const text = source.slice(start, end);
  const [isFirst, isLast] = [start === 0, end === source.length];
  const rest: Atom[] = [{ set: anything, repeat: 'any' }];
  const space = fixed(' ');
  if (anything !== '.' || (isFirst && isLast)) return [];
  if (isPunctuation(text) && /^\d*$/.test(source.charAt(start - 1) + source.charAt(end)) && !/^\d+\.\d+$/.test(source))
    return [option(1.3, [{ set: '\\D', repeat: 'any' }])];
  if (isLast && isPunctuation(text.charAt(0)) && hasDigit(source.charAt(start - 1)))
    return [option(1.3, [{ set: '\\D', repeat: 1 }], rest), option(1.4, perhaps([{ set: '\\D', repeat: 1 }], rest))];
  if (isFirst) return text.endsWith(' ') ? [option(1.1, perhaps(rest, space))] : [];
  if (isLast) return text.startsWith(' ') ? [option(1.1, perhaps(space, rest))] : [];
  return /^ (?:.* )?$/.test(text) && hasLetter(source.charAt(start - 1))
    ? [option(text === ' ' ? 0.4 : 0.9, space, perhaps(rest, space))]
    : [];
}

function droppedOptions({ start, end }: Span, setting: Setting): Option[] {
  const text = setting.source.slice(start, end);
  if (isPunctuation(text)) return [option(0, fixed(text)), ...(/^[-_ .]+$/.test(text) ? [option(1.5, some('[-_ .]'))] : [])];
  const [isFirst, isLast] = [start === 0, end === setting.source.length];
  const signs = signsOf(text);
  const [head = '', tail = ''] = [text.startsWith(signs[0] ?? '') ? signs[0] : '', text.endsWith(signs.at(-1) ?? '') ? signs.at(-1) : ''];
  const inner = fieldOptions({ start: start + head.length, end: end - tail.length }, setting);
  const isAll = isFirst && isLast;
  // Dropping what merely stands in the same place is bolder than dropping what looks the same.
  const looseness = (atoms: Atom[]): number =>
    hasDigit(text) && atoms.every(({ set, repeat }) => !set.includes('\\d') && typeof repeat !== 'number') ? 0.4 : 0;
  const options = inner.map(({ atoms, cost }) => option(cost + (isAll ? 0 : 0.3 + looseness(atoms)), fixed(head), atoms, fixed(tail)));
  const any = (isLazy: boolean): Atom[] => [{ set: setting.anything, repeat: 'any', isLazy }];
  if (!text.includes('/')) {
    options.push(option(isAll ? 0.2 : 1.4, any(true)), option(1.6, any(false)));
    // Only the sign next to what is kept.
    if (isLast && head + tail !== head) options.push(option(1.1, fixed(head.slice(0, 1)), any(false)), option(1, fixed(head), any(false)));
    if (isLast && head.length > 1) options.push(option(1.1, fixed(head.slice(0, 1)), any(false)));
    if (isFirst && head !== '' && tail !== '') options.push(option(1, any(true), fixed(tail)), option(1.2, any(false), fixed(tail)));
    if (isFirst && tail.length > 1) options.push(option(1.1, any(true), fixed(tail.slice(-1))));
    if (head + tail !== '')
      options.push(option(1.8 - (setting.hasFixedWidth ? 0.9 : 0), [{ set: setting.anything, repeat: [...text].length }]));
    const [opening = '', closing = ''] = [/^[^\p{L}\d]*[\p{L}\d]+/u, /[\p{L}\d]+[^\p{L}\d]*$/u].map((edge) => edge.exec(text)?.[0]);
    if (opening.length < text.length - tail.length && hasLetter(opening))
      options.push(option(0.5, shape(opening, true), any(true), fixed(tail)));
    if (closing.length < text.length - head.length && hasLetter(closing))
      options.push(option(0.5, fixed(head), any(true), shape(closing, true)));
  }
  if (hasLetter(text)) options.push(option(isAll ? 0.5 : 0.1, shape(text, true)));
  if (hasDigit(text)) options.push(option(1, fixed(text)));
  return options;
}

/** `spans` are in order, and do not overlap. */
export function segmentsOf(spans: readonly Span[], setting: Setting): Segment[] {
  const segments: Segment[] = [];
  const drop = (start: number, end: number): void => {
    if (start < end)
      segments.push({
        start,
        end,
        isKept: false,
        options: [droppedOptions, looseOptions].flatMap((list) => list({ start, end }, setting)),
      });
  };
  // Others may have a bracket or a plus before the number that the example begins with.
  if (spans[0]?.start === 0 && /^[\d\W]+$/.test(setting.source) && setting.anything === '.')
    segments.push({ start: 0, end: 0, isKept: false, options: [option(0), option(0.9, [{ set: '[(+]', repeat: 'any' }])] });
  for (const span of spans) {
    drop(segments.at(-1)?.end ?? 0, span.start);
    const text = setting.source.slice(span.start, span.end);
    segments.push({ ...span, isKept: true, options: [...fieldOptions(span, setting), option(1.2, shape(text, true))] });
  }
  drop(segments.at(-1)?.end ?? 0, setting.source.length);
  return segments;
}
