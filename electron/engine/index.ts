import { dirname, join } from 'node:path';
import type { EngineApi, EngineEvent } from '#shared/protocol/index';
import type { Recipe } from '#shared/recipe';
import { Batches } from './batch/batches';
import { BatchService } from './batch/handlers';
import { exampleHandlers } from './tasks/example/handlers';
import { ExtractService } from './tasks/extract/handlers';
import { historyHandlers } from './batch/history/handlers';
import { changedJustNow } from './batch/history/recent-changes';
import { createLibrary } from './tasks/library';
import { adviceHandlers } from './preview/queries/advice';
import { filterStream, type Pipe } from './tasks/pipe/filter';
import { paperHandlers } from './preview/queries/first-page';
import { previewHandlers } from './preview/queries/handlers';
import { LiveSession } from './preview/live-session';
import { sheetHandlers } from './preview/queries/sheet';
import { mediaHandlers } from './preview/queries/shots';
import type { Services } from './tasks/services';
import { createAsyncDisk } from './system/io/async-disk';
import { callsInFlight } from './system/volumes/latency';
import { realDisk, type Disk } from './system/io/disk';
import { fullPath } from './system/paths/paths';
import { newProcessMark, sweepMarks } from './system/native/process-mark';
import { tableHandlers } from './formats/tables/handlers';
import { USUAL_RIPGREP, type RipgrepSetup } from './formats/text/ripgrep';
import { WatchService } from './tasks/watch/handlers';
import { WorkerPool } from './preview/workers/pool';
import type { Thread } from './preview/workers/thread';
import { removeOwn } from './system/remove-own';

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
  ripgrep?: RipgrepSetup;
}

export type Engine = EngineApi & {
  /** For a client in the engine's own process: every result, no faster than it is taken. */
  streamExtract: ExtractService['stream'];
  /** Likewise: runs content rules on a stream. False after a problem. */
  filterStream: (recipe: Recipe, pipe: Pipe) => Promise<boolean>;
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

export function createEngine({ emit, watchSources, disk = realDisk, ripgrep = USUAL_RIPGREP, ...options }: EngineOptions): Engine {
  const home = fullPath(options.home);
  const pool = new WorkerPool(options.workerFile ?? join(__dirname, 'worker.js'), options.spareThread);
  const moverFile = join(dirname(pool.workerFile), 'mover.js');
  // Other threads cannot share a disk that stands in for the real one.
  const concurrency = disk === realDisk ? { callsInFlight, createAsyncDisk, moverFile } : undefined;
  const batches = new Batches(disk, home, () => emit({ kind: 'history' }), concurrency);
  const services: Services = {
    home,
    scratchFolder: `${home}/scratch/${newProcessMark()}`,
    pool,
    ripgrep,
    changedJustNow: (rules) => changedJustNow(home, rules),
    batches,
    emit,
  };
  const live = new LiveSession(services, emit, watchSources);
  const batchService = new BatchService(batches, live, { disk, home, emit });
  const extracts = new ExtractService(services);
  const watches = new WatchService(services);
  tidy(() => sweepMarks(`${home}/scratch`));

  return {
    ...createLibrary(home),
    ...previewHandlers(live, batchService.whenIdle),
    ...sheetHandlers(live.session),
    ...adviceHandlers(live.session),
    ...mediaHandlers(live.session),
    ...paperHandlers(live.session),
    ...batchService.api,
    ...tableHandlers,
    ...exampleHandlers(live.session, pool),
    ...extracts.api,
    streamExtract: (request, output) => extracts.stream(request, output),
    filterStream: (recipe, pipe) => filterStream(recipe, pipe, services),
    ...watches.api,
    ...historyHandlers({
      read: () => batches.read(),
      change: (change) => batchService.supervise((supervision) => batches.changeHistory(change, supervision)),
    }),
    async cancel() {
      if (batchService.cancel()) return null;
      live.session.cancel();
      await extracts.cancel();
      return null;
    },
    async close() {
      await Promise.all([extracts.cancel(), watches.close()]);
      await batchService.whenIdle();
      live.close();
      await pool.close();
      tidy(() => removeOwn(services.scratchFolder));
    },
  };
}
