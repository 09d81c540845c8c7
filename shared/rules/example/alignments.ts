import type { ApplyFilters } from './filters';
import type { Example } from './inference';
import { monthFilters, monthsOf } from './months';
import { hasLetter, isNumber, isPunctuation, wordEdges } from './words';

export interface Span {
  start: number;
  end: number;
}

/** One piece of a new name. `filters` is as in a template: `|upper|pad:3`. */
export type Piece =
  { kind: 'text'; text: string } | { kind: 'whole' } | { kind: 'copy'; span: Span; filters: string } | { kind: 'counter'; digits: string };

/** One way to read a new name as pieces of the old one. */
export interface Alignment {
  pieces: Piece[];
  cost: number;
}

/** What makes a rule less simple, and so less likely to be the one that was meant. */
const COST = {
  copy: 1,
  whole: 1.1,
  filter: 0.4,
  initial: 0.3,
  month: 0.6,
  cutInNumber: 0.3,
  /** A lone digit is easily there by chance. */
  singleDigitOfNumber: 1.5,
  text: 1,
  textCharacter: 0.6,
  punctuation: 0.1,
  /** More than a padded copy, which explains a 1 better if the old name has one. */
  counterFromOne: 1.5,
  otherCounter: 3.2,
  /** A number that is cut is mostly a date, all of which is used. */
  restOfNumberDropped: 1.5,
  shift: 3,
};
const BEAM_WIDTH = 40;
const MAX_PIECES = 24;
const MAX_COPIED_WORDS = 40;
const MAX_NUMBER_DIGITS = 15;
const RECASINGS = ['|lower', '|upper', '|title', '|sentence', '|kebab', '|snake', '|camel', '|pascal'];
const INITIALS = ['|slice:0,1', '|slice:0,1|upper', '|slice:0,1|lower'];

interface Step {
  piece: Piece;
  length: number;
  cost: number;
}

/** Where a text may be cut: between words, and at a price inside a number, as in a date without separators. */
function cutsOf(text: string): Map<number, number> {
  const cuts = new Map(wordEdges(text).map((edge) => [edge, 0]));
  for (let at = 1; at < text.length; at++) if (isNumber(text.slice(at - 1, at + 1))) cuts.set(at, COST.cutInNumber);
  return new Map([...cuts].sort(([a], [b]) => a - b));
}

function spansOf(from: string): { span: Span; text: string; cost: number }[] {
  const cuts = [...cutsOf(from)];
  return cuts.flatMap(([start, startCost], index) =>
    [...cuts.slice(index + 1, index + MAX_COPIED_WORDS), ...cuts.slice(index + MAX_COPIED_WORDS).slice(-1)].flatMap(([end, endCost]) => {
      const text = from.slice(start, end);
      if (isPunctuation(text) || /^[ _.,-]|[ _.,-]$/.test(text)) return [];
      const byChance = (startCost > 0 && !/^\d\d/.test(text)) || (endCost > 0 && !/\d\d$/.test(text)) ? COST.singleDigitOfNumber : 0;
      return [{ span: { start, end }, text, cost: COST.copy + startCost + endCost + byChance }];
    }),
  );
}

const padding = (digits: string): string => (/^0\d/.test(digits) ? `|pad:${digits.length}` : '');

/** The ways in which a whole number of the old name can become `digits`. */
function numberFilters(number: string, digits: string): { filters: string; cost: number }[] {
  if (number === digits || Math.max(number.length, digits.length) > MAX_NUMBER_DIGITS) return [];
  const shift = Number(digits) - Number(number);
  if (shift !== 0) return [{ filters: `|add:${shift}${padding(digits)}`, cost: COST.shift + (Math.abs(shift) === 1 ? -1.2 : 0) }];
  return [{ filters: digits.length > number.length ? `|pad:${digits.length}` : `|number${padding(digits)}`, cost: COST.filter }];
}

