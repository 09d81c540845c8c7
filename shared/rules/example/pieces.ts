/** Every stretch of a new name that could come from the old name, from a folder above it, or from a counter. */
import { findWrittenDates } from '../template/written-dates';
import { derivationsOf, type Texts } from './derivations';
import type { Speller, Spelling } from './spellings';
import { hasDigit, hasLetter, isNumber, isPunctuation, numbersOf, wordsOf, type Span } from './words';

/** `text` is what the piece gives in the example. */
export type Piece = { text: string } & (
  | { kind: 'text' }
  | { kind: 'counter' }
  | {
      kind: 'copy';
      span: Span;
      spelling: Spelling;
      /** Of a piece that is worked out: the spellings that give the same here. */ others?: Spelling[];
    }
  | { kind: 'token'; name: string; spelling: Spelling }
);

/** A piece at its place in the new name. */
export interface Edge {
  start: number;
  piece: Piece;
  cost: number;
}

export interface Lesson extends Texts {
  /** The values of the tokens that a new name may be built from. */
  tokens: Record<string, string>;
  /** The other examples. */
  others: readonly Texts[];
}

const COPY = 1;
const IN_WORD = 1.8;
/** The lengths of dates and times that are written without signs. */
const DATE_LENGTHS = [6, 8, 12, 14];
const BRACKET = /[()[\]{}]/;
const MAX_OCCURRENCES = 6;

/** For each offset, how odd it is for a piece to begin or end there. */
export function cutCosts(text: string): number[] {
  const costs = [0];
  let before = '';
  for (const word of wordsOf(text)) {
    if (!isPunctuation(before) && !isPunctuation(word)) costs[costs.length - 1] = 0.2;
    const isDate = isNumber(word) && DATE_LENGTHS.includes(word.length);
    for (let at = 1; at < word.length; at++) {
      const splitsCharacter = /[\p{M}\udc00-\udfff]/u.test(word.charAt(at));
      costs.push(
        splitsCharacter
          ? Infinity
          : !isNumber(word)
            ? IN_WORD
            : isDate && at % 2 === 0
              ? 0.3
              : word.length <= 4 && word.length - at === 2
                ? 0.9
                : 1.5,
      );
    }
    costs.push(0);
    before = word;
  }
  return costs;
}

function offsetsOf(text: string, part: string): number[] {
  const offsets: number[] = [];
  for (let at = text.indexOf(part); at >= 0 && part !== '' && offsets.length < MAX_OCCURRENCES; at = text.indexOf(part, at + 1))
    offsets.push(at);
  return offsets;
}

/** The stretches of the old name that may be in the new one, with the cost of cutting them out. */
function spansOf({ source, target }: Lesson, speller: Speller): (Span & { cost: number })[] {
  const cuts = cutCosts(source);
  const [skeleton, lowered] = [speller.skeleton(target), target.toLowerCase()];
  const isKept = (start: number, end: number): boolean => lowered.includes(source.slice(start, end).toLowerCase());
  const signCost = (at: number, isAtEdge: boolean): number =>
    isAtEdge || !isPunctuation(source.charAt(at)) ? 0 : BRACKET.test(source.charAt(at)) ? 0.3 : Infinity;
  const spans: (Span & { cost: number })[] = [];
  for (let start = 0; start < source.length; start++) {
    const startCost = (cuts[start] ?? 0) + signCost(start, start === 0);
    for (let end = start + 1; end <= source.length && startCost < Infinity; end++) {
      const text = source.slice(start, end);
      const [startsInWord, endsInWord] = [cuts[start] === IN_WORD, cuts[end] === IN_WORD];
      // A number or a month may be spelled quite otherwise.
      const isOneWord = isNumber(text) || (!startsInWord && wordsOf(text).length === 1);
      const isThere = skeleton.includes(speller.skeleton(text));
      if (!isThere && !isOneWord) break;
      // Inside a word, only the longest common stretch is a likely piece.
      if (startsInWord && (!isKept(start, end) || isKept(start - 1, end))) continue;
      if (endsInWord && (!isKept(start, end) || isKept(start, end + 1) || cuts[end - 1] !== IN_WORD)) continue;
      const cost = startCost + (cuts[end] ?? 0) + signCost(end - 1, end === source.length);
      if (cost < Infinity && !isPunctuation(text)) spans.push({ start, end, cost });
    }
  }
  return spans;
}

/** The cheapest spelling for each result that is in the new name. */
function spellingsIn(text: string, target: string, speller: Speller, isToken = false): [string, Spelling][] {
  const found = new Map<string, Spelling>();
  for (const spelling of speller.of(text, target, isToken)) {
    const result = spelling.apply(text);
    if (result && !found.has(result) && target.includes(result)) found.set(result, spelling);
    if (found.has(text) && !isNumber(text) && text.length > 3 && !isToken) break;
  }
  return [...found];
}

