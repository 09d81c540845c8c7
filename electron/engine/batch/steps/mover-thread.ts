/** The entry of a `SecondMover`'s thread. */
import { parentPort } from 'node:worker_threads';
import { ungroupMoves } from '#shared/plan/move';
import { systemCall } from '../../system/native/calls';
import { renameRange } from '../../system/io/rename-range';
import { STOP, TAKEN, type MoverJob } from './second-mover';

// Loaded and proved while the journal is still being written.
systemCall('renameInside');

parentPort?.on('message', ({ groups, cells }: MoverJob) => {
  const moves = ungroupMoves(groups);
  try {
    renameRange(moves, 0, moves.length, () => {
      Atomics.add(cells, TAKEN, 1);
      return Atomics.load(cells, STOP) === 0;
    });
  } catch {
    // The engine's own thread tries that move again, and deals with its fault.
  }
  parentPort?.postMessage(null);
});
