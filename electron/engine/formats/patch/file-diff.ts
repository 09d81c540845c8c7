import type { FileDiff } from '#shared/protocol/diff';
import type { ByteSource } from '../../system/io/bytes';
import { markLength, type Codec } from '../text/codec';
import type { Target } from '../text/target';
import { conversionDiff } from './conversion-diff';
import { diffPage, type DiffRequest } from './diff-layout';
import { PatchCursor } from './reader';

export interface DiffPaging {
  start: number;
  count: number;
  context: number;
}

const BEGINNING_BYTES = 400;

export function textDiff(
  file: { original: ByteSource; patch: ByteSource; codec: Codec; guessed: boolean; changeCount: number; target?: Target },
  paging: DiffPaging & Pick<DiffRequest, 'unticked' | 'waypoints'>,
): FileDiff {
  const { original, patch, codec, guessed, changeCount } = file;
  if (file.target) return conversionDiff(file, file.target, paging);
  const markBytes = markLength(original.read(0, 4), codec);
  const first = new PatchCursor(patch);
  // A rule that names the mark can change it.
  const changesMark = markBytes > 0 && first.next() && first.offset < markBytes;
  const page = diffPage({ ...paging, original, patch, codec, markBytes: changesMark ? 0 : markBytes, loneCrEndsLine: true });
  return { kind: 'text', encoding: codec.name, guessed, changeCount, ...page };
}

/** How the file begins that a patch makes from nothing. */
export function beginningOf(patch: ByteSource, codec: Codec): string {
  const cursor = new PatchCursor(patch);
  let bytes = Buffer.alloc(0);
  while (bytes.length < BEGINNING_BYTES && cursor.next()) {
    bytes = Buffer.concat([bytes, cursor.inserted.read(0, BEGINNING_BYTES)]);
  }
  return codec.decode(bytes.subarray(markLength(bytes, codec)));
}
