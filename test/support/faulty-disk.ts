import { realDisk } from '../../electron/engine/system/io/disk';
import { seededRandom } from './random';

export const systemError = (code) => Object.assign(new Error(code), { code });

/** Real files, without the wait for each flush. */
export const quickDisk = { ...realDisk, flush: async () => undefined };

/** Calls `before(name, ...args)` ahead of each call, which may throw or change the disk. */
export function observedDisk(before, disk = quickDisk) {
  const observe =
    (name, call) =>
    (...args) => {
      before(name, ...args);
      return call(...args);
    };
  const entries = Object.entries(disk).map(([name, call]) => [name, observe(name, call)]);
  const observed = Object.fromEntries(entries);
  return { ...observed, flush: async (...args) => observed.flush(...args) };
}

/**
 * Fails call number `at`. As a `crash`, every later call fails too, which leaves the disk as a dead process would.
 * A write that fails has first written half its sectors.
 */
export function faultyDisk(kind, at, disk = quickDisk) {
  const state = { calls: 0, struck: false };
  const faulty = observedDisk((name, ...args) => {
    const call = state.calls++;
    if (call < at || (call > at && kind === 'error') || name === 'mayWrite') return;
    if (name === 'close') disk.close(args[0]);
    if (name === 'write' && call === at) disk.write(args[0], args[1].subarray(0, (args[1].length >> 10) << 9), args[2]);
    state.struck = true;
    throw systemError('EIO');
  }, disk);
  return { disk: faulty, state };
}

/** Every call finds its file busy at first, and gets through when it is made again. */
export function busyDisk(code, disk = quickDisk) {
  const state = { refused: 0 };
  const waiting = new Set();
  const busy = observedDisk((name, subject) => {
    if (name === 'close' || name === 'mayWrite' || waiting.delete(`${name} ${subject}`)) return;
    waiting.add(`${name} ${subject}`);
    state.refused++;
    throw systemError(code);
  }, disk);
  return { disk: busy, state };
}

/** Makes a batch treat `disk` as a slow volume. Each call takes a few turns to arrive and to return, so calls overtake each other. */
export function asSlowVolume(disk, lanes = 3) {
  const random = seededRandom(lanes);
  const state = { inFlight: 0, mostInFlight: 0 };
  const travel = async () => {
    for (let turns = Math.floor(random() * 12); turns > 0; turns--) await null;
  };
  const delayed =
    (call) =>
    async (...args) => {
      state.mostInFlight = Math.max(state.mostInFlight, ++state.inFlight);
      try {
        await travel();
        return await call(...args);
      } finally {
        await travel();
        state.inFlight--;
      }
    };
  const createAsyncDisk = () => Object.fromEntries(Object.entries(disk).map(([name, call]) => [name, delayed(call)]));
  return { callsInFlight: () => lanes, createAsyncDisk, state };
}

/** Treats every folder named `far` as another volume. */
export function withSecondVolume(disk) {
  const rename = (from, to) => {
    if (from.includes('/far/') !== to.includes('/far/')) throw systemError('EXDEV');
    disk.rename(from, to);
  };
  return { ...disk, rename };
}
