import { isAscii, isUtf8 } from 'node:buffer';
import { ESCAPE_BYTE } from '#shared/file-kinds/iso-2022';
import { blocksOf, BLOCK_BYTES, memorySource, type ByteSource } from '../../system/io/bytes';
import { codecFor, markLength, utf16be, utf16le, utf8, type Codec } from './codec';
import { declaredEncoding } from './declared';
import { guessLegacy, guessUtf16, SAMPLE_BYTES, tellingLines } from './guess';
import type { Neighbours } from './neighbours';
import { findOddBytes, formatOf } from './not-text';

export interface TextFormat {
  codec: Codec;
  /** The length of the byte-order mark, which is no part of the text. */
  markBytes: number;
  guessed: boolean;
  /** For a legacy encoding that is guessed: the lines that tell, and the encodings that they are likely in, `codec` first. */
  guess?: { sample: Buffer; likely: Codec[] };
}

export interface EncodingChoice {
  /** For a file that is not Unicode, or is all ASCII so far. */
  fallback?: string | null;
  /** For this file, whatever it looks like. */
  forced?: string | null;
  /** Where the file is, so that the others there can help with a guess. */
  among?: { neighbours: Neighbours; path: string };
}

const isPlainUtf8 = (block: Buffer): boolean => !block.includes(0) && !block.includes(ESCAPE_BYTE) && isUtf8(block);

/** The first stretch of whole UTF-8 characters that is not `valid`, or null. */
function findInvalidUtf8(source: ByteSource, valid: (block: Buffer) => boolean = isUtf8): Buffer | null {
  for (let offset = 0; offset < source.size;) {
    let block = source.read(offset, BLOCK_BYTES);
    if (offset + block.length < source.size) {
      let end = block.length - 1;
      while (end > block.length - 4 && ((block[end] ?? 0) & 0xc0) === 0x80) end--;
      block = block.subarray(0, end);
    }
    if (!valid(block)) return block;
    offset += block.length;
  }
  return null;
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
  // Most text is, and a large file is then read once and not twice.
  const isPlain = findInvalidUtf8(source, isPlainUtf8) === null;
  const oddBytes = isPlain ? null : findOddBytes(source);
  if (oddBytes === 'iso-2022' || formatOf(source) !== null) return null;
  if (oddBytes === 'nul') {
    const wide = source.size % 2 === 0 ? guessUtf16(source.read(0, SAMPLE_BYTES)) : null;
    return wide && as(wide, wide !== fallback);
  }
  if (forced ?? marked) return as(forced ?? utf8);
  const declared = await declaredEncoding(source);
  const invalid = isPlain ? null : findInvalidUtf8(source);
  // ASCII reads the same either way, but what a rule adds must be in the encoding that was named or declared.
  const meant = fallback?.lineFeed.length === 1 ? fallback : declared;
  if (!invalid) return as(meant && !someBlock(source, (block) => !isAscii(block)) ? meant : utf8);
  if (fallback) return as(fallback);
  if (declared) return as(declared);
  const sample = tellingLines(invalid);
  const own = await guessLegacy(sample);
  const likely = choice.among && own[0] !== utf8 ? await choice.among.neighbours.settle(choice.among.path, sample, own) : own;
  return { ...as(likely[0] ?? utf8, true), guess: { sample, likely } };
}

/** A small file's whole text, or null if it is binary. */
export async function decodeText(bytes: Buffer, choice?: EncodingChoice): Promise<(TextFormat & { text: string }) | null> {
  const format = await detectText(memorySource(bytes), choice);
  return format && { ...format, text: format.codec.decode(bytes.subarray(format.markBytes)) };
}
