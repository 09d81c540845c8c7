import path from 'node:path';
import { startEngine } from './engine';
import { quickDisk } from './faulty-disk';
import { layTree, readTree, tempFolder } from './tree';

export const SAMPLES = path.resolve('test/samples');

/** Where a version's files lay when its data folder was written. */
export const frozenRoot = (version) => `/tmp/rebatch-v${version}`;

/** A journal holds full paths under a hash, so the disk is led to a copy of the files, and the journal stays as it is. */
export function startOnSample(version, files) {
  const [root, frozen] = [tempFolder(), frozenRoot(version)];
  const moved = (value) => (typeof value === 'string' && value.startsWith(frozen) ? root + value.slice(frozen.length) : value);
  const calls = Object.entries(quickDisk).map(([name, call]) => [name, (...args) => call(...args.map(moved))]);
  const home = layTree(tempFolder(), readTree(`${SAMPLES}/data-v${version}`));
  return startEngine(files, { root, home, disk: Object.fromEntries(calls) });
}
