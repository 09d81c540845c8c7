import { setTimeout as sleep } from 'node:timers/promises';
import type { AsyncDisk } from './async-disk';
import type { Disk } from './disk';
import { isBusy } from '../errors';
import { block } from '../pace';

const WAITS_MS = [1, 10, 40, 150, 400, 900];
/** Once this many calls have failed through all their retries, the fault is lasting, and more retries could take hours. */
const MAX_GIVEN_UP = 3;

type Call = (...args: unknown[]) => unknown;
/** How long to wait before trying again. Throws the error where that is of no use. */
type Backoff = (error: unknown, failures: number) => number;

function newBackoff(): Backoff {
  let givenUp = 0;
  return (error, failures) => {
    if (!isBusy(error) || givenUp >= MAX_GIVEN_UP) throw error;
    const wait = WAITS_MS[failures];
    if (wait !== undefined) return wait;
    givenUp++;
    throw error;
  };
}

const retrying =
  (call: Call, waitAfter: Backoff): Call =>
  (...args) => {
    for (let failures = 0; ; failures++) {
      try {
        return call(...args);
      } catch (error) {
        block(waitAfter(error, failures));
      }
    }
  };

const retryingAsync =
  (call: Call, waitAfter: Backoff): Call =>
  async (...args) => {
    for (let failures = 0; ; failures++) {
      try {
        return await call(...args);
      } catch (error) {
        await sleep(waitAfter(error, failures));
      }
    }
  };

function wrapCalls<Calls extends AsyncDisk>(disk: Calls, isAsync: (name: string) => boolean): Calls {
  const waitAfter = newBackoff();
  const calls = Object.entries(disk as unknown as Record<string, Call>).map(([name, call]) => [
    name,
    // Even a close that fails has freed the number, which may be another file's by now.
    name === 'close' ? call : (isAsync(name) ? retryingAsync : retrying)(call, waitAfter),
  ]);
  return Object.fromEntries(calls) as Calls;
}

/** A disk for one batch, on which each call that meets a busy file is tried again for a moment. */
export const withRetries = (disk: Disk): Disk => wrapCalls(disk, (name) => name === 'flush');

export const withAsyncRetries = (disk: AsyncDisk): AsyncDisk => wrapCalls(disk, () => true);
