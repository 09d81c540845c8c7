import type { WorkerPool } from '../workers/pool';
import { Runaway, type RuleWorker } from '../workers/rule-worker';

export const TOO_SLOW = 'It takes too long to parse.';

export interface Search {
  pool: WorkerPool;
  /** How many of its workers to use. */
  lanes: number;
  signal: AbortSignal;
  /** It gives up on more files than this. */
  maxFiles: number;
}

interface FileSearch<File> {
  filesPerTask: number;
  prepare?(worker: RuleWorker): void;
  read(files: File[], worker: RuleWorker): Promise<void>;
  onTooSlow(file: File): void;
}

/** Shares the files out among the workers, and empties the list. One that hangs its worker is dropped, and the others are read again. */
export async function searchFiles<File>(unread: File[], { pool, lanes, signal }: Search, task: FileSearch<File>): Promise<void> {
  const readSome = async (files: File[], worker: RuleWorker): Promise<void> => {
    try {
      await task.read(files, worker);
    } catch (error) {
      if (!(error instanceof Runaway)) throw error;
      for (const file of files.splice(error.file, 1)) task.onTooSlow(file);
      await readSome(files, worker);
    }
  };
  const lane = (): Promise<void> =>
    pool.borrow(signal, async (worker) => {
      task.prepare?.(worker);
      while (unread.length > 0 && !signal.aborted) await readSome(unread.splice(-task.filesPerTask), worker);
    });
  await Promise.all(Array.from({ length: Math.min(lanes, Math.ceil(unread.length / task.filesPerTask)) }, lane));
}
