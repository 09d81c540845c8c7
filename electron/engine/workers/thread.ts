import { Worker } from 'node:worker_threads';
import { PULSE_BYTES } from './pulse';

/** Unasked, each thread would reserve half a gigabyte for compiled code. */
const MEMORY = { maxOldGenerationSizeMb: 2048, codeRangeSizeMb: 64 };

export interface Thread {
  worker: Worker;
  pulseMemory: SharedArrayBuffer;
}

export function startThread(file: string): Thread {
  const pulseMemory = new SharedArrayBuffer(PULSE_BYTES);
  const worker = new Worker(file, { workerData: pulseMemory, resourceLimits: MEMORY });
  worker.unref();
  return { worker, pulseMemory };
}
