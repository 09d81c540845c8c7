import type { BigIntStats, Stats } from 'node:fs';

/** FAT keeps times to two seconds, so a file younger than this can change again and keep its stamp. */
const STAMP_BLIND_MS = 2500;

/** Equal stamps mean that nothing wrote to a file in between. Null where that cannot be said. */
export function stampOf({ ino, size, mtimeMs, ctimeMs }: Stats | BigIntStats): string | null {
  if (Date.now() - Number(ctimeMs) < STAMP_BLIND_MS) return null;
  return [ino, size, mtimeMs, ctimeMs].map((value) => Math.floor(Number(value))).join(' ');
}
