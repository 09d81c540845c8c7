import { createHash } from 'node:crypto';
import type { Stats } from 'node:fs';
import { parentOf } from '#shared/plan/names';
import type { Problem } from '#shared/plan/notes';
import { sizeOfCopy, type Copy } from '#shared/plan/plan';
import { GONE } from '#shared/plan/problems';
import { patchedSource } from '../../formats/patch/reader';
import { BLOCK_BYTES, blocksOf, HASH, hashOf, type ByteSource, type StoredReader } from '../../system/io/bytes';
import type { Disk } from '../../system/io/disk';
import { Cancelled, problemOf } from '../../system/errors';
import { stampOf } from '../../system/io/stamp';
import { withOpen } from './contents';
import type { Work } from './work';

/** While the two files keep `stamp`, they need not be compared again. */
export type Comparison = { kind: 'same'; stamp: string | null } | { kind: 'no-copy' | 'copy-differs' | 'no-original' | 'original-differs' };

export const looksAsPlanned = (copy: Copy, stats: Stats): boolean =>
  stats.isFile() && stats.size === copy.originalSize && stats.mtimeMs === copy.modifiedMs;

export function stampOfPair(original: Stats, copy: Stats): string | null {
  const stamps = [stampOf(original), stampOf(copy)];
  return stamps.includes(null) ? null : `${stamps.join()} ${original.ino} ${copy.ino}`;
}

/** What the copy is to hold, given its open original. It must be read from front to back. */
export async function contentsOfCopy(work: Work, copy: Copy, fd: number): Promise<ByteSource> {
  const original = await work.preload(fd, copy.originalSize);
  return copy.edit ? patchedSource(original, work.stored.source(copy.edit.patch), copy.edit.patchedSize) : original;
}

async function hashOfFile(work: Work, fd: number, size: number): Promise<string> {
  const hash = createHash(HASH);
  for (const block of blocksOf(await work.preload(fd, size))) {
    hash.update(block);
    if (work.pace.due) await work.pace.rest();
  }
  return hash.digest('base64');
}

async function holdsBytes(work: Work, fd: number, expected: ByteSource): Promise<boolean> {
  for (let at = 0; at < expected.size; at += BLOCK_BYTES) {
    const block = await work.readBlock(fd, expected.size, at);
    if (!block.equals(expected.read(at, BLOCK_BYTES))) return false;
    work.progress.passBytes(block.length);
    if (work.pace.due) await work.pace.rest();
  }
  return true;
}

/** Whether the file at `path` is, byte for byte, what copying the original would give now. Only then may it be removed. */
export async function compareCopy(work: Work, copy: Copy, path = copy.path): Promise<Comparison> {
  const { io } = work;
  const found = await io.look(path);
  if (!found) return { kind: 'no-copy' };
  if (!found.isFile() || found.size !== sizeOfCopy(copy)) return { kind: 'copy-differs' };
  const original = await io.look(copy.original);
  // A link or a mount can lead the original's path to the copy itself.
  const isItself = original?.dev === found.dev && original.ino === found.ino && original.ctimeMs === found.ctimeMs && found.nlink <= 1;
  if (!original?.isFile() || isItself) return { kind: 'no-original' };
  if (original.size !== copy.originalSize) return { kind: 'original-differs' };
  const stamp = stampOfPair(original, found);
  return withOpen(work, copy.original, 'read', async (source): Promise<Comparison> => {
    if (copy.edit && (await hashOfFile(work, source, copy.originalSize)) !== copy.edit.originalHash) return { kind: 'original-differs' };
    if (await withOpen(work, path, 'read', async (fd) => holdsBytes(work, fd, await contentsOfCopy(work, copy, source))))
      return { kind: 'same', stamp };
    return { kind: copy.edit || looksAsPlanned(copy, original) ? 'copy-differs' : 'original-differs' };
  });
}

export function whyCopyStays(copy: Copy, { kind }: Exclude<Comparison, { kind: 'same' }>): Problem {
  switch (kind) {
    case 'no-copy':
      return GONE;
    case 'copy-differs':
      return { code: 'changed', message: 'It has been changed since, so it stays.' };
    case 'no-original':
      return { code: 'missing', message: `Its original, ${copy.original}, is not there, so this copy stays.` };
    case 'original-differs':
      return { code: 'changed', message: `Its original, ${copy.original}, is no longer as it was, so this copy stays.` };
  }
}

/** What keeps a copy from being made, or null. An edited copy's original is hashed when the copy is read back. */
export function problemWithOriginal(disk: Disk, stored: StoredReader, copy: Copy): Problem | null {
  const { original, edit } = copy;
  try {
    const stats = disk.look(original);
    if (!stats) return { code: 'missing', message: `Its original, ${original}, is not there.` };
    if (!looksAsPlanned(copy, stats)) return { code: 'changed', message: `Its original, ${original}, has been changed since.` };
    const isDamaged = edit && edit.patchHash !== '' && hashOf(blocksOf(stored.source(edit.patch))) !== edit.patchHash;
    return isDamaged ? { code: 'disk', message: 'The history’s record of its edits is damaged.' } : null;
  } catch (error) {
    return uncheckable(copy, error);
  }
}

/** What keeps a copy from being removed, or null. Notes the stamp of a pair that is the same. */
export async function problemWithRemoval(work: Work, copy: Copy, stamps: Map<string, string | null>): Promise<Problem | null> {
  try {
    const comparison = await compareCopy(work, copy);
    if (comparison.kind !== 'same') return whyCopyStays(copy, comparison);
    stamps.set(copy.path, comparison.stamp);
    return (await work.io.mayWrite(parentOf(copy.path))) ? null : { code: 'read-only', message: 'The folder is read-only.' };
  } catch (error) {
    if (error instanceof Cancelled) throw error;
    return uncheckable(copy, error);
  }
}

function uncheckable({ original }: Copy, error: unknown): Problem {
  const { code, message } = problemOf(error);
  return { code, message: `It cannot be checked against its original, ${original}. ${message}` };
}
