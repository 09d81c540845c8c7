import path from 'node:path';
import { displayVariableOf, lacksDisplay, startXvfb } from '../../build/display';
import { findRuntime } from '../../electron/cli/runtime';

/** Finds Electron before any test's clock runs. Where Linux has no display, it provides one for each worker. */
export default async function setUpDesktop({ workers }) {
  findRuntime(path.resolve(__dirname, '../..'));
  if (!lacksDisplay()) return;
  const stops = [];
  for (let worker = 0; worker < workers; worker++) stops.push(await startXvfb(displayVariableOf(worker)));
  return () => stops.forEach((stop) => stop());
}
