/** A filter that does nothing to the example may still be meant: `17` in `2013-02-17` is padded like `02`. */
import { findWrittenDates } from '../template/written-dates';
import type { Alignment } from './alignments';
import type { Lesson, Piece } from './pieces';
import type { Speller, Spelling } from './spellings';
import { cheapest, isNumber } from './words';

type Spelled = Piece & { spelling: Spelling };

const MAX_OTHERS = 5;
const MAX_DERIVATIONS = { oneExample: 8, several: 60 };

/** The pieces that are worked out, in their other spellings. The two ends of a range change together, so all pairs are tried. */
function otherDerivations(pieces: readonly Piece[], count: number): Alignment[] {
  let all: Alignment[] = [{ pieces: [], cost: 0 }];
  for (const piece of pieces) {
    const ways = [{ piece, cost: 0 }];
    if (piece.kind === 'copy')
      ways.push(...(piece.others ?? []).map((spelling) => ({ piece: { ...piece, spelling }, cost: spelling.cost - piece.spelling.cost })));
    all = cheapest(
      all.flatMap((head) => ways.map((way) => ({ pieces: [...head.pieces, way.piece], cost: head.cost + way.cost }))),
      count,
    );
  }
  return all.slice(1);
}

/** The same pieces in other spellings, each with what it costs more. */
export function templatesFor(pieces: readonly Piece[], lesson: Lesson, speller: Speller): Alignment[] {
  const { source, target, tokens } = lesson;
  const isDerived = (piece: Piece): boolean => piece.kind === 'copy' && piece.others !== undefined;
  const spelled = pieces.filter((piece): piece is Spelled => 'spelling' in piece && !isDerived(piece));
  const valueOf = (piece: Spelled): string =>
    piece.kind === 'copy' ? source.slice(piece.span.start, piece.span.end) : piece.kind === 'token' ? (tokens[piece.name] ?? '') : '';
  const gives = (piece: Spelled, spelling: Spelling): boolean => spelling.apply(valueOf(piece)) === piece.text;
  const everywhere = (from: readonly Piece[], spelling: Spelling, isForNumbers: boolean): Piece[] =>
    from.map((piece) =>
      'spelling' in piece &&
      !isDerived(piece) &&
      isNumber(valueOf(piece)) === isForNumbers &&
      spelling.cost >= piece.spelling.cost &&
      gives(piece, spelling)
        ? { ...piece, spelling }
        : piece,
    );

  let alike = spelled.reduce((all, piece) => everywhere(all, piece.spelling, isNumber(valueOf(piece))), pieces);
  const twoDigits = speller.of('0', '00').find(({ chain }) => chain === '|pad:2');
  if (twoDigits && findWrittenDates(target, null).length > 0) {
    alike = alike.map((piece) =>
      piece.kind === 'copy' && piece.spelling.chain === '' && /^[1-9]\d$/.test(piece.text) ? { ...piece, spelling: twoDigits } : piece,
    );
  }
  const templates = [{ pieces: alike, cost: 0 }];
  if (alike.some((piece, index) => piece !== pieces[index])) templates.push({ pieces, cost: 0.6 });
  alike.forEach((piece, index) => {
    if (!('spelling' in piece) || isDerived(piece)) return;
    const value = valueOf(piece);
    const isSum = /\|(?:add|times):/.test(piece.spelling.chain);
    const others = isSum
      ? speller.arithmetic(value, piece.text, lesson.others.length > 0)
      : speller.of(value, target, piece.kind === 'token').filter((other) => gives(piece, other));
    for (const spelling of others.filter(({ chain }) => chain !== piece.spelling.chain).slice(0, isSum ? undefined : MAX_OTHERS)) {
      // With nothing to show for it in the example, a filter needs the other names or examples to speak for it.
      const cost = Math.abs(spelling.cost - piece.spelling.cost) + (isNumber(value) || piece.spelling.chain === '' ? 1.4 : 0.6);
      templates.push({ pieces: alike.map((other, at) => (at === index ? { ...piece, spelling } : other)), cost });
    }
  });
  return [...templates, ...otherDerivations(alike, lesson.others.length > 0 ? MAX_DERIVATIONS.several : MAX_DERIVATIONS.oneExample)];
}
