import { Worker } from 'node:worker_threads';
import { HEARTBEAT_BYTES } from './heartbeat';

/** Unasked, each thread would reserve half a gigabyte for compiled code. */
const MEMORY = { maxOldGenerationSizeMb: 2048, codeRangeSizeMb: 64 };

export interface Thread {
  worker: Worker;
  heartbeatMemory: SharedArrayBuffer;
}

export function startThread(file: string): Thread {
  const heartbeatMemory = new SharedArrayBuffer(HEARTBEAT_BYTES);
  const worker = new Worker(file, { workerData: heartbeatMemory, resourceLimits: MEMORY });
  worker.unref();
  return { worker, heartbeatMemory };
}
