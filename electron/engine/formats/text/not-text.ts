import { ESCAPE_BYTE, holdsIso2022 } from '#shared/file-kinds/iso-2022';
import { formatBySignature, SIGNATURE_BYTES } from '#shared/file-kinds/signatures';
import { BLOCK_BYTES, type ByteSource } from '../../system/io/bytes';

/** The longest escape, with the character after it. */
export const OVERLAP_BYTES = 6;

type OddBytes = 'nul' | 'iso-2022';

export const formatOf = (source: ByteSource): string | null => formatBySignature(source.read(0, SIGNATURE_BYTES).toString('latin1'));

function oddBytesIn(block: Buffer): OddBytes | null {
  if (block.includes(0)) return 'nul';
  return block.includes(ESCAPE_BYTE) && holdsIso2022(block.toString('latin1')) ? 'iso-2022' : null;
}

/** The first sign in a file that its bytes are not the characters of ASCII that they seem. */
export function findOddBytes(source: ByteSource): OddBytes | null {
  for (let offset = 0; offset < source.size; offset += BLOCK_BYTES) {
    const odd = oddBytesIn(source.read(offset, BLOCK_BYTES + OVERLAP_BYTES));
    if (odd) return odd;
  }
  return null;
}

/**
 * Whether these bytes show that a file may be no plain text, which is told even if they hold no needle: there the text may be packed
 * or spelled otherwise. Every shortcut past `detectText` asks this first.
 */
export const mayNotBeText = (block: Buffer, isStart = true): boolean =>
  oddBytesIn(block) !== null || (isStart && formatBySignature(block.toString('latin1', 0, SIGNATURE_BYTES)) !== null);

/** For a file that `detectText` turned down. Completes "It is …". */
export const whatInsteadOfText = (source: ByteSource): string =>
  formatOf(source) ?? (findOddBytes(source) === 'iso-2022' ? 'in ISO-2022, an encoding that Rebatch does not read' : 'a binary file');
