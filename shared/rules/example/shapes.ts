import type { Span } from './alignments';
import { escapePattern, hasDigit, hasLetter, isNumber, isPunctuation } from './words';

/** Each loose part multiplies the time that a pattern takes to fail. */
const MAX_LOOSE_PARTS = 4;
const MAX_PATTERNS = 96;
const LOOSE = '.+?';
const RUNS = /\d+|[\p{L}\p{M}]+|[^]/gu;

/** A number keeps its width where that tells it from its neighbours: inside a longer number, or in a date. */
function numberShape(from: string, { start, end }: Span): string {
  const length = end - start;
  const [before, after] = [from.slice(0, start), from.slice(end)];
  const isCut = /\d$/.test(before) || /^\d/.test(after);
  const isInDate = (length === 2 || length === 4) && (/\d\d[-._]$/.test(before) || /^[-._]\d\d/.test(after));
  return isCut || isInDate ? (length === 1 ? '\\d' : `\\d{${length}}`) : '\\d+';
}

/** Run by run. Numbers always stand for any number. */
function spell(from: string, span: Span, word: (letters: string) => string, anyWidth = false): string {
  return from.slice(span.start, span.end).replace(RUNS, (run: string, offset: number) => {
    if (!isNumber(run)) return hasLetter(run) ? word(run) : escapePattern(run);
    return anyWidth ? '\\d+' : numberShape(from, { start: span.start + offset, end: span.start + offset + run.length });
  });
}

const anyWord = (): string => '\\p{L}+';

function groupShapes(from: string, span: Span): string[] {
  const text = from.slice(span.start, span.end);
  const exact = spell(from, span, anyWord);
  const touchesNumber = /^\d\d/.test(from.slice(Math.max(0, span.start - 1), span.start + 1)) && span.start > 0;
  const cutsNumber = touchesNumber || /^\d\d/.test(from.slice(span.end - 1));
  const touchesWord = /\p{L}$/u.test(from.slice(0, span.start)) && /^\p{L}/u.test(text);
  if (!hasLetter(text)) return [exact, spell(from, span, anyWord, true), LOOSE];
  if (touchesWord) return [`\\p{Lu}${/^\p{L}+$/u.test(text) ? '\\p{Ll}*' : '.*?'}`, exact];
  // What is loose must still end, or begin, with the digits at which a number was cut.
  const edged = text.replace(/^(\d*)[^]*?(\d*)$/, (_, head: string, tail: string) =>
    [touchesNumber ? `\\d{${head.length}}` : '', LOOSE, /^\d\d/.test(from.slice(span.end - 1)) ? `\\d{${tail.length}}` : ''].join(''),
  );
  return cutsNumber ? [edged, exact] : [LOOSE, '.+', exact];
}

/** What is dropped tells one kind of name from another, so it stays as literal as the examples allow. */
function gapShapes(from: string, span: Span): string[] {
  const text = from.slice(span.start, span.end);
  if (isPunctuation(text)) return [escapePattern(text)];
  const [, head = '', , tail = ''] = /^([^\p{L}\d]*)([^]*?)([^\p{L}\d]*)$/u.exec(text) ?? [];
  const loose = escapePattern(head) + LOOSE + escapePattern(tail);
  const looseAfterWord = text.replace(/^([^\p{L}\d]*\p{L}+[^\p{L}]??)?[^]*$/u, (_, word: string | undefined) =>
    word && word !== text ? `${escapePattern(word)}${LOOSE}${escapePattern(tail)}` : loose,
  );
  const literal = spell(from, span, escapePattern);
  // Letters and digits in turn are a hash or an id, which no other name shares.
  const isRandom = hasDigit(text) && /(?:\d+\p{L}+){2}\d|(?:\p{L}+\d+){2}\p{L}/u.test(text);
  const id = text.replace(/[\p{L}\d]+|[^]/gu, (run) => (isPunctuation(run) ? escapePattern(run) : `[\\p{L}\\d]{${run.length}}`));
  const bracketed = /[[(]$/.test(head) && /^[\])]/.test(tail);
  if (isRandom) return bracketed ? [loose] : [id, loose];
  const maybeId = hasDigit(text) && hasLetter(text) && !text.includes(' ') ? [id] : [];
  return [literal, spell(from, span, escapePattern, true), ...maybeId, looseAfterWord, spell(from, span, anyWord, true), loose];
}

/** Patterns that match `from` with these groups, which are in order and apart; the likeliest first. `fixed` gives a group's only shape. */
export function patternsFor(from: string, groups: readonly Span[], fixed: (group: Span) => string | undefined): string[] {
  const parts: string[][] = [];
  let at = 0;
  for (const span of [...groups, { start: from.length, end: from.length }]) {
    if (span.start > at) parts.push(gapShapes(from, { start: at, end: span.start }));
    const only = fixed(span);
    if (span.end > span.start) parts.push((only === undefined ? groupShapes(from, span) : [only]).map((shape) => `(${shape})`));
    at = span.end;
  }
  let patterns = [{ source: '', rank: 0 }];
  for (const shapes of parts) {
    patterns = patterns
      .flatMap(({ source, rank }) => [...new Set(shapes)].map((shape, index) => ({ source: source + shape, rank: rank + index })))
      .filter(({ source }) => looseParts(source) <= MAX_LOOSE_PARTS)
      .sort((a, b) => a.rank - b.rank)
      .slice(0, MAX_PATTERNS);
  }
  // Being lazy matters only where something loose, or a number, comes later.
  return patterns.map(({ source }) => `^${source.replace(/(?<!\\)\.\+\?(?!.*(?:(?<!\\)\.[+*]|\\d\+|\\p))/, '.+')}$`);
}

const looseParts = (source: string): number => source.match(/(?<!\\)\.[+*]/g)?.length ?? 0;

/** A pattern without a number or a word of its own fits files of every kind. */
export const fitsAlmostAnything = (source: string): boolean => !/\\d|\p{L}|\\[[(]/u.test(source.replace(/\\p\{\w+\}/g, ''));
