/** Finds a few ASCII needles at once, in any case if need be, by looking at only every so many bytes. */
import type { Needles } from '#shared/rules/core/types';

/** With a shorter needle the strides are too short to pay. */
export const MIN_GRAM_NEEDLE = 4;
const SLOTS = 2 ** 14;
const WORD_BYTES = 4;

/**
 * The 0x20s make capitals small, and some signs equal, which the comparison at a hit tells apart.
 * The numbers stand here, since a bundle's constants are variables, and to load them would double the time of a search.
 */
const slotOf = (word: number, mask: number): number => Math.imul((word | 0x20202020) & mask, 0x9e3779b1) >>> 18;

/** `slotOf` is spelled out, since V8 is slow to inline it here. Hits are rare, so four places share one test. */
function nextHit(view: DataView, from: number, last: number, stride: number, mask: number, isUsed: Uint8Array): number {
  let at = from | 0;
  for (const lastOfFour = (last - 3 * stride) | 0; at <= lastOfFour; at = (at + 4 * stride) | 0) {
    const hits =
      (isUsed[Math.imul((view.getInt32(at, true) | 0x20202020) & mask, 0x9e3779b1) >>> 18] as number) |
      (isUsed[Math.imul((view.getInt32(at + stride, true) | 0x20202020) & mask, 0x9e3779b1) >>> 18] as number) |
      (isUsed[Math.imul((view.getInt32(at + 2 * stride, true) | 0x20202020) & mask, 0x9e3779b1) >>> 18] as number) |
      (isUsed[Math.imul((view.getInt32(at + 3 * stride, true) | 0x20202020) & mask, 0x9e3779b1) >>> 18] as number);
    if (hits !== 0) break;
  }
  while (at <= last && isUsed[slotOf(view.getInt32(at, true), mask)] === 0) at = (at + stride) | 0;
  return at;
}

interface Place {
  needle: Buffer;
  /** Where in the needle the gram stands. */
  offset: number;
}

/** A gram is two to four bytes in a row. Every needle holds one at each of its first `stride` places, so no stride leaps over it. */
export class GramSearch {
  private readonly stride: number;
  private readonly mask: number;
  private readonly isUsed = new Uint8Array(SLOTS);
  /** By slot, the place that begins earliest first. */
  private readonly places = new Map<number, Place[]>();
  private readonly folded = Uint8Array.from({ length: 256 }, (_, byte) => byte);

  constructor({ anyOf, ignoreCase }: Needles) {
    const shortest = Math.min(64, ...anyOf.map(({ length }) => length));
    const gramBytes = shortest >= 10 ? 4 : shortest >= 5 ? 3 : 2;
    this.stride = shortest - gramBytes + 1;
    this.mask = (-1 >>> (8 * (WORD_BYTES - gramBytes))) | 0;
    if (ignoreCase) for (let capital = 65; capital <= 90; capital++) this.folded[capital] = capital + 32;
    const needles = anyOf.map((text) => Buffer.from(ignoreCase ? text.toLowerCase() : text));
    for (let offset = this.stride - 1; offset >= 0; offset--) {
      for (const needle of needles) {
        const slot = slotOf(needle.readUIntLE(offset, gramBytes), this.mask);
        this.isUsed[slot] = 1;
        this.places.set(slot, [...(this.places.get(slot) ?? []), { needle, offset }]);
      }
    }
  }

  /** The start of the first needle from `from` on, or -1. */
  indexIn(bytes: Buffer, from: number): number {
    const { stride, mask, isUsed } = this;
    const view = new DataView(bytes.buffer, bytes.byteOffset, bytes.length);
    const lastWord = bytes.length - WORD_BYTES;
    let at = from + stride - 1;
    for (; (at = nextHit(view, at, lastWord, stride, mask, isUsed)) <= lastWord; at += stride) {
      const start = this.startAround(bytes, at, slotOf(view.getInt32(at, true), mask));
      if (start >= 0) return start;
    }
    return at < bytes.length ? this.startAround(bytes, at, slotOf(bytes.readUIntLE(at, bytes.length - at), mask)) : -1;
  }

  private startAround(bytes: Buffer, at: number, slot: number): number {
    const { folded } = this;
    for (const { needle, offset } of this.places.get(slot) ?? []) {
      const start = at - offset;
      if (start + needle.length > bytes.length) continue;
      let same = 0;
      while (same < needle.length && folded[bytes[start + same] as number] === needle[same]) same++;
      if (same === needle.length) return start;
    }
    return -1;
  }
}
