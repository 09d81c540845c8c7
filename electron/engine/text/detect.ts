import { isAscii, isUtf8 } from 'node:buffer';
import { blocksOf, BLOCK_BYTES, memorySource, type ByteSource } from '../system/bytes';
import { codecFor, markLength, utf16be, utf16le, utf8, type Codec } from './codec';
import { declaredEncoding } from './declared';
import { guessLegacy, guessUtf16 } from './guess';
import { findOddBytes, formatOf } from './not-text';

export interface TextFormat {
  codec: Codec;
  /** The length of the byte-order mark, which is no part of the text. */
  markBytes: number;
  guessed: boolean;
}

export interface EncodingChoice {
  /** For a file that is not Unicode. */
  fallback?: string | null;
  /** For this file, whatever it looks like. */
  forced?: string | null;
}

const SAMPLE_BYTES = 16 * 1024;

/** The first stretch that is not valid UTF-8, or null. */
function findInvalidUtf8(source: ByteSource): Buffer | null {
  for (let offset = 0; offset < source.size;) {
    let block = source.read(offset, BLOCK_BYTES);
    if (offset + block.length < source.size) {
      let end = block.length - 1;
      while (end > block.length - 4 && ((block[end] ?? 0) & 0xc0) === 0x80) end--;
      block = block.subarray(0, end);
    }
    if (!isUtf8(block)) return block;
    offset += block.length;
  }
  return null;
}

/** The lines with bytes outside ASCII, since only those tell encodings apart. */
function tellingLines(block: Buffer): Buffer {
  let sample = '';
  for (const line of block.toString('latin1').split('\n')) {
    const first = line.search(/[\x80-\xff]/);
    if (first >= 0) sample += `${line.slice(Math.max(0, first - 200), first + SAMPLE_BYTES)}\n`;
    if (sample.length > SAMPLE_BYTES) break;
  }
  return Buffer.from(sample, 'latin1');
}

function someBlock(source: ByteSource, test: (block: Buffer) => boolean): boolean {
  for (const block of blocksOf(source)) if (test(block)) return true;
  return false;
}

/** Null for what is no plain text: a file with a NUL byte anywhere (UTF-16 aside), a format such as PDF, and ISO-2022. */
export async function detectText(source: ByteSource, choice: EncodingChoice = {}): Promise<TextFormat | null> {
  const head = Buffer.from(source.read(0, 4));
  const marked = (head[0] ?? 0) < 0xef ? undefined : [utf8, utf16le, utf16be].find((codec) => markLength(head, codec) > 0);
  const as = (codec: Codec, guessed = false): TextFormat => ({ codec, markBytes: codec === marked ? markLength(head, codec) : 0, guessed });
  const forced = choice.forced ? await codecFor(choice.forced) : null;
  const fallback = choice.fallback ? await codecFor(choice.fallback) : null;
  const isWide = (codec: Codec | null | undefined): codec is Codec => codec?.lineFeed.length === 2;

  if (isWide(forced)) return as(forced);
  // UTF-32's mark begins with UTF-16's.
  if (isWide(marked)) return head.length === 4 && head.readUInt16LE(2) === 0 ? null : as(marked);
  const oddBytes = findOddBytes(source);
  if (oddBytes === 'iso-2022' || formatOf(source) !== null) return null;
  if (oddBytes === 'nul') {
    const wide = source.size % 2 === 0 ? guessUtf16(source.read(0, SAMPLE_BYTES)) : null;
    return wide && as(wide, wide !== fallback);
  }
  if (forced ?? marked) return as(forced ?? utf8);
  const declared = await declaredEncoding(source);
  const invalid = findInvalidUtf8(source);
  // ASCII reads the same either way, but what a rule adds must be in the encoding that the file declares.
  if (!invalid) return as(declared && !someBlock(source, (block) => !isAscii(block)) ? (fallback ?? declared) : utf8);
  if (fallback) return as(fallback);
  return declared ? as(declared) : as(await guessLegacy(tellingLines(invalid)), true);
}

/** A small file's whole text, or null if it is binary. */
export async function decodeText(bytes: Buffer, choice?: EncodingChoice): Promise<(TextFormat & { text: string }) | null> {
  const format = await detectText(memorySource(bytes), choice);
  return format && { ...format, text: format.codec.decode(bytes.subarray(format.markBytes)) };
}
