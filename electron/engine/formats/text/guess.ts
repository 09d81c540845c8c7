import { sequenceLength } from '../../system/utf8';
import { utf16be, utf16le, utf8, type Codec } from './codec';
import { usualIfFaultless, weighEncodings } from './likely';

export const SAMPLE_BYTES = 16 * 1024;

/**
 * UTF-16 without a mark: spaces, digits and line ends put zeros on one side of the pairs, and the text has no control characters.
 * It misses a file with next to no ASCII, which then counts as binary; an array of 16-bit numbers can pass for text.
 */
export function guessUtf16(sample: Buffer): Codec | null {
  const zeros = [0, 0];
  for (let at = 0; at < sample.length; at++) if (sample[at] === 0) zeros[at % 2] = (zeros[at % 2] ?? 0) + 1;
  const [even = 0, odd = 0] = zeros;
  if (Math.max(even, odd) < Math.max(2, sample.length / 64) || Math.min(even, odd) * 4 > Math.max(even, odd)) return null;
  const codec = odd > even ? utf16le : utf16be;
  const text = codec.decode(sample).replace(/[\ud800-\udbff]$/, '');
  if (/[^\P{Cc}\t\n\r\f]|[\p{Cs}\p{Co}\p{Cn}]/u.test(text)) return null;
  // Any two letters of ASCII read as a Chinese character, so text that is not mostly ASCII must at least have lines.
  return Math.max(even, odd) * 4 > sample.length || text.includes('\n') ? codec : null;
}

export function isMostlyUtf8(sample: Buffer): boolean {
  let balance = 0;
  for (let at = 0; at < sample.length;) {
    const length = sequenceLength(sample, at);
    if (length !== 1) balance += length === 0 ? -1 : length;
    at += length || 1;
  }
  return balance > 0;
}

/** The lines with bytes outside ASCII, since only those tell encodings apart. */
export function tellingLines(block: Buffer): Buffer {
  let sample = '';
  for (const line of block.toString('latin1').split('\n')) {
    const first = line.search(/[\x80-\xff]/);
    if (first < 0) continue;
    const isCut = line.length > first + SAMPLE_BYTES;
    const part = line.slice(Math.max(0, first - 200), first + SAMPLE_BYTES);
    // A space is never half of a character.
    sample += `${isCut && part.lastIndexOf(' ') > 200 ? part.slice(0, part.lastIndexOf(' ')) : part}\n`;
    if (sample.length > SAMPLE_BYTES) break;
  }
  return Buffer.from(sample, 'latin1');
}

/** The likely encodings of lines that are not valid UTF-8, the likeliest first. */
export async function guessLegacy(sample: Buffer): Promise<Codec[]> {
  if (isMostlyUtf8(sample)) return [utf8];
  const usual = await usualIfFaultless(sample);
  return usual ? [usual] : (await weighEncodings(sample)).likely;
}
