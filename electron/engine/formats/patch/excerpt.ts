import { BLOCK_BYTES, type ByteSource } from '../../system/io/bytes';
import type { Codec } from '../text/codec';

export interface LineStyle {
  codec: Codec;
  /** Tools that read patches know no other ending than LF. */
  loneCrEndsLine: boolean;
}

/** Lines with their endings. The last item is what follows the last ending, so it may be ''. */
function splitLines(text: string, { loneCrEndsLine }: LineStyle): string[] {
  const lines: string[] = [];
  let start = 0;
  if (loneCrEndsLine && text.includes('\r'))
    for (const { index, 0: ending } of text.matchAll(/\r\n?|\n/g)) lines.push(text.slice(start, (start = index + ending.length)));
  else for (let at = text.indexOf('\n'); at >= 0; at = text.indexOf('\n', start)) lines.push(text.slice(start, (start = at + 1)));
  lines.push(text.slice(start));
  return lines;
}

export const endsLine = (text: string, loneCrEndsLine: boolean): boolean => text.endsWith('\n') || (loneCrEndsLine && text.endsWith('\r'));

const [LF, CR] = [10, 13];

/** Four bytes at a time: each byte of `sums` counts those in its place that are LF, up to the 255 that it can hold. */
function countLineFeeds(bytes: Buffer): number {
  const view = new DataView(bytes.buffer, bytes.byteOffset, bytes.length);
  const wordsEnd = bytes.length & ~3;
  let [count, at] = [0, 0];
  while (at < wordsEnd) {
    let sums = 0;
    for (const end = Math.min(wordsEnd, at + 4 * 255); at < end; at += 4) {
      const zeroAtLf = view.getInt32(at, true) ^ 0x0a0a0a0a;
      sums = (sums + ((~(((zeroAtLf & 0x7f7f7f7f) + 0x7f7f7f7f) | zeroAtLf) >>> 7) & 0x01010101)) | 0;
    }
    count += (sums & 255) + ((sums >>> 8) & 255) + ((sums >>> 16) & 255) + (sums >>> 24);
  }
  for (; at < bytes.length; at++) if (bytes[at] === LF) count++;
  return count;
}

function countLoneCrs(bytes: Buffer): number {
  let count = 0;
  for (let at = bytes.indexOf(CR); at >= 0; at = bytes.indexOf(CR, at + 1)) if (bytes[at + 1] !== LF) count++;
  return count;
}

export function countEndings(source: ByteSource, from: number, to: number, { codec, loneCrEndsLine }: LineStyle): number {
  let count = 0;
  let afterCr = false;
  for (let at = from; at < to; at += BLOCK_BYTES) {
    const block = source.read(at, Math.min(BLOCK_BYTES, to - at));
    const bytes = codec.lineFeed.length === 2 ? Buffer.from(codec.decode(block)) : block;
    count += countLineFeeds(bytes);
    if (!loneCrEndsLine) continue;
    count += countLoneCrs(bytes) - (afterCr && bytes[0] === LF ? 1 : 0);
    afterCr = bytes[bytes.length - 1] === CR;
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

const linesOf = (source: ByteSource, from: number, to: number, style: LineStyle): string[] =>
  splitLines(style.codec.decode(source.read(from, to - from)), style);

const bothEnds = (source: ByteSource, from: number, headEnd: number, tailStart: number, to: number, style: LineStyle): Excerpt => ({
  head: linesOf(source, from, headEnd, style),
  tail: linesOf(source, tailStart, to, style),
  endings: countEndings(source, from, to, style),
});

export function excerptOf(source: ByteSource, from: number, to: number, edgeBytes: number, style: LineStyle): Excerpt {
  if (to - from > 2 * edgeBytes) return bothEnds(source, from, from + edgeBytes, to - edgeBytes, to, style);
  const head = linesOf(source, from, to, style);
  return { head, tail: null, endings: head.length - 1 };
}

/** Only as much of each end as holds `lineFeeds` of them. Null where they are not within `edgeBytes` of it, or the ends would meet. */
export function briefExcerptOf(
  source: ByteSource,
  from: number,
  to: number,
  lineFeeds: number,
  edgeBytes: number,
  style: LineStyle,
): Excerpt | null {
  if (style.codec.lineFeed.length !== 1) return null;
  const length = Math.min(edgeBytes, to - from);
  let [headLength, tailStart, inHead, inTail] = [0, length, 0, 0];
  for (const bytes = source.read(from, length); inHead < lineFeeds && headLength < length;) if (bytes[headLength++] === LF) inHead++;
  for (const bytes = source.read(to - length, length); inTail < lineFeeds && tailStart > 0;) if (bytes[--tailStart] === LF) inTail++;
  tailStart += to - length;
  return Math.min(inHead, inTail) < lineFeeds || from + headLength > tailStart
    ? null
    : bothEnds(source, from, from + headLength, tailStart, to, style);
}
