import type { EncodingReading } from '#shared/encodings';
import type { Codec } from './codec';

const MAX_READINGS = 4;
const MAX_QUOTED = 3;
const EXCERPT_BYTES = { before: 24, after: 40 };

/** The same stretch of some bytes in each encoding: where they first differ, so that a person can tell which is right. */
export function readingsOf(sample: Buffer, codecs: readonly Codec[]): EncodingReading[] {
  const shown = codecs.slice(0, MAX_READINGS);
  const raw = sample.toString('latin1');
  const words = [...raw.matchAll(/[^\0-,/]+/g)].filter(([word]) => /[\x80-\xff]/.test(word));
  const variety = ([word]: RegExpMatchArray): number => new Set(shown.map((codec) => codec.decode(Buffer.from(word, 'latin1')))).size;
  const at = words.length === 0 ? 0 : words.reduce((best, word) => (variety(word) > variety(best) ? word : best)).index;
  // It must begin between two characters, and a word does.
  const lineStart = raw.lastIndexOf('\n', at) + 1;
  const start = at - lineStart <= EXCERPT_BYTES.before ? lineStart : Math.min(at, raw.indexOf(' ', at - EXCERPT_BYTES.before) + 1 || at);
  const bytes = sample.subarray(start, at + EXCERPT_BYTES.after);
  return shown.map((codec) => ({
    encoding: codec.name,
    excerpt: codec
      .decode(bytes)
      .replace(/[\r\n].*|\ufffd$/s, '')
      .trim(),
  }));
}

/** Encodings that read alike are named together. */
export function describeReadings(readings: readonly EncodingReading[]): string {
  const excerpts = [...new Set(readings.map(({ excerpt }) => excerpt))].slice(0, MAX_QUOTED);
  const encodingsOf = (text: string): string[] => readings.filter(({ excerpt }) => excerpt === text).map(({ encoding }) => encoding);
  return excerpts.map((excerpt) => `“${excerpt}” in ${encodingsOf(excerpt).join(' and ')}`).join(', or ');
}
