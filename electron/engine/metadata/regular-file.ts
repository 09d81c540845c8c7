import { fileSource, type ByteSource } from '../system/bytes';
import { realDisk } from '../system/disk';
import { fs } from '../system/fs';
import { native } from '../system/paths';

const { O_RDONLY, O_NONBLOCK = 0 } = fs.constants;

/** Follows links, since it only reads. Null for anything but a file: merely opening a pipe or a device can disturb it. */
export async function withRegularFile<Result>(path: string, use: (source: ByteSource) => Promise<Result>): Promise<Result | null> {
  if (!fs.statSync(native(path)).isFile()) return null;
  const fd = fs.openSync(native(path), O_RDONLY | O_NONBLOCK);
  try {
    const stats = fs.fstatSync(fd);
    return stats.isFile() ? await use(fileSource(realDisk, fd, stats.size)) : null;
  } finally {
    fs.closeSync(fd);
  }
}
