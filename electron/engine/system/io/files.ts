import { parentOf } from '#shared/plan/names';
import { BLOCK_BYTES, writeAll } from './bytes';
import type { Disk } from './disk';
import { errorCode, faultAt } from '../errors';
import { flushAll } from './flushes';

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
