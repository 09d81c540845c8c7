import { dirname, join } from 'node:path';
import type { EngineApi, EngineEvent } from '../../shared/protocol';
import { Batches } from './apply/batches';
import { BatchDesk } from './apply/handlers';
import { historyHandlers } from './history/handlers';
import { createJobs, type JobsApi } from './jobs';
import { createLibrary } from './library';
import { previewHandlers } from './preview/handlers';
import { LiveSession } from './preview/live-session';
import type { Services } from './services';
import { realDisk, type Disk } from './system/disk';
import { fs } from './system/fs';
import { fullPath } from './system/paths';
import { newProcessMark, sweepMarks } from './system/process-mark';
import { WorkerPool } from './workers/pool';
import type { Thread } from './workers/thread';

export interface EngineOptions {
  /** The data folder. */
  home: string;
  emit: (event: EngineEvent) => void;
  /** Keep the preview current as files change, outside or by a batch. */
  watchSources: boolean;
  workerFile?: string;
  /** A worker that was started ahead of the engine. */
  spareThread?: Thread;
  disk?: Disk;
}

export type Engine = EngineApi &
  JobsApi & {
    /** Lets a running batch finish, and answers when nothing is left running. */
    close: () => Promise<void>;
  };

/** Scratch files only take up room, so failing to remove them stops nothing. */
function tidy(remove: () => unknown): void {
  try {
    remove();
  } catch {
    // The next start tries again.
  }
}

export function createEngine({ emit, watchSources, disk = realDisk, ...options }: EngineOptions): Engine {
  const home = fullPath(options.home);
  const pool = new WorkerPool(options.workerFile ?? join(__dirname, 'worker.js'), options.spareThread);
  // Another thread cannot share a disk that stands in for the real one.
  const moverFile = disk === realDisk ? join(dirname(pool.workerFile), 'mover.js') : undefined;
  const batches = new Batches(disk, home, () => emit({ kind: 'history' }), moverFile);
  const services: Services = { home, scratchFolder: `${home}/scratch/${newProcessMark()}`, pool, batches, emit };
  const live = new LiveSession(services, emit, watchSources);
  const desk = new BatchDesk(batches, live, { disk, home, emit });
  const jobs = createJobs(services);
  tidy(() => sweepMarks(`${home}/scratch`));

  return {
    ...createLibrary(home),
    ...previewHandlers(live, desk.whenIdle),
    ...desk.api,
    ...jobs.api,
    ...historyHandlers({
      read: () => batches.read(),
      change: (change) => desk.supervise((supervision) => batches.changeHistory(change, supervision)),
    }),
    async cancel() {
      if (desk.cancel()) return null;
      live.session.cancel();
      await jobs.cancel();
      return null;
    },
    async close() {
      await jobs.close();
      await desk.whenIdle();
      await live.close();
      await pool.close();
      tidy(() => fs.rmSync(services.scratchFolder, { recursive: true, force: true }));
    },
  };
}
