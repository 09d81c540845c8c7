/** How many calls to keep in flight on a volume. It is found by timing, since a volume's type says little about its speed. */
import { joinPath, parentOf } from '#shared/plan/names';
import { realDisk, type Disk } from '../io/disk';
import { POOL_THREADS } from '../thread-pool';

/** A local disk answers a trial in some hundredths of a millisecond, and a server in the next room in about one. */
const SLOW_TRIAL_MS = 0.5;
/** One quick answer shows a fast volume. A slow one may only mean a cold cache or a busy processor. */
const TRIALS = 3;
/** A laptop changes its network, and a device's number is given out again. */
const REMEMBER_MS = 60_000;

const timed = new Map<number, { calls: number; untilMs: number }>();

/** Two calls that change nothing and that a cache can seldom answer: for a name that was never asked for, and for the free space. */
function trialMs(disk: Disk, folder: string): number {
  const unknown = joinPath(folder, `.rebatch-${Math.random().toString(36).slice(2)}`);
  const startMs = performance.now();
  disk.look(unknown);
  disk.volume(folder);
  return performance.now() - startMs;
}

function isSlow(disk: Disk, folder: string): boolean {
  for (let trial = 0; trial < TRIALS; trial++) if (trialMs(disk, folder) < SLOW_TRIAL_MS) return false;
  return true;
}

/**
 * 1 on a fast volume, where plain calls in turn are quickest. The path need not exist yet. Each volume is timed once, but
 * finding a path's volume takes a call, so ask for a folder and not for each of its files.
 */
export function callsInFlight(path: string, disk: Disk = realDisk): number {
  try {
    const stats = disk.look(path);
    if (!stats) return parentOf(path) === path ? 1 : callsInFlight(parentOf(path), disk);
    const known = timed.get(stats.dev);
    if (known && known.untilMs > Date.now()) return known.calls;
    const calls = isSlow(disk, stats.isDirectory() ? path : parentOf(path)) ? POOL_THREADS : 1;
    timed.set(stats.dev, { calls, untilMs: Date.now() + REMEMBER_MS });
    return calls;
  } catch {
    return 1;
  }
}
