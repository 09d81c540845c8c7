/**
 * The guide's jobs, with the built page in the system's Chromium and the built engine on the Node that runs the tests.
 * The preload and the main process have stand-ins here, so this says nothing of dialogs, menus or the app's own scheme.
 */
import { fork } from 'node:child_process';
import { once } from 'node:events';
import fs from 'node:fs';
import path from 'node:path';
import { chromium, test } from '@playwright/test';
import { CHANNELS } from '../../shared/protocol/wire';
import { doJob, JOBS } from '../e2e/pictures/jobs';
import { Rebatch } from '../e2e/window';
import { removeTempFolders } from '../support/tree';

const PAGE_FOLDER = path.resolve(__dirname, '../../dist/renderer');
/** The test answers every request itself, so nothing listens here. */
const ORIGIN = 'http://localhost';
const executablePath = process.env.PATH.split(path.delimiter)
  .flatMap((folder) => ['chromium', 'google-chrome'].map((name) => path.join(folder, name)))
  .find((file) => fs.existsSync(file));

const DESKTOP = {
  takePaths: () => [],
  lookAt: ({ paths }) => paths.map((one) => ({ path: one, isFolder: fs.statSync(one).isDirectory() })),
};

/** Runs in the page. A browser tells no path of a dropped file, and every job drops a folder that lies in `base`. */
function standInForPreload({ base, channel }) {
  window.rebatch = { platform: 'linux', call: window.askDesktop, listen() {}, pathOf: (file) => `${base}/${file.name}` };
  addEventListener('message', ({ data, ports: [port] }) => {
    if (data !== channel) return;
    port.onmessage = (event) => window.tellEngine(event.data);
    window.hearEngine = (message) => port.postMessage(message);
  });
}

async function openPage(browser, rebatch, engine) {
  const page = (rebatch.page = await browser.newPage({ viewport: { width: 1120, height: 680 } }));
  page.setDefaultTimeout(15_000);
  page.on('pageerror', (error) => rebatch.errors.push(error.stack));
  await page.route('**', (route) => route.fulfill({ path: PAGE_FOLDER + new URL(route.request().url()).pathname }));
  await page.exposeFunction('askDesktop', (method, params) => DESKTOP[method]?.(params) ?? null);
  await page.exposeFunction('tellEngine', (message) => void (engine.connected && engine.send(message)));
  // An answer may come after the page has closed.
  engine.on('message', (message) => page.evaluate((heard) => window.hearEngine?.(heard), message).catch(() => undefined));
  await page.addInitScript(standInForPreload, { base: rebatch.base, channel: CHANNELS.port });
  await page.goto(`${ORIGIN}/index.html`);
  await rebatch.button('History').waitFor();
}

test.skip(!executablePath, 'needs chromium');
test.afterAll(removeTempFolders);

for (const name of Object.keys(JOBS)) {
  test(`the job “${name}” works in today’s Chromium and Node`, async () => {
    const rebatch = new Rebatch();
    const env = { ...process.env, REBATCH_HOME: rebatch.home };
    const engine = fork(`${__dirname}/engine-host.mjs`, { env, execArgv: [], serialization: 'advanced' });
    const ended = once(engine, 'exit');
    const browser = await chromium.launch({ executablePath });
    try {
      await openPage(browser, rebatch, engine);
      await doJob(name, rebatch, rebatch.settled);
    } finally {
      await browser.close();
      if (engine.connected) engine.disconnect();
      await ended;
    }
  });
}
