/** How much room V8 keeps for young objects. Left alone it grows to nearly 200 MB a thread, and fresh memory is slow to get. */
import { setFlagsFromString } from 'node:v8';

/** A later V8 may lack the flag, and would complain of it on standard error. */
const LAST_KNOWN_V8 = 13;
/** By then the threads have started, which takes longer once a flag has changed. */
const MANY_FILES = 5000;

let isFitted = false;

/** Nearly all that is made for a long list of files stays alive, so more room only means more to copy. */
export function fitHeapTo(files: number): void {
  if (isFitted || files < MANY_FILES || parseInt(process.versions.v8) > LAST_KNOWN_V8) return;
  isFitted = true;
  setFlagsFromString('--semi-space-growth-factor=1');
}