/** For each place in the new name, the pieces that could begin there. */
function stepsOf({ from, to }: Example, apply: ApplyFilters): Map<number, Step[]> {
  const cuts = cutsOf(to);
  const steps = new Map([...cuts.keys()].map((at): [number, Step[]] => [at, []]));
  const offer = (at: number, step: Step): void => {
    const cutCost = cuts.get(at + step.length);
    if (cutCost !== undefined) steps.get(at)?.push({ ...step, cost: step.cost + cutCost });
  };
  const offerWherever = (text: string, piece: Piece, cost: number): void => {
    for (let at = to.indexOf(text); at >= 0; at = to.indexOf(text, at + 1)) offer(at, { piece, length: text.length, cost });
  };
  // Unlike a copy, the whole name may overlap others: its year can also name its folder.
  if (from !== '') offerWherever(from, { kind: 'whole' }, COST.whole);
  const numbers = [...to.matchAll(/\d+/g)];
  // Initials run together, and so make one word.
  for (const run of to.matchAll(/(?<!\p{L})(?:\p{Lu}{2,3}|\p{Ll}{2})(?!\p{L})/gu)) {
    for (let at = run.index + 1; at < run.index + run[0].length; at++) {
      steps.set(at, []);
      cuts.set(at, COST.initial);
    }
  }

  for (const { span, text, cost } of spansOf(from)) {
    const seen = new Set<string>();
    for (const filters of ['', ...(hasLetter(text) ? RECASINGS : []), ...(/^\p{L}{2,}$/u.test(text) ? INITIALS : [])]) {
      const result = apply(text, filters);
      if (result === '' || (seen.has(result) && result === text)) continue;
      const price =
        cost + (filters === '' ? 0 : COST.filter) + (seen.has(result) ? 0.05 : 0) + (INITIALS.includes(filters) ? COST.initial : 0);
      seen.add(result);
      offerWherever(result, { kind: 'copy', span, filters }, price);
    }
    for (const filters of monthFilters(text)) {
      const result = apply(text, filters);
      offerWherever(result, { kind: 'copy', span, filters }, cost + COST.month);
    }
    if (!isNumber(text) || cost > COST.copy) continue;
    for (const { 0: digits, index } of numbers) {
      for (const change of numberFilters(text, digits)) {
        offer(index, { piece: { kind: 'copy', span, filters: change.filters }, length: digits.length, cost: cost + change.cost });
      }
    }
  }
  for (const { 0: digits, index } of numbers.filter(([number]) => number.length <= MAX_NUMBER_DIGITS)) {
    offer(index, {
      piece: { kind: 'counter', digits },
      length: digits.length,
      cost: Number(digits) <= 1 ? COST.counterFromOne : COST.otherCounter,
    });
  }
  const edges = wordEdges(to);
  for (const at of cutsOf(to).keys()) {
    const wordEnd = edges.find((edge) => edge > at) ?? at;
    for (let end = at + 1; end <= wordEnd; end++) {
      const text = to.slice(at, end);
      if (end < wordEnd && !isNumber(text)) continue;
      const cost = isPunctuation(text) ? COST.punctuation : COST.text + COST.textCharacter * text.length;
      offer(at, { piece: { kind: 'text', text }, length: text.length, cost });
    }
  }
  return steps;
}

/** Each copy becomes a group of the pattern, so two of them are either the same or apart. */
function clashes(piece: Piece, earlier: Piece): boolean {
  if (piece.kind === 'counter') return earlier.kind === 'counter';
  if (piece.kind !== 'copy' || earlier.kind !== 'copy') return false;
  const [a, b] = [piece.span, earlier.span];
  if (monthsOf(piece.filters) && monthsOf(earlier.filters)) return true;
  return a !== b && a.start < b.end && b.start < a.end;
}

/** Using a piece twice, or out of order, is a little less likely than not. */
function surcharge(piece: Piece, earlier: readonly Piece[]): number {
  if (piece.kind !== 'copy') return 0;
  const spans = earlier.flatMap((other) => (other.kind === 'copy' ? [other.span] : []));
  return spans.includes(piece.span) ? 0.5 : (spans.at(-1)?.start ?? -1) > piece.span.start ? 0.02 : 0;
}

/** Cuts inside a number of which only one side is copied. */
function looseEnds(pieces: readonly Piece[], from: string): number {
  const edges = [...new Set(pieces.flatMap((piece) => (piece.kind === 'copy' ? [piece.span] : [])))].flatMap(({ start, end }) => [
    start,
    end,
  ]);
  return edges.filter((at) => at > 0 && /^\d\d/.test(from.slice(at - 1)) && edges.indexOf(at) === edges.lastIndexOf(at)).length;
}

/** The simplest readings of one example, simplest first, found by a beam search along the new name. */
export function alignments(example: Example, apply: ApplyFilters): Alignment[] {
  const steps = stepsOf(example, apply);
  const reached = new Map<number, Alignment[]>([[0, [{ pieces: [], cost: 0 }]]]);
  const bestAt = (at: number, count: number): Alignment[] => (reached.get(at) ?? []).sort((a, b) => a.cost - b.cost).slice(0, count);
  for (let at = 0; at < example.to.length; at++) {
    const beam = bestAt(at, BEAM_WIDTH);
    reached.delete(at);
    const cheapest = (steps.get(at) ?? []).sort((a, b) => a.cost - b.cost || b.length - a.length).slice(0, BEAM_WIDTH * 4);
    for (const { piece, length, cost } of cheapest) {
      const next = reached.get(at + length) ?? [];
      reached.set(at + length, next);
      for (const { pieces, cost: soFar } of beam) {
        if (pieces.filter(({ kind }) => kind !== 'text').length >= MAX_PIECES || pieces.some((earlier) => clashes(piece, earlier)))
          continue;
        next.push({ pieces: [...pieces, piece], cost: soFar + cost + surcharge(piece, pieces) });
      }
    }
  }
  return bestAt(example.to.length, BEAM_WIDTH * 4)
    .map(({ pieces, cost }) => ({ pieces, cost: cost + COST.restOfNumberDropped * looseEnds(pieces, example.from) }))
    .sort((a, b) => a.cost - b.cost);
}
