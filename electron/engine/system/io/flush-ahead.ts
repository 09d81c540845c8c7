import { BLOCK_BYTES } from './bytes';
import type { AsyncDisk } from './async-disk';
import { flushAll } from './flushes';

const FLUSH_AFTER_BYTES = 16 * BLOCK_BYTES;

/**
 * Lets the disk work while a large file is still being written, so that the flush at its end has little left to do.
 * `write` tells how much it has written. No flush is under way when this ends, and one that failed fails this too.
 */
export async function flushingAhead(
  disk: AsyncDisk,
  path: string,
  write: (wrote: (bytes: number) => void) => Promise<void>,
): Promise<void> {
  let unflushed = 0;
  let flushing: Promise<void> | undefined;
  let isIdle = true;
  try {
    await write((bytes) => {
      if ((unflushed += bytes) < FLUSH_AFTER_BYTES || !isIdle) return;
      [unflushed, isIdle] = [0, false];
      flushing = flushAll(disk, [path], 'file').then(() => void (isIdle = true));
      flushing.catch(() => undefined);
    });
  } catch (error) {
    await flushing?.catch(() => undefined);
    throw error;
  }
  // The system reports a failed write to one flush only, so the last flush would not hear of it.
  await flushing;
}
