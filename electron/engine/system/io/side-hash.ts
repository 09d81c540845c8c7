/** Hashing a large file takes as long as all else that is done with it, so a second thread does that meanwhile. */
import { createHash } from 'node:crypto';
import { once } from 'node:events';
import { availableParallelism } from 'node:os';
import { join } from 'node:path';
import { Worker } from 'node:worker_threads';
import { BLOCK_BYTES, HASH } from './bytes';

/** With less, the thread takes longer to start than it saves. */
const MIN_BYTES = 64 * BLOCK_BYTES;
const STALL_MS = 60_000;

export const SLOTS = 4;
/** Cells that the two threads share: how many blocks were sent and hashed, then the length in each slot. A length of 0 ends it. */
export const SENT = 0;
export const HASHED = 1;
export const LENGTHS = 2;
const DIGEST_BYTES = 32;

export interface HashMemory {
  cells: Int32Array;
  /** The slots, end to end. The digest comes back at the start. */
  ring: Uint8Array;
}

export interface RunningHash {
  update(bytes: Uint8Array): unknown;
  digest(encoding: 'base64'): string;
}

class ThreadedHash implements RunningHash {
  private sent = 0;
  private used = 0;

  constructor(private readonly memory: HashMemory) {}

  update(bytes: Uint8Array): void {
    for (let done = 0; done < bytes.length;) {
      const part = bytes.subarray(done, done + BLOCK_BYTES - this.used);
      this.memory.ring.set(part, (this.sent % SLOTS) * BLOCK_BYTES + this.used);
      done += part.length;
      if ((this.used += part.length) === BLOCK_BYTES) this.sendBlock();
    }
  }

  digest(encoding: 'base64'): string {
    if (this.used > 0) this.sendBlock();
    this.sendBlock();
    this.waitFor(this.sent);
    return Buffer.from(this.memory.ring.subarray(0, DIGEST_BYTES)).toString(encoding);
  }

  private sendBlock(): void {
    const { cells } = this.memory;
    Atomics.store(cells, LENGTHS + (this.sent % SLOTS), this.used);
    Atomics.store(cells, SENT, ++this.sent);
    Atomics.notify(cells, SENT);
    this.used = 0;
    this.waitFor(this.sent - SLOTS + 1);
  }

  private waitFor(blocks: number): void {
    const { cells } = this.memory;
    for (let hashed; (hashed = Atomics.load(cells, HASHED)) < blocks;) {
      if (Atomics.wait(cells, HASHED, hashed, STALL_MS) === 'timed-out') throw new Error('The thread that hashes it has stopped.');
    }
  }
}

/** Gives `use` a hash that suits `size` bytes. Where no thread can be started, it is an ordinary one. */
export async function withHash<Result>(size: number, use: (hash: RunningHash) => Result | Promise<Result>): Promise<Result> {
  if (size < MIN_BYTES || availableParallelism() < 2) return use(createHash(HASH));
  const memory: HashMemory = {
    cells: new Int32Array(new SharedArrayBuffer(4 * (LENGTHS + SLOTS))),
    ring: new Uint8Array(new SharedArrayBuffer(SLOTS * BLOCK_BYTES)),
  };
  const thread = new Worker(join(__dirname, 'hasher.js'), { workerData: memory, resourceLimits: { codeRangeSizeMb: 16 } });
  thread.on('error', () => undefined);
  const isReady = await once(thread, 'message').then(Boolean, () => false);
  try {
    return await use(isReady ? new ThreadedHash(memory) : createHash(HASH));
  } finally {
    void thread.terminate();
  }
}
