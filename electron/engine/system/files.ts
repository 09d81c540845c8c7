import { addTo } from '#shared/lists';
import { parentOf } from '#shared/plan/names';
import { BLOCK_BYTES, writeAll } from './bytes';
import type { Disk } from './disk';
import { errorCode, faultAt } from './errors';

/** Flushes that wait together share the file system's own journal commits. */
const PARALLEL_FLUSHES = 32;

/** A file that only its user can read, written through a buffer: a new one, or with `update` more at the end of one. */
export class PrivateFile {
  size = 0;
  private readonly fd: number;
  private readonly buffer = Buffer.allocUnsafe(BLOCK_BYTES / 4);
  private used = 0;

  constructor(
    private readonly disk: Disk,
    readonly path: string,
    mode: 'create' | 'update' = 'create',
  ) {
    if (mode === 'update') this.size = this.guarded(() => disk.look(path)?.size ?? 0);
    this.fd = this.guarded(() => disk.open(path, mode, 0o600));
  }

  append(bytes: Uint8Array): void {
    if (this.used + bytes.length > this.buffer.length) this.drain();
    if (bytes.length > this.buffer.length / 4 && this.used === 0) this.guarded(() => writeAll(this.disk, this.fd, bytes, this.size));
    else {
      this.buffer.set(bytes, this.used);
      this.used += bytes.length;
    }
    this.size += bytes.length;
  }

  /** Runs `fill`, and closes the file whatever happens. Gives the file's size. */
  async write(fill: (file: this) => void | Promise<void>): Promise<number> {
    try {
      await fill(this);
      this.drain();
    } finally {
      this.guarded(() => this.disk.close(this.fd));
    }
    return this.size;
  }

  private drain(): void {
    this.guarded(() => writeAll(this.disk, this.fd, this.buffer.subarray(0, this.used), this.size - this.used));
    this.used = 0;
  }

  private guarded<Result>(call: () => Result): Result {
    try {
      return call();
    } catch (error) {
      throw faultAt(this.path, error);
    }
  }
}

export const writePrivate = (disk: Disk, path: string, text: string): Promise<number> =>
  new PrivateFile(disk, path).write((file) => file.append(Buffer.from(text)));

const isGone = (error: unknown): boolean => ['ENOENT', 'ENOTDIR'].includes(errorCode(error));

/** A full flush of any one of these, which lie on one device, empties that device's cache. */
async function flushDevice(disk: Disk, paths: string[], kind: 'file' | 'folder'): Promise<void> {
  for (const path of paths) {
    try {
      return void (await disk.flush(path, kind));
    } catch (error) {
      if (!isGone(error)) throw faultAt(path, error);
    }
  }
}

/** What is gone has nothing to flush. No flush is still under way when this fails. */
export async function flushAll(disk: Disk, paths: Iterable<string>, kind: 'file' | 'folder'): Promise<void> {
  const queue = [...paths];
  const areMany = queue.length > 1;
  const inCacheOf = new Map<number, string[]>();
  let failure: Error | undefined;
  const lane = async (): Promise<void> => {
    for (let path = queue.pop(); path !== undefined && !failure; path = queue.pop()) {
      try {
        const device = await disk.flush(path, kind, areMany);
        if (device !== undefined) addTo(inCacheOf, device, path);
      } catch (error) {
        if (!isGone(error)) failure ??= faultAt(path, error);
      }
    }
  };
  await Promise.all(Array.from({ length: Math.min(PARALLEL_FLUSHES, queue.length) }, lane));
  if (failure) throw failure;
  for (const cached of inCacheOf.values()) await flushDevice(disk, cached, kind);
}

/** Makes a folder and those above it, for this user alone and for good. */
export async function makePrivateFolder(disk: Disk, path: string): Promise<void> {
  if (disk.look(path)) return;
  if (parentOf(path) !== path) await makePrivateFolder(disk, parentOf(path));
  try {
    disk.makeFolder(path, 0o700);
  } catch (error) {
    if (errorCode(error) !== 'EEXIST') throw faultAt(path, error);
  }
  await flushAll(disk, [parentOf(path)], 'folder');
  // Those further up may be new too, made by something that had no need to flush. Not all of them can be read.
  for (let above = parentOf(path); parentOf(above) !== above; above = parentOf(above)) {
    await disk.flush(parentOf(above), 'folder').catch(() => undefined);
  }
}
