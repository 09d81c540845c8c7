import path from 'node:path';
import { lacksDisplay, startXvfb } from '../../build/display';
import { findRuntime } from '../../electron/cli/runtime';

/** Finds Electron before any test's clock runs, and provides a display where Linux has none. */
export default async function setUpDesktop() {
  findRuntime(path.resolve(__dirname, '../..'));
  return lacksDisplay() ? startXvfb() : undefined;
}
