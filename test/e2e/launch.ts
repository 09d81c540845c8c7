import path from 'node:path';
import { _electron } from '@playwright/test';
import { findRuntime, windowEnvironment } from '../../electron/cli/runtime';

const ROOT = path.resolve(__dirname, '../..');

/** What starts the built app with its data in `home`. */
export const startCall = (home, args, root = ROOT) => ({
  executablePath: findRuntime(ROOT, () => {}).executable,
  args: [root, ...args],
  env: { ...windowEnvironment(), REBATCH_HOME: home },
});

export async function launch(home, args = [], root = ROOT) {
  // Playwright would impose a light theme.
  const app = await _electron.launch({ ...startCall(home, args, root), colorScheme: null });
  return { app, page: await app.firstWindow() };
}

/** Runs a function in the main process, with the `electron` module and a value. Playwright hands over the module from Electron 32 on, and `process.mainModule` is there until 27. */
export const inMain = (app, run, value) =>
  app.evaluate(new Function('electron', 'value', `return (${run})(process.mainModule?.require('electron') ?? electron, value)`), value);

export async function quit(app) {
  const closed = app.waitForEvent('close', { timeout: 60_000 });
  await inMain(app, (electron) => void setTimeout(() => electron.app.quit()));
  await closed;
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
