import { addTo } from '#shared/lists';
import type { Disk } from './disk';
import { errorCode, faultAt } from '../errors';

/** Flushes that wait together share the file system's own journal commits. So many keep up with a thread that writes small files. */
const PARALLEL_FLUSHES = 96;

const isGone = (error: unknown): boolean => ['ENOENT', 'ENOTDIR'].includes(errorCode(error));

/** Flushes each path as it is added, while the caller goes on. What is gone has nothing to flush. */
export class Flushes {
  private readonly queue: string[] = [];
  private readonly lanes = new Set<Promise<void>>();
  private readonly inCacheOf = new Map<number, string[]>();
  private failure: Error | undefined;

  constructor(
    private readonly disk: Disk,
    private readonly kind: 'file' | 'folder',
    private readonly areMany: boolean,
  ) {}

  add(path: string): void {
    this.queue.push(path);
    if (this.lanes.size < PARALLEL_FLUSHES) this.startLane();
  }

  /** No flush is still under way when this fails. */
  async finish(): Promise<void> {
    await this.whenIdle();
    if (this.failure) throw this.failure;
    for (const cached of this.inCacheOf.values()) await this.flushDevice(cached);
  }

  /** Drops what has not begun, and waits for the rest. */
  async giveUp(): Promise<void> {
    this.queue.length = 0;
    await this.whenIdle();
  }

  private async whenIdle(): Promise<void> {
    while (this.lanes.size > 0) await Promise.all(this.lanes);
  }

  private startLane(): void {
    const path = this.failure ? undefined : this.queue.pop();
    if (path === undefined) return;
    const lane = this.flush(path).then(() => {
      this.lanes.delete(lane);
      this.startLane();
    });
    this.lanes.add(lane);
  }

  private async flush(path: string): Promise<void> {
    try {
      const device = await this.disk.flush(path, this.kind, this.areMany);
      if (device !== undefined) addTo(this.inCacheOf, device, path);
    } catch (error) {
      if (!isGone(error)) this.failure ??= faultAt(path, error);
    }
  }

  /** A full flush of any one of these, which lie on one device, empties that device's cache. */
  private async flushDevice(paths: string[]): Promise<void> {
    for (const path of paths) {
      try {
        return void (await this.disk.flush(path, this.kind));
      } catch (error) {
        if (!isGone(error)) throw faultAt(path, error);
      }
    }
  }
}

export function flushAll(disk: Disk, paths: Iterable<string>, kind: 'file' | 'folder'): Promise<void> {
  const all = [...paths];
  const flushes = new Flushes(disk, kind, all.length > 1);
  for (const path of all) flushes.add(path);
  return flushes.finish();
}
