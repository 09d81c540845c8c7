import { addTo } from '#shared/lists';
import type { AsyncDisk } from './async-disk';
import { errorCode, faultAt } from '../errors';

/** Flushes that wait together share the file system's own journal commits. This many keep up with a thread that writes small files. */
const PARALLEL_FLUSHES = 96;

const isGone = (error: unknown): boolean => ['ENOENT', 'ENOTDIR'].includes(errorCode(error));

/** Flushes each path as it is added, while the caller goes on. What is gone has nothing to flush. */
export class Flushes {
  private readonly queue: string[] = [];
  private readonly running = new Set<Promise<void>>();
  private readonly cachedByDevice = new Map<number, string[]>();
  private failure: Error | undefined;

  constructor(
    private readonly disk: AsyncDisk,
    private readonly kind: 'file' | 'folder',
    private readonly areMany: boolean,
  ) {}

  add(path: string): void {
    this.queue.push(path);
    if (this.running.size < PARALLEL_FLUSHES) this.startNext();
  }

  /** No flush is still under way when this fails. */
  async finish(): Promise<void> {
    await this.whenIdle();
    if (this.failure) throw this.failure;
    for (const cached of this.cachedByDevice.values()) await this.flushDevice(cached);
  }

  /** Drops what has not begun, and waits for the rest. */
  async giveUp(): Promise<void> {
    this.queue.length = 0;
    await this.whenIdle();
  }

  private async whenIdle(): Promise<void> {
    while (this.running.size > 0) await Promise.all(this.running);
  }

  private startNext(): void {
    const path = this.failure ? undefined : this.queue.pop();
    if (path === undefined) return;
    const flush = this.flush(path).then(() => {
      this.running.delete(flush);
      this.startNext();
    });
    this.running.add(flush);
  }

  /** Flushes one path ahead of the queue. A failure is kept for `finish`. */
  async flush(path: string): Promise<void> {
    try {
      const device = await this.disk.flush(path, this.kind, this.areMany);
      if (device !== undefined) addTo(this.cachedByDevice, device, path);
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

export function flushAll(disk: AsyncDisk, paths: Iterable<string>, kind: 'file' | 'folder'): Promise<void> {
  const all = [...paths];
  const flushes = new Flushes(disk, kind, all.length > 1);
  for (const path of all) flushes.add(path);
  return flushes.finish();
}
