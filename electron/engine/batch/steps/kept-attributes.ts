import type { Stats } from 'node:fs';
import type { Move } from '#shared/plan/move';
import { isParkingName } from '#shared/plan/waves';
import type { Work } from './work';

/** FAT rounds a time to two seconds, and has none before 1980 in its own zone. */
const FAT_ROUNDING_MS = 2000;
const FAT_FIRST_DAY_END_MS = Date.UTC(1980, 0, 2);

export const isSameFatTime = (aMs: number, bMs: number): boolean =>
  Math.abs(aMs - bMs) <= FAT_ROUNDING_MS || Math.max(aMs, bMs) < FAT_FIRST_DAY_END_MS;

/** What a file is to have after a move: its own, unless it comes back from a volume that could not keep them. */
export function attributesAfter(work: Work, { from, to }: Move, stats: Stats): Pick<Stats, 'uid' | 'gid' | 'mode' | 'mtimeMs'> {
  const kept = work.keptAttributes.get(to);
  if (!kept || (kept.to !== from && !isParkingName(from))) return stats;
  return { ...kept, mtimeMs: isSameFatTime(stats.mtimeMs, kept.modifiedMs) ? kept.modifiedMs : stats.mtimeMs };
}
