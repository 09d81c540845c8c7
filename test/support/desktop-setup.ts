import path from 'node:path';
import { lacksDisplay, startXvfb } from '../../build/display';
import { findRuntime } from '../../electron/cli/runtime';

const displayOf = (worker) => `REBATCH_TEST_DISPLAY_${worker}`;

/** Finds Electron before any test's clock runs. Where Linux has no display, it provides one for each worker. */
export default async function setUpDesktop({ workers }) {
  findRuntime(path.resolve(__dirname, '../..'));
  if (!lacksDisplay()) return;
  const stops = [];
  for (let worker = 0; worker < workers; worker++) stops.push(await startXvfb(displayOf(worker)));
  return () => stops.forEach((stop) => stop());
}

export function useOwnDisplay() {
  const display = process.env[displayOf(process.env.TEST_PARALLEL_INDEX)];
  if (display) process.env.DISPLAY = display;
}
