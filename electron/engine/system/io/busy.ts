import { setTimeout as sleep } from 'node:timers/promises';
import type { Disk } from './disk';
import { isBusy } from '../errors';

const WAITS_MS = [1, 10, 40, 150, 400, 900];
/** Once this many calls have failed through all their retries, the fault is lasting, and more retries could take hours. */
const MAX_GIVEN_UP = 3;

const block = (ms: number): void => void Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, ms);

/** A disk for one batch, on which each call that meets a busy file is tried again for a moment. */
export function withRetries(disk: Disk): Disk {
  let givenUp = 0;
  /** How long to wait before trying again. Throws the error where that is of no use. */
  const waitAfter = (error: unknown, failures: number): number => {
    if (!isBusy(error) || givenUp >= MAX_GIVEN_UP) throw error;
    const wait = WAITS_MS[failures];
    if (wait !== undefined) return wait;
    givenUp++;
    throw error;
  };
  const retrying =
    (call: (...args: unknown[]) => unknown) =>
    (...args: unknown[]): unknown => {
      for (let failures = 0; ; failures++) {
        try {
          return call(...args);
        } catch (error) {
          block(waitAfter(error, failures));
        }
      }
    };
  const calls = Object.entries(disk as unknown as Record<string, (...args: unknown[]) => unknown>);
  return {
    ...(Object.fromEntries(calls.map(([name, call]) => [name, retrying(call)])) as unknown as Disk),
    // Even a close that fails has freed the number, which may be another file's by now.
    close: (fd) => disk.close(fd),
    async flush(...args) {
      for (let failures = 0; ; failures++) {
        try {
          return await disk.flush(...args);
        } catch (error) {
          await sleep(waitAfter(error, failures));
        }
      }
    },
  };
}
