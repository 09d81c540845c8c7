/** The entry of a `SecondMover`'s thread. */
import { parentPort } from 'node:worker_threads';
import { joinPath } from '#shared/plan/names';
import { realDisk } from '../system/disk';
import { renameSafely } from './moves';
import { STOP, TAKEN, type MoverJob } from './second-mover';

function take({ groups, cells }: MoverJob): void {
  for (const [fromFolder, toFolder, , fromNames, toNames] of groups) {
    for (const [index, name] of fromNames.entries()) {
      if (Atomics.load(cells, STOP) === 1) return;
      renameSafely(realDisk, joinPath(fromFolder, name), joinPath(toFolder, toNames[index] ?? ''));
      Atomics.add(cells, TAKEN, 1);
    }
  }
}

parentPort?.on('message', (job: MoverJob) => {
  try {
    take(job);
  } catch {
    // The engine's own thread tries that move again, and deals with its fault.
  }
  parentPort?.postMessage(null);
});
