import { createHash } from 'node:crypto';
import { parentPort, workerData } from 'node:worker_threads';
import { BLOCK_BYTES, HASH } from './bytes';
import { SENT, HASHED, LENGTHS, SLOTS, type HashMemory } from './side-hash';

const { cells, ring } = workerData as HashMemory;
const hash = createHash(HASH);
parentPort?.postMessage('ready');

for (let block = 0, length = 1; length > 0; block++) {
  while (Atomics.load(cells, SENT) === block) Atomics.wait(cells, SENT, block);
  const start = (block % SLOTS) * BLOCK_BYTES;
  length = Atomics.load(cells, LENGTHS + (block % SLOTS));
  if (length > 0) hash.update(ring.subarray(start, start + length));
  else ring.set(hash.digest());
  Atomics.store(cells, HASHED, block + 1);
  Atomics.notify(cells, HASHED);
}
