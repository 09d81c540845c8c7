import { FileToRead, lookAt } from '../../system/contents/file-to-read';
import type { ByteSource } from '../../system/io/bytes';
import { fs } from '../../system/fs';
import { native } from '../../system/paths/paths';

const { O_RDONLY, O_NONBLOCK = 0 } = fs.constants;

const WINDOW_BYTES = 16 * 1024;
/** New memory for each of many files would keep the garbage collector busy. */
const spareWindows: Buffer[] = [];

/** Headers are read a few bytes at a time, so each call to the system fetches what follows too. */
function buffered(source: ByteSource): ByteSource {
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
    const stats = lookAt(path);
    return (stats?.isSymbolicLink() ? fs.statSync(native(path)) : stats)?.isFile() ?? false;
  } catch {
    return false;
  }
}

/**
 * Follows links, since it only reads. Null for anything but a file: merely opening a pipe or a device can disturb it.
 * Bytes that are to outlast `use` must be copied.
 */
export async function withRegularFile<Result>(path: string, use: (source: ByteSource) => Result | Promise<Result>): Promise<Result | null> {
  if (!isRegularFile(path)) return null;
  const file = new FileToRead(path, () => fs.openSync(native(path), O_RDONLY | O_NONBLOCK));
  const window = spareWindows.pop() ?? Buffer.allocUnsafeSlow(WINDOW_BYTES);
  try {
    return file.stats.isFile() ? await use(buffered(file.source(window))) : null;
  } finally {
    spareWindows.push(window);
    file.close();
  }
}
