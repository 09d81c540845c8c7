import { fileSource, type ByteSource } from '../../system/io/bytes';
import { realDisk } from '../../system/io/disk';
import { fs } from '../../system/fs';
import { native } from '../../system/paths/paths';

const { O_RDONLY, O_NONBLOCK = 0 } = fs.constants;

const WINDOW_BYTES = 16 * 1024;

/** Headers are read a few bytes at a time, so each call to the system fetches what follows too. */
function withReadAhead(source: ByteSource): ByteSource {
  let start = 0;
  let window: Buffer = Buffer.alloc(0);
  return {
    size: source.size,
    read(offset, length) {
      if (offset < start || Math.min(offset + length, source.size) > start + window.length) {
        window = source.read(offset, Math.max(length, WINDOW_BYTES));
        start = offset;
      }
      return window.subarray(offset - start, offset - start + length);
    },
  };
}

export function isRegularFile(path: string): boolean {
  try {
    return fs.statSync(native(path)).isFile();
  } catch {
    return false;
  }
}

/** Follows links, since it only reads. Null for anything but a file: merely opening a pipe or a device can disturb it. */
export async function withRegularFile<Result>(path: string, use: (source: ByteSource) => Result | Promise<Result>): Promise<Result | null> {
  if (!isRegularFile(path)) return null;
  const fd = fs.openSync(native(path), O_RDONLY | O_NONBLOCK);
  try {
    const stats = fs.fstatSync(fd);
    return stats.isFile() ? await use(withReadAhead(fileSource(realDisk, fd, stats.size))) : null;
  } finally {
    fs.closeSync(fd);
  }
}
