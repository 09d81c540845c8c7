import type { BigIntStats, Stats } from 'node:fs';

/** FAT keeps times to two seconds, so a file younger than this can change again and keep its stamp. */
const STAMP_BLIND_MS = 2500;

/** When a file last changed. FAT on Windows keeps no change time, so the modified time counts too, unless it was set ahead. */
export function lastChangeMs(stats: Stats | BigIntStats): number {
  const [changedMs, modifiedMs] = [Number(stats.ctimeMs), Number(stats.mtimeMs)];
  return modifiedMs > Date.now() + STAMP_BLIND_MS ? changedMs : Math.max(changedMs, modifiedMs);
}

/** Equal stamps mean that nothing wrote to a file in between. Null where that cannot be said. */
export function stampOf(stats: Stats | BigIntStats): string | null {
  if (Date.now() - lastChangeMs(stats) < STAMP_BLIND_MS) return null;
  const { ino, size, mtimeMs, ctimeMs } = stats;
  return [ino, size, mtimeMs, ctimeMs].map((value) => Math.floor(Number(value))).join(' ');
}
