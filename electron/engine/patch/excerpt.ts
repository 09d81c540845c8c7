import { blocksOf, type ByteSource } from '../system/bytes';
import { rawBytes, type Codec } from '../text/codec';

export interface LineStyle {
  codec: Codec;
  /** Tools that read patches know no other ending than LF. */
  loneCrEndsLine: boolean;
}

/** Lines with their endings. The last item is what follows the last ending, so it may be ''. */
function splitLines(text: string, { loneCrEndsLine }: LineStyle): string[] {
  const lines = text.match(loneCrEndsLine ? /[^\r\n]*(?:\r\n?|\n|$)/g : /[^\n]*(?:\n|$)/g) ?? [''];
  const last = lines.at(-2);
  // The pattern matches once more, empty, after a last line that has no ending.
  return last !== undefined && !endsLine(last, loneCrEndsLine) ? lines.slice(0, -1) : lines;
}

export const endsLine = (text: string, loneCrEndsLine: boolean): boolean => text.endsWith('\n') || (loneCrEndsLine && text.endsWith('\r'));

const [LF, CR] = [10, 13];
/** Below this a loop over the bytes beats decoding them. */
const SHORT_BYTES = 64;

function countFewEndings(bytes: Buffer, loneCrEndsLine: boolean): number {
  let count = 0;
  for (let at = 0; at < bytes.length; at++) if (bytes[at] === LF || (loneCrEndsLine && bytes[at] === CR && bytes[at + 1] !== LF)) count++;
  return count;
}

export function countEndings(source: ByteSource, from: number, to: number, style: LineStyle): number {
  if (to <= from) return 0;
  if (to - from <= SHORT_BYTES && style.codec.lineFeed.length === 1)
    return countFewEndings(source.read(from, to - from), style.loneCrEndsLine);
  const codec = style.codec.lineFeed.length === 2 ? style.codec : rawBytes;
  let count = 0;
  let afterCr = false;
  for (const block of blocksOf(source, from, to)) {
    const text = codec.decode(block);
    for (let at = text.indexOf('\n'); at >= 0; at = text.indexOf('\n', at + 1)) count++;
    if (!style.loneCrEndsLine) continue;
    for (let at = text.indexOf('\r'); at >= 0; at = text.indexOf('\r', at + 1)) if (text[at + 1] !== '\n') count++;
    if (afterCr && text.startsWith('\n')) count--;
    afterCr = text.endsWith('\r');
  }
  return count;
}

/** A stretch of a file as lines. Of a long one only both ends are read. */
export interface Excerpt {
  /** As from `splitLines`. With a `tail`, the last of these and the first of those are parts of lines. */
  head: string[];
  tail: string[] | null;
  endings: number;
}

export function excerptOf(source: ByteSource, from: number, to: number, edgeBytes: number, style: LineStyle): Excerpt {
  const lines = (start: number, end: number): string[] => splitLines(style.codec.decode(source.read(start, end - start)), style);
  if (to - from > 2 * edgeBytes) {
    return { head: lines(from, from + edgeBytes), tail: lines(to - edgeBytes, to), endings: countEndings(source, from, to, style) };
  }
  const head = lines(from, to);
  return { head, tail: null, endings: head.length - 1 };
}
