import type { Stats } from 'node:fs';
import { blocksOf, hashOf, type ByteSource } from '../../system/io/bytes';
import { stampOf } from '../../system/io/stamp';

/** A larger file is taken on its size alone here, to show its diff at once. Apply checks every byte. */
const MAX_HASHED_BYTES = 32 * 1024 * 1024;
/** Scrolling asks for many pages of one file. From this size on it is hashed again only once it has been touched. */
const MIN_TRUSTED_BYTES = 256 * 1024;

interface Previewed {
  originalSize: number;
  originalHash: string;
  stamp?: string | null;
}

const stamps = new WeakMap<Previewed, string>();

/** Whether a file still has the bytes that the rules saw. */
export function isAsPreviewed(file: Previewed, bytes: ByteSource, stats: Stats): boolean {
  if (bytes.size !== file.originalSize) return false;
  const stamp = stampOf(stats);
  if (bytes.size > MAX_HASHED_BYTES || (stamp !== null && [file.stamp, stamps.get(file)].includes(stamp))) return true;
  if (hashOf(blocksOf(bytes)) !== file.originalHash) return false;
  if (stamp !== null && bytes.size >= MIN_TRUSTED_BYTES) stamps.set(file, stamp);
  return true;
}
