/** How much room V8 keeps for young objects. Left alone it grows to nearly 200 MB a thread, and fresh memory is slow to get. */
import module from 'node:module';
import { setFlagsFromString } from 'node:v8';

/** A later V8 may lack the flag, and would complain of it on standard error. */
const LAST_KNOWN_V8 = 13;

function setFlag(flag: string): void {
  // V8 takes no compiled code that was saved under other flags.
  (module as Partial<typeof module>).flushCompileCache?.();
  setFlagsFromString(flag);
}

/** The workers of a long extraction are no faster for more. */
export const limitYoungObjects = (): void => setFlag('--max-semi-space-size=16');

/** Nearly all that a batch of names makes stays alive, so more room only means more to copy. */
export function expectLastingObjects(): void {
  if (parseInt(process.versions.v8) <= LAST_KNOWN_V8) setFlag('--semi-space-growth-factor=1');
}
