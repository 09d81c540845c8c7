import { spawn, spawnSync } from 'node:child_process';
import fs from 'node:fs';
import path from 'node:path';
import { chromium, expect } from '@playwright/test';
import { windowEnvironment } from '../../electron/cli/runtime';
import { drop } from '../e2e/launch';
import { workspace } from '../support/cli';
import { bill, scanned } from '../support/papers';
import { layTree, readTree, tempFolder } from '../support/tree';

export const ROOT = path.resolve(__dirname, '../..');
const DEBUG_FLAG = '--remote-debugging-port=0';

export const hasTools = (...names) => names.every((name) => spawnSync('sh', ['-c', `command -v ${name}`]).status === 0);

/** Returns the output, and shows all of it if the command fails. */
export function sh(line, options = {}) {
  const { status, stdout, stderr } = spawnSync(line, { shell: true, cwd: ROOT, encoding: 'utf8', maxBuffer: 2 ** 26, ...options });
  expect(status, `${line}\n${stdout}\n${stderr}`).toBe(0);
  return stdout;
}

/** A package's fuses shut out Node's inspector, so the test reaches its page through Chromium's own port. */
async function inWindow(readLog, use) {
  await expect.poll(readLog, { timeout: 60_000 }).toContain('DevTools listening on');
  const browser = await chromium.connectOverCDP(/ws:\/\/\S+/.exec(readLog())[0], { noDefaults: true });
  const [context] = browser.contexts();
  const page = context.pages()[0] ?? (await context.waitForEvent('page'));
  try {
    await use(page);
  } finally {
    const closed = new Promise((resolve) => browser.once('disconnected', resolve));
    void (await browser.newBrowserCDPSession()).send('Browser.close').catch(() => {});
    await closed;
  }
}

/** The memory maps of a process and its descendants, which name every library that they have loaded. */
function librariesUnder(pid) {
  const children = spawnSync('sh', ['-c', `cat /proc/${pid}/task/*/children`], { encoding: 'utf8' }).stdout.match(/\d+/g) ?? [];
  return spawnSync('cat', [`/proc/${pid}/maps`], { encoding: 'utf8', maxBuffer: 2 ** 26 }).stdout + children.map(librariesUnder).join('');
}

/** Drop, apply and undo in a packaged app, a PDF's text, and a look at its guide. */
export async function checkWindow(executable) {
  const before = { 'cat 1.txt': '1', 'in/cat.asar': '2' };
  const root = layTree(tempFolder(), before);
  const env = { ...windowEnvironment(), REBATCH_HOME: tempFolder() };
  const app = spawn(executable, [DEBUG_FLAG, '--no-sandbox'], { env, stdio: ['ignore', 'ignore', 'pipe'] });
  const ended = new Promise((resolve) => app.once('exit', resolve));
  let log = '';
  app.stderr.on('data', (data) => (log += data));
  try {
    await inWindow(
      () => log,
      async (page) => {
        await page.getByRole('button', { name: /Choose folder/i }).waitFor();
        await drop(page, [root]);
        await page.getByRole('textbox', { name: 'Find', exact: true }).fill('cat');
        await page.getByRole('textbox', { name: 'Replace with', exact: true }).fill('dog');
        await expect(page.getByText('dog 1.txt').first()).toBeVisible();
        await page.getByRole('button', { name: /^Apply 2/ }).click();
        await page.getByRole('button', { name: 'Confirm' }).click();
        await page.getByRole('button', { name: 'Undo', exact: true }).waitFor();
        expect(readTree(root)).toEqual({ 'dog 1.txt': '1', 'in/dog.asar': '2' });
        if (process.platform === 'linux')
          expect(librariesUnder(app.pid)).toContain(
            `${path.dirname(executable)}/resources/node_modules/@koromix/koffi-linux-${process.arch}/`,
          );
        await page.getByRole('button', { name: 'Undo', exact: true }).click();
        await expect(() => expect(readTree(root)).toEqual(before)).toPass({ timeout: 15_000 });
        // A drop on the Done screen begins a new job.
        await page.getByRole('button', { name: 'Redo', exact: true }).click();
        await page.getByRole('heading', { name: /^Done:/ }).waitFor();
        const bills = [4, 5, 6].map((day) => [`scan${day}.pdf`, bill('Harbour Water', '1', `${day} March 2031`)]);
        await drop(page, [layTree(tempFolder(), Object.fromEntries(bills))]);
        await page.getByRole('button', { name: 'Name them by what they say' }).click();
        await expect(page.getByText('2031-03-04 Harbour Water').first()).toBeVisible();
        // The menu is out of reach here, so this window stands in for the guide's.
        await page.goto('rebatch://guide/index.html');
        expect(await page.evaluate(() => document.images[0].naturalWidth)).toBeGreaterThan(0);
      },
    );
  } finally {
    app.kill('SIGKILL');
    await ended;
  }
}

