import type { Stats } from 'node:fs';
import { realDisk } from '../system/disk';

/** How long a file must stay as it is before it counts as whole. */
export const SETTLE_MS = 2000;

/** What browsers and sync programs call a file that they are still writing. */
const UNFINISHED = /\.(?:crdownload|download|opdownload|part|partial|filepart|tmp|!qb)$/i;

/** Undefined where nothing can be seen under that name. */
export function lookAt(path: string): Stats | undefined {
  try {
    return realDisk.look(path);
  } catch {
    return undefined;
  }
}

/** Files that have come, until they stop changing. */
export class Arrivals {
  private readonly files = new Map<string, { state: string; sinceMs: number }>();

  get size(): number {
    return this.files.size;
  }

  add(path: string): void {
    if (!UNFINISHED.test(path)) this.files.set(path, { state: '', sinceMs: 0 });
  }

  drop(isUnwanted: (path: string) => boolean): void {
    for (const path of this.files.keys()) if (isUnwanted(path)) this.files.delete(path);
  }

  /** Looks at each file again, and gives those that are whole. */
  settled(): string[] {
    const nowMs = performance.now();
    const whole: string[] = [];
    for (const [path, seen] of this.files) {
      const stats = lookAt(path);
      // The size alone would miss a program that makes room first and fills it afterwards.
      const state = `${stats?.size} ${stats?.mtimeMs} ${stats?.ctimeMs}`;
      if (!stats) this.files.delete(path);
      // Firefox holds the name with an empty file while it downloads beside it.
      else if (state !== seen.state || (stats.size === 0 && lookAt(`${path}.part`))) this.files.set(path, { state, sinceMs: nowMs });
      else if (nowMs - seen.sinceMs >= SETTLE_MS) whole.push(path);
    }
    return whole;
  }
}
