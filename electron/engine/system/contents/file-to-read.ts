import type { BigIntStats, Stats } from 'node:fs';
import { isLargeMedia, namesOnlyMedia } from '#shared/file-kinds/media';
import { baseName } from '#shared/plan/names';
import { fs } from '../fs';
import { fileSource, fillQuickly, type ByteSource } from '../io/bytes';
import { lookQuietly, realDisk } from '../io/disk';
import { fetchedAt, type Fetched } from './read-ahead';

/** The entry itself, even if it is a link. Undefined where nothing can be seen. */
export const lookAt = (path: string): Stats | undefined => fetchedAt(path)?.stats ?? lookQuietly(path);

/** Whether name and size show that a file holds no text, so that a search need not open it. */
export const isLargeMediaAt = (path: string, name = baseName(path)): boolean =>
  namesOnlyMedia(name) && isLargeMedia(name, lookAt(path)?.size ?? 0);

/** A file that the door lets through. What was read ahead comes from memory, and the file is opened only for the rest. */
export class FileToRead {
  private readonly fetched: Fetched | undefined;
  private opened: number | undefined;
  private knownStats: Stats | undefined;

  /** Throws if the file cannot be opened. */
  constructor(
    private readonly path: string,
    private readonly open = (): number => realDisk.open(path, 'read'),
  ) {
    const fetched = fetchedAt(this.path);
    if (fetched?.contents) [this.fetched, this.knownStats] = [fetched, fetched.stats];
    else this.opened = open();
  }

  /** Whether it lies on a slow volume, where a second read is worth some memory to avoid. */
  get wasReadAhead(): boolean {
    return this.fetched !== undefined;
  }

  get fd(): number {
    return (this.opened ??= this.open());
  }

  get stats(): Stats {
    return (this.knownStats ??= realDisk.stat(this.fd));
  }

  /** With inode numbers that are too large for a number. */
  exactStats(): BigIntStats {
    return this.fetched?.contents?.exactStats ?? fs.fstatSync(this.fd, { bigint: true });
  }

  /** All its bytes, without a call for its size. Null if they do not fit into `buffer`. */
  readWhole(buffer: Buffer): Buffer | null {
    const head = this.fetched?.contents?.head;
    if (head?.length === this.fetched?.stats.size && head) return head;
    const size = fillQuickly(realDisk, this.fd, buffer);
    return size < buffer.length ? buffer.subarray(0, size) : null;
  }

  /** `buffer` is read into, and nothing else may use it while the source does. */
  source(buffer?: Buffer): ByteSource {
    const { size } = this.stats;
    const contents = this.fetched?.contents;
    if (!contents) return fileSource(realDisk, this.fd, size, 0, buffer);
    const { head, tail } = contents;
    const tailStart = size - tail.length;
    let onDisk: ByteSource | undefined;
    return {
      size,
      read: (offset, length) => {
        if (Math.min(offset + length, size) <= head.length) return head.subarray(offset, offset + length);
        if (offset >= tailStart) return tail.subarray(offset - tailStart, offset - tailStart + length);
        return (onDisk ??= fileSource(realDisk, this.fd, size, 0, buffer)).read(offset, length);
      },
    };
  }

  close(): void {
    if (this.opened !== undefined) realDisk.close(this.opened);
    this.opened = undefined;
  }
}

/** For a reader that is done when it returns. */
export function withFileToRead<Result>(path: string, use: (file: FileToRead) => Result): Result {
  const file = new FileToRead(path);
  try {
    return use(file);
  } finally {
    file.close();
  }
}
