import { MAX_HELD_CHARS } from '#shared/limits';
import { FileProblem } from '#shared/rules/core/errors';
import type { Codec } from '../text/codec';

interface Piece {
  /** Null where each character is one code unit of the file, so that counting will do. */
  text: string | null;
  length: number;
}

/** Rules count characters and patches count bytes; this follows both through a file. */
export class ByteOffsets {
  private pieces: Piece[] = [];
  private index = 0;
  private used = 0;
  private heldChars = 0;
  private readonly unit: number;

  constructor(
    private readonly codec: Codec,
    public offset: number,
  ) {
    this.unit = codec.lineFeed.length;
  }

  get caughtUp(): boolean {
    return this.index === this.pieces.length;
  }

  add(text: string, byteLength: number): void {
    if (text === '') return;
    if (this.caughtUp) [this.pieces, this.index] = [[], 0];
    const uniform = this.unit === 2 || text.length === byteLength;
    this.pieces.push({ text: uniform ? null : text, length: text.length });
    this.heldChars += uniform ? 0 : text.length;
    if (this.heldChars > MAX_HELD_CHARS)
      throw new FileProblem('too-large', 'It is too large for a rule that must see so much of it at once.');
  }

  /** Moves on by some characters, and gives the new offset. */
  advance(length: number): number {
    for (let rest = length; rest > 0;) {
      const piece = this.pieces[this.index];
      if (!piece) throw new Error('A rule reported more text than the file has.');
      const count = Math.min(rest, piece.length - this.used);
      this.offset += piece.text === null ? count * this.unit : this.codec.byteLength(piece.text.slice(this.used, this.used + count));
      this.used += count;
      rest -= count;
      if (this.used === piece.length) {
        this.heldChars -= piece.text?.length ?? 0;
        piece.text = null;
        this.index++;
        this.used = 0;
      }
    }
    return this.offset;
  }
}