/** A number that the old name has, or that stands among others, is seldom a count. */
function counterEdges({ source, target }: Lesson): Edge[] {
  const dates = findWrittenDates(target, null);
  const own = numbersOf(source).map(({ digits }) => Number(digits));
  const numbers = numbersOf(target).map(({ digits, start, end }, index, all) => {
    const isInDate = dates.some((date) => date.start <= start && end <= date.end);
    const doubts = [
      own.includes(Number(digits)) ? (Number(digits) > 1 ? 3.5 : 0.8) : 0,
      isInDate ? 3 : 0,
      index < all.length - 1 ? 0.7 : 0,
      hasLetter(target.charAt(start - 1)) ? 0.3 : 0,
    ];
    return { start, piece: { kind: 'counter' as const, text: digits }, cost: doubts.reduce((sum, doubt) => sum + doubt, 1.5) };
  });
  const initials = wordsOf(source).map((word) => word.charAt(0).toLowerCase());
  const letters = Array.from(target.matchAll(/(?<![\p{L}'’])[a-z](?!\p{L})/giu), ({ 0: text, index }) => ({
    start: index,
    piece: { kind: 'counter' as const, text },
    cost: wordsOf(source).includes(text) || hasDigit(target.charAt(index + 1)) ? 5 : initials.includes(text.toLowerCase()) ? 2.8 : 1.5,
  }));
  return [...numbers.filter(({ piece }) => piece.text.length < 10), ...letters];
}

export function edgesOf(lesson: Lesson, speller: Speller): Edge[] {
  const { source, target, tokens, others } = lesson;
  const cuts = cutCosts(target);
  const edges = counterEdges(lesson);
  // An initial is often written against the next word, as in `jsmith`.
  const besideInitials = new Set<number>();
  for (const { span, text, starts, spellings } of derivationsOf(lesson, others, speller)) {
    const [spelling, ...rest] = spellings as [Spelling, ...Spelling[]];
    for (const start of starts) {
      const sides = [start, start + text.length];
      for (const side of sides) if (cuts[side] === IN_WORD) besideInitials.add(side);
      const cost = sides.reduce((sum, side) => sum + Math.min(cuts[side] ?? 0, 0.1), COPY + spelling.cost);
      edges.push({ start, piece: { kind: 'copy', text, span, spelling, others: rest }, cost });
    }
  }
  const cutAt = (at: number): number => (besideInitials.has(at) ? 0.4 : (cuts[at] ?? 0));
  const place = (piece: Piece, cost: number, starts = offsetsOf(target, piece.text)): void => {
    const isAlone =
      piece.kind === 'copy' &&
      isNumber(piece.text) &&
      numbersOf(source).filter(({ digits }) => Number(digits) === Number(piece.text)).length === 1;
    const isLettered = 'spelling' in piece && piece.spelling.chain.includes('|letters');
    for (const start of starts) {
      // The a of `harbour` is no 1.
      if (isLettered && (cuts[start] === IN_WORD || cuts[start + piece.text.length] === IN_WORD)) continue;
      // Of two places for one number, the later is more often the one that varies: `S01E01`.
      const comesAgain =
        isAlone && numbersOf(target).some((number) => number.start > start && Number(number.digits) === Number(piece.text));
      edges.push({
        start,
        piece,
        cost: cost + (comesAgain ? 1.2 : 0) + (cutAt(start) + cutAt(start + piece.text.length)) * 0.7,
      });
    }
  };
  for (const { start, end, cost } of spansOf(lesson, speller)) {
    const [span, own] = [{ start, end }, source.slice(start, end)];
    for (const [text, spelling] of spellingsIn(own, target, speller))
      place({ kind: 'copy', text, span, spelling }, COPY + cost + spelling.cost);
    if (!isNumber(own) || hasDigit(source.charAt(start - 1) + source.charAt(end))) continue;
    for (const number of numbersOf(target)) {
      const [spelling] = speller.arithmetic(own, number.digits, others.length > 0);
      if (spelling) place({ kind: 'copy', text: number.digits, span, spelling }, COPY + cost + spelling.cost, [number.start]);
    }
  }
  for (const [name, value] of Object.entries(tokens)) {
    for (const [text, spelling] of spellingsIn(value, target, speller, true))
      place({ kind: 'token', text, name, spelling }, COPY + spelling.cost + (isNumber(text) && name === 'ext' ? 1 : 0));
  }
  return edges.filter(({ cost }) => cost < Infinity);
}
