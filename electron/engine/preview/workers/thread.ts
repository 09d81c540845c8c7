import module from 'node:module';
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
  // A thread learns only through its environment where compiled code is kept.
  const compiledCode = (module as Partial<typeof module>).getCompileCacheDir?.();
  const env = compiledCode ? { ...process.env, NODE_COMPILE_CACHE: compiledCode } : undefined;
  const worker = new Worker(file, { workerData: heartbeatMemory, resourceLimits: MEMORY, env });
  worker.unref();
  return { worker, heartbeatMemory };
}
