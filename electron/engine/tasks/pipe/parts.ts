/** Puts a stream into a scratch file, so that it is read exactly as any other file is. */
import { isUtf8 } from 'node:buffer';
import { writeAll } from '../../system/io/bytes';
import { realDisk } from '../../system/io/disk';
import { fs } from '../../system/fs';
import { removeOwn } from '../../system/remove-own';

const PART_BYTES = 32 * 1024 * 1024;
/** A writer that is silent for this long, as `tail -f` is, gets the results of what it has written. */
const PAUSE_MS = 50;
const MAX_HELD_BYTES = 1024 * 1024;
const LINE_FEED = 10;

function pauses(next: Promise<unknown>): Promise<boolean> {
  return new Promise((resolve) => {
    const timer = setTimeout(resolve, PAUSE_MS, true);
    const arrived = (): void => {
      clearTimeout(timer);
      resolve(false);
    };
    next.then(arrived, arrived);
  });
}

/**
 * Gives the path of the file each time that it holds the next part. With `byLines` a part may end after any line, for as long
 * as the stream is UTF-8; any other encoding can only be judged as a whole.
 */
export async function* partsOf(input: AsyncIterable<Buffer>, folder: string, byLines: boolean): AsyncGenerator<string> {
  const path = `${folder}/stdin`;
  fs.mkdirSync(folder, { recursive: true, mode: 0o700 });
  const fd = realDisk.open(path, 'create', 0o600);
  const chunks = input[Symbol.asyncIterator]();
  let [mayCut, size] = [byLines, 0];
  let rest: Buffer = Buffer.alloc(0);
  const append = (bytes: Buffer): void => {
    writeAll(realDisk, fd, bytes, size);
    size += bytes.length;
  };
  try {
    for (;;) {
      const next = chunks.next();
      if (mayCut && size > 0 && ((await pauses(next)) || size >= PART_BYTES)) {
        yield path;
        realDisk.truncate(fd, (size = 0));
      }
      const chunk = await next;
      if (chunk.done) break;
      const bytes = Buffer.concat([rest, chunk.value]);
      const lines = bytes.subarray(0, bytes.lastIndexOf(LINE_FEED) + 1);
      mayCut &&= isUtf8(lines) && !lines.includes(0) && bytes.length - lines.length < MAX_HELD_BYTES;
      append(mayCut ? lines : bytes);
      rest = bytes.subarray(mayCut ? lines.length : bytes.length);
    }
    append(rest);
    yield path;
  } finally {
    realDisk.close(fd);
    removeOwn(path);
  }
}
