import { MAX_LINE_BYTES } from '#shared/limits';
import { FileProblem } from '#shared/rules/core/errors';
import type { ByteSource } from '../../system/io/bytes';
import type { Codec } from './codec';

/** Small enough that its text is young garbage for V8, and stays in the processor's cache. */
const PIECE_BYTES = 96 * 1024;

function lastIndexOfUnit(bytes: Buffer, unit: Buffer, from: number): number {
  for (let at = from; at >= 0; at--) {
    at = bytes.lastIndexOf(unit, at);
    if (at % unit.length === 0 || at < 0) return at;
  }
  return -1;
}

/** Where the last whole line ends, or 0. A CR at the very end may be half of a CRLF. */
function endOfLastLine(bytes: Buffer, { lineFeed, carriageReturn }: Codec): number {
  const unit = lineFeed.length;
  let at = lastIndexOfUnit(bytes, lineFeed, bytes.length - unit);
  if (at < 0) at = lastIndexOfUnit(bytes, carriageReturn, bytes.length - 2 * unit);
  return at < 0 ? 0 : at + unit;
}

/** The bytes from `start` on, in pieces of whole lines. Each piece is good until the next. */
export function* linePieces(source: ByteSource, codec: Codec, start: number): Generator<Buffer> {
  for (let offset = start, length = PIECE_BYTES; offset < source.size;) {
    const bytes = source.read(offset, length);
    const end = offset + bytes.length >= source.size ? bytes.length : endOfLastLine(bytes, codec);
    if (end === 0 && length >= MAX_LINE_BYTES) {
      throw new FileProblem(
        'too-large',
        `It has a line of more than ${MAX_LINE_BYTES / 2 ** 20} MiB, which is the most that Rebatch takes.`,
      );
    }
    if (end > 0) yield bytes.subarray(0, end);
    offset += end;
    length = end > 0 ? PIECE_BYTES : Math.min(length * 4, MAX_LINE_BYTES);
  }
}