/** The same in short, in words that every system's shell leaves alone. */
export function checkCommandBriefly(command) {
  const cwd = layTree(tempFolder(), { 'cat.txt': 'cat\n' });
  const run = (words) => sh(`"${command}" ${words}`, { cwd, env: { ...process.env, REBATCH_HOME: home } });
  const home = tempFolder();
  expect(run('--version --verbose')).not.toMatch(/: no$/m);
  run('replace cat dog . --in both --apply');
  expect(readTree(cwd)).toEqual({ 'dog.txt': 'dog\n' });
  run('undo');
  expect(readTree(cwd)).toEqual({ 'cat.txt': 'cat\n' });
}

/** PDFium and Tesseract read their files from inside the package. The script is a file, so that no shell sees it. */
export async function checkPapers(command, env = {}) {
  const [text, scan] = [bill('Harbour Water', '1', '4 March 2031'), await scanned(bill('Northern Power', '2', '17 May 2031'))];
  const cwd = layTree(tempFolder(), { 'date.sed': 's/^/${doc.date} /', 't/a.pdf': text, 't/b.pdf': scan });
  sh(`"${command}" rename -f date.sed t --ocr --apply`, { cwd, env: { ...process.env, ...env, REBATCH_HOME: tempFolder() } });
  expect(readTree(`${cwd}/t`)).toEqual({ '2031-03-04 a.pdf': text, '2031-05-17 b.pdf': scan });
}

/** An installed `rebatch` has its native parts, renames, edits, undoes and opens the window. The accent makes it load a library that it needs only now and then. */
export async function checkCommand(command, env = {}) {
  const before = { 'é.txt': 'red\n', 'x.asar': 'red\n' };
  const { runWith, tree, home } = workspace(before, {}, [command]);
  const run = (...args) => expect(runWith({ env }, ...args)).toMatchObject({ status: 0 });
  expect(runWith({ env }, '--version', '--verbose').stdout).toMatch(/^\S+\n(?:.*: yes\n){2,}ripgrep: \d.*\n$/);
  run('rename', 's/.*/${0|ascii|upper}/', 't', '--apply');
  run('edit', 's/red/blue/', 't', '--apply');
  expect(tree()).toEqual({ 'E.TXT': 'blue\n', 'X.ASAR': 'blue\n' });
  run('undo');
  run('undo');
  expect(tree()).toEqual(before);

  await checkPapers(command, env);

  expect(runWith({ env: { ...env, REBATCH_WINDOW_FLAGS: `${DEBUG_FLAG} --no-sandbox` } }, 'open', 't')).toMatchObject({ status: 0 });
  await inWindow(
    () => fs.readFileSync(`${home}/window.log`, 'utf8'),
    (page) => expect(page.getByText('é.txt').first()).toBeVisible(),
  );
}

/** What a package holds of the project: the bundles, and the licences of what is in them. */
export function checkShipped(files) {
  expect(files.filter((file) => !/^(dist\/|package\.json$|LICENSE$|README\.md$)/.test(file))).toEqual([]);
  expect(files.filter((file) => /\.(map|tsx?)$/.test(file))).toEqual([]);
  expect(files).toEqual(
    expect.arrayContaining([
      'LICENSE',
      'dist/licences.txt',
      'dist/cli.js',
      'dist/renderer/index.html',
      'dist/guide/index.html',
      'dist/guide/holiday.png',
    ]),
  );
}

export async function checkPackagedFolder(folder) {
  const [{ listPackage }, { getCurrentFuseWire, FuseV1Options, FuseState }] = await Promise.all([
    import('@electron/asar'),
    import('@electron/fuses'),
  ]);
  expect(fs.readdirSync(`${folder}/resources`)).toEqual(['app.asar', 'node_modules']);
  const entries = listPackage(`${folder}/resources/app.asar`, { isPack: false }).map((entry) => entry.slice(1));
  checkShipped(entries.filter((entry) => entry !== 'dist'));
  expect(await getCurrentFuseWire(`${folder}/rebatch-app`)).toMatchObject({
    [FuseV1Options.EnableNodeOptionsEnvironmentVariable]: FuseState.DISABLE,
    [FuseV1Options.EnableNodeCliInspectArguments]: FuseState.DISABLE,
    [FuseV1Options.OnlyLoadAppFromAsar]: FuseState.ENABLE,
  });
}
