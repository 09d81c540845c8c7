import { companionPaths } from '#shared/file-kinds/companions';
import { mediaKindOf } from '#shared/file-kinds/media';
import { isUnfinished, UNFINISHED } from '#shared/file-kinds/unfinished';
import { keepsCompanions, type Options } from '#shared/options';
import { Door } from '../../system/contents/door';
import { withFile } from '../../system/io/bytes';
import { lookQuietly, realDisk } from '../../system/io/disk';
import { errorCode } from '../../system/errors';
import { lastChangeMs } from '../../system/io/stamp';

/** How long a file must stay as it is before it counts as whole. */
export const SETTLE_MS = 2000;
/** Files that come within this time of each other go into one batch. */
const TOGETHER_MS = 1000;
/** The wait for a busy file doubles with each try, up to this. */
const MAX_RETRY_MS = 5 * 60_000;

/** A download that has not grown for this long is given up, and holds nothing back. */
const STALLED_MS = 10 * 60_000;

function isUnderWay(path: string): boolean {
  const stats = lookQuietly(path);
  return !!stats && Date.now() - lastChangeMs(stats) < STALLED_MS;
}

/** Windows keeps others out of a file while it copies it. A rule would find no date in it, or no text. */
function isLocked(path: string, door: Door): boolean {
  if (door.refusalAt(path)) return false;
  try {
    return withFile(realDisk, path, 'read', () => false);
  } catch (error) {
    return errorCode(error) === 'EBUSY';
  }
}

/** Files that have come, until they stop changing. */
export class Arrivals {
  private readonly files = new Map<string, { state: string; sinceMs: number }>();
  private readonly busy = new Map<string, { tries: number; untilMs: number }>();
  /** Photos, videos and sidecars that are still under a passing name. */
  private readonly downloads = new Set<string>();

  constructor(private readonly options: Pick<Options, 'companions' | 'sidecars'>) {}

  get size(): number {
    return this.files.size;
  }

  add(path: string): void {
    if (!isUnfinished(path)) this.files.set(path, { state: '', sinceMs: 0 });
    else if (mediaKindOf(path.replace(UNFINISHED, '')) !== null) this.downloads.add(path);
  }

  /** Takes back a file that was in use, for a later try. Gives the number of tries so far. */
  postpone(path: string): number {
    const tries = (this.busy.get(path)?.tries ?? 0) + 1;
    this.busy.set(path, { tries, untilMs: performance.now() + Math.min(MAX_RETRY_MS, SETTLE_MS * 2 ** tries) });
    this.add(path);
    return tries;
  }

  drop(isUnwanted: (path: string) => boolean): void {
    for (const path of this.files.keys()) if (isUnwanted(path)) this.files.delete(path);
  }

  /** Looks at each file again, and gives those that are whole. One that was busy comes alone, so that it holds up no other. */
  settled(): string[] {
    this.followDownloads();
    const nowMs = performance.now();
    const whole: string[] = [];
    const door = new Door();
    for (const path of this.busy.keys()) if (!this.files.has(path)) this.busy.delete(path);
    for (const [path, seen] of this.files) {
      const stats = lookQuietly(path);
      // The size alone would miss a program that makes room first and fills it afterwards.
      const state = `${stats?.size} ${stats?.mtimeMs} ${stats?.ctimeMs}`;
      if (!stats) this.files.delete(path);
      // Firefox holds the name with an empty file while it downloads beside it.
      else if (state !== seen.state || (stats.size === 0 && lookQuietly(`${path}.part`))) this.files.set(path, { state, sinceMs: nowMs });
      else if (nowMs - seen.sinceMs < SETTLE_MS || nowMs < (this.busy.get(path)?.untilMs ?? 0)) continue;
      else if (stats.isFile() && isLocked(path, door)) seen.sinceMs = nowMs;
      else whole.push(path);
    }
    const held = this.awaitingCompanions(new Set(whole));
    const ready = whole.filter((path) => !held.has(path));
    const fresh = ready.filter((path) => !this.busy.has(path));
    if (fresh.length === 0) return ready.slice(0, 1);
    return this.awaitsOthers(fresh, nowMs) ? [] : fresh;
  }

  /** It goes by the first of the files, so that a steady stream cannot hold them all back. */
  private awaitsOthers(ready: readonly string[], nowMs: number): boolean {
    const firstMs = ready.reduce((first, path) => Math.min(first, this.files.get(path)?.sinceMs ?? first), nowMs);
    return [...this.files].some(
      ([path, { sinceMs }]) => nowMs - sinceMs < SETTLE_MS && sinceMs - firstMs <= TOGETHER_MS && !this.busy.has(path),
    );
  }

  /** A photo is whole sooner than its film. In two batches they would get two numbers. */
  private awaitingCompanions(whole: ReadonlySet<string>): Set<string> {
    if (!keepsCompanions(this.options) || whole.size === 0) return new Set();
    const downloading = new Set([...this.downloads].filter(isUnderWay).map((path) => path.replace(UNFINISHED, '')));
    const waiting = [...new Set([...this.files.keys(), ...downloading])].filter((path) => !this.busy.has(path));
    const families = companionPaths(waiting, this.options.sidecars).map(({ paths }) => paths);
    return new Set(families.filter((family) => family.some((path) => !whole.has(path))).flat());
  }

  /** A download that has ended is an arrival at once, since the news of its new name may come a little later. */
  private followDownloads(): void {
    for (const path of this.downloads) {
      if (lookQuietly(path)) continue;
      this.downloads.delete(path);
      const finished = path.replace(UNFINISHED, '');
      if (lookQuietly(finished) && !this.files.has(finished)) this.add(finished);
    }
  }
}
