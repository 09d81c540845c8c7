/** The parser's time grows faster than its text, so a long text is parsed in pieces that end between two blocks. */
import { parse, postprocess, preprocess } from 'micromark';
import type { Guard } from '../reference';

export type Events = ReturnType<typeof postprocess>;

const PIECE_CHARS = 4096;
/** Where a piece may end, best first: before a paragraph, an item or a heading; before any line that is not indented. */
const ENDS = [/\n(?:[ \t]*\r?\n(?=\S)|(?=(?:[-*+]|#+|\d+\.) |\|))/, /\n(?=\S)/];
/** They have no bearing on where links are. */
const UNUSED = ['attention', 'characterReference', 'hardBreakEscape'];

function endAfter(text: string, from: number): number {
  for (let at = from; at < text.length; at += PIECE_CHARS) {
    // The stretches overlap, so that no line break falls between two.
    const stretch = text.slice(at, at + PIECE_CHARS + 16);
    const found = ENDS.map((end) => end.exec(stretch)).find(Boolean);
    if (found) return at + found.index + found[0].length;
  }
  return text.length;
}

/** Whether a block of code or HTML runs to the piece's end, and so may go on after it. */
const endsInsideBlock = (events: Events, piece: string): boolean =>
  events.some(([, { type, end }]) => (type === 'codeFenced' || type === 'htmlFlow') && end.offset === piece.length);

export function* piecesOf(text: string, isMdx: boolean, guard: Guard): Generator<{ offset: number; piece: string; events: Events }> {
  const extensions = [{ disable: { null: isMdx ? [...UNUSED, 'codeIndented'] : UNUSED } }];
  const eventsOf = (piece: string): Events =>
    postprocess(
      parse({ extensions })
        .document()
        .write(preprocess()(piece, undefined, true)),
    );
  for (let [offset, length] = [0, PIECE_CHARS]; offset < text.length;) {
    const piece = text.slice(offset, endAfter(text, offset + length));
    const events = /[[<`~]|^(?:import|export) /m.test(piece) ? guard(() => eventsOf(piece)) : [];
    if (offset + piece.length < text.length && endsInsideBlock(events, piece)) length = piece.length * 2;
    else {
      yield { offset, piece, events };
      [offset, length] = [offset + piece.length, PIECE_CHARS];
    }
  }
}
