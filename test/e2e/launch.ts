import path from 'node:path';
import { _electron } from '@playwright/test';
import { findRuntime, windowEnvironment } from '../../electron/cli/runtime';

const ROOT = path.resolve(__dirname, '../..');

/** Starts the built app with its data in `home`. */
export async function launch(home, args = []) {
  const app = await _electron.launch({
    executablePath: findRuntime(ROOT, () => {}).executable,
    args: [ROOT, ...args],
    env: { ...windowEnvironment(), REBATCH_HOME: home },
  });
  return { app, page: await app.firstWindow() };
}

/** A true drop, as from a file manager: a `File` made in the page would have no path. */
export async function drop(page, paths) {
  const session = await page.context().newCDPSession(page);
  const { x, y } = await page.evaluate(() => ({ x: innerWidth / 2, y: innerHeight / 2 }));
  for (const type of ['dragEnter', 'dragOver', 'drop']) {
    await session.send('Input.dispatchDragEvent', { type, x, y, data: { items: [], files: paths, dragOperationsMask: 1 } });
  }
  await session.detach();
}
