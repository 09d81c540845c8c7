import { layTree, tempFolder } from './tree';

/** Loaded ahead of the command line. It counts the changes to the disk, the system's own renames included. */
const SIGNALLER = `
const fs = require('node:fs');
let left = Number(process.env.SIGNAL_AT);
const counted = (call) => (...args) => {
  if (--left === 0) process.kill(process.pid, process.env.SIGNAL);
  // A batch looks for signals every few milliseconds, so it must last that long.
  if (left <= 0 && left > -20) Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, 20);
  return call(...args);
};
for (const name of ['writeSync', 'ftruncateSync', 'renameSync']) fs[name] = counted(fs[name]);
const { dlopen } = process;
process.dlopen = (module, ...args) => {
  dlopen(module, ...args);
  const koffi = module.exports;
  const bind = (library) => (prototype) => (prototype.includes('rename') ? counted(library.func(prototype)) : library.func(prototype));
  module.exports = Object.create(koffi, { load: { value: (name) => ({ func: bind(koffi.load(name)) }) } });
};`;

/** Options for `runWith`, by which the command line sends itself a signal at its nth change to the disk. */
export function signalAt(count, signal = 'SIGKILL') {
  const folder = layTree(tempFolder(), { 'signaller.cjs': SIGNALLER });
  return { env: { NODE_OPTIONS: `--require ${folder}/signaller.cjs`, SIGNAL_AT: String(count), SIGNAL: signal } };
}
