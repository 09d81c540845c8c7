/** The likeliest ways to cut a new name into pieces: the shortest paths through FlashFill's graph of them. */
import { addTo } from '../../lists';
import { fixedTextCost } from './fixed-text';
import { cutCosts, edgesOf, type Edge, type Lesson, type Piece } from './pieces';
import type { Speller } from './spellings';
import { cheapest, isNumber, plainWordsOf, unique, type Span } from './words';

export interface Alignment {
  pieces: readonly Piece[];
  cost: number;
}

const BEAM = 24;
/** An alignment that costs this much more than the best has no chance. */
const MAX_LAG = 7;

type Copy = Piece & { kind: 'copy' };

export const copiesOf = (pieces: readonly Piece[]): Copy[] => pieces.filter((piece) => piece.kind === 'copy');
export const isWhole = ({ start, end }: Span, source: string): boolean => start === 0 && end === source.length;
const isPlain = (piece: Piece | undefined): piece is Copy => piece?.kind === 'copy' && piece.spelling.chain === '';

/** The words of the new name that the old one does not account for. Any number can be had by counting or adding, which gives ''. */
export function fixedWordsOf(pieces: readonly Piece[]): string[] {
  // Slides and episodes are shifted by any amount. For a bare number, a sum is only the last resort.
  const isBare = pieces.every(({ text }) => !/\p{L}|^0\d/u.test(text));
  return pieces.flatMap((piece) => {
    if (piece.kind === 'counter') return '';
    if (piece.kind === 'text' || (isBare && /^\|add:(?!-?1\b)/.test(piece.spelling.chain))) return plainWordsOf(piece.text);
    return /^\|(?:add|times|letters)/.test(piece.spelling.chain) ? '' : [];
  });
}

/** What a piece costs on top of its own price after these. */
function costAfter(pieces: readonly Piece[], piece: Piece, source: string): number {
  if (piece.kind === 'counter') return pieces.some(({ kind }) => kind === 'counter') ? Infinity : 0;
  if (piece.kind !== 'copy') return 0;
  const { span } = piece;
  const copies = copiesOf(pieces);
  const last = copies.at(-1);
  if (!last) return 0;
  const since = pieces.slice(pieces.lastIndexOf(last) + 1);
  const between = since.every(({ kind }) => kind === 'text') ? since.map(({ text }) => text).join('') : null;
  // One copy of both would do the same.
  if (isPlain(last) && isPlain(piece) && last.span.end <= span.start && source.slice(last.span.end, span.start) === between)
    return Infinity;
  // Two equal numbers more likely keep their order.
  let cost = span.start >= last.span.start ? 0 : Number(piece.text) === Number(last.text) ? 1.2 : 0.2;
  for (const other of copies.map((copy) => copy.span)) {
    if (other.end <= span.start || span.end <= other.start) continue;
    const isSame = other.start === span.start && other.end === span.end;
    if (!isSame && !isWhole(other, source) && !isWhole(span, source)) return Infinity;
    cost += isNumber(piece.text) && isSame && !piece.others ? 2.2 : 0.2;
  }
  // A second piece in the same spelling is no surprise.
  return (
    cost - (copies.some(({ spelling }) => spelling.chain === piece.spelling.chain && spelling.cost < 1.7) ? 0.7 * piece.spelling.cost : 0)
  );
}

/** `shareHolding` tells from 0 to 1 how many of the other names hold a word. */
export function alignments(lesson: Lesson, shareHolding: (word: string) => number, speller: Speller, count: number): Alignment[] {
  const { source, target } = lesson;
  const edgesFrom = new Map<number, Edge[]>();
  for (const edge of edgesOf(lesson, speller)) addTo(edgesFrom, edge.start, edge);
  const stops = [...edgesFrom.keys(), target.length];
  const cuts = cutCosts(target);
  const fixedCost = fixedTextCost([source, ...Object.values(lesson.tokens)].join('/'), target, shareHolding);
  const textCost = (text: string): number => (lesson.others.every((other) => other.target.includes(text)) ? fixedCost(text) : Infinity);
  const reached: Alignment[][] = Array.from({ length: target.length + 1 }, () => []);
  reached[0]?.push({ pieces: [], cost: 0 });
  const extend = (path: Alignment, at: number, piece: Piece, cost: number): void => {
    if (cost < Infinity) reached[at + piece.text.length]?.push({ pieces: [...path.pieces, piece], cost: path.cost + cost });
  };
  for (let at = 0; at < target.length; at++) {
    for (const path of cheapest(reached[at] ?? [], BEAM).filter(({ pieces }) => pieces.at(-1)?.kind !== 'text')) {
      for (const stop of stops) {
        const text = target.slice(at, stop);
        if (text !== '' && cuts[stop] !== Infinity)
          extend(path, at, { kind: 'text', text }, textCost(text) + (cuts[stop] ?? 0) * 0.2 + (cuts[at] ?? 0) * 0.4);
      }
    }
    for (const path of cheapest(reached[at] ?? [], BEAM)) {
      for (const { piece, cost } of edgesFrom.get(at) ?? []) extend(path, at, piece, cost + costAfter(path.pieces, piece, source));
    }
  }
  // Fixed text alone would give every file the same name.
  const whole = (reached[target.length] ?? []).filter(({ pieces }) => pieces.some(({ kind }) => kind !== 'text'));
  const counts = ({ pieces }: Alignment): boolean => pieces.some(({ kind }) => kind === 'counter');
  const best = [
    ...cheapest(
      whole.filter((path) => !counts(path)),
      count,
    ),
    ...cheapest(whole.filter(counts), Math.ceil(count / 3)),
  ];
  const least = Math.min(...best.map(({ cost }) => cost));
  // What the likeliest takes as fixed may yet come from the old name.
  const fixedWords = fixedWordsOf(best.find(({ cost }) => cost === least)?.pieces ?? []).length;
  const deriving = cheapest(
    whole.filter(({ pieces }) => fixedWordsOf(pieces).length < fixedWords),
    2,
  );
  return unique([...best, ...deriving]).filter(({ cost }) => cost <= least + MAX_LAG);
}
