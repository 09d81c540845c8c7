import { spawnSync } from 'node:child_process';
import { layTree } from '../support/tree';
import { startCall } from './launch';
import { expect, test } from './window';

test('a second start hands over its paths and ends', async ({ rebatch }) => {
  layTree(rebatch.root, { 'in/a.txt': '' });
  await rebatch.start();
  const { executablePath, args, env } = startCall(rebatch.home, ['--no-sandbox', 'in']);
  expect(spawnSync(executablePath, args, { env, cwd: rebatch.root }).status).toBe(0);
  await expect(rebatch.column('Name')).toHaveText(['a.txt']);
});

test('size, panes, columns, rules and recent folders are remembered', async ({ rebatch }) => {
  await rebatch.open({ a: '' });
  await rebatch.resize(1000, 640);
  await rebatch.replace('a', 'b');
  const widths = () =>
    Promise.all([rebatch.rule(1), rebatch.column('Name')].map(async (part) => Math.round((await part.boundingBox()).width / 4)));
  await expect.poll(() => rebatch.page.evaluate(() => innerWidth)).toBe(1000);
  const first = await widths();
  await rebatch.role('separator', 'Width of the side pane').press('ArrowRight');
  await rebatch.role('separator', 'Width of Name').press('ArrowRight');
  await rebatch.role('separator', 'Width of Name').press('ArrowRight');
  await expect.poll(async () => (await widths()).map((width, index) => width > first[index])).toEqual([true, true]);
  const widened = await widths();

  await rebatch.restart();
  await rebatch.button('files').click();
  await rebatch.button('Use the last rules').click();
  await expect(rebatch.column('New name')).toHaveText(['b']);
  expect(await rebatch.page.evaluate(() => innerWidth)).toBe(1000);
  await expect.poll(widths).toEqual(widened);
});

test('long work shows in the task bar, and is cleared from it', async ({ rebatch }) => {
  await rebatch.open({ a: '' });
  await rebatch.inMain(({ BrowserWindow }) => {
    BrowserWindow.getAllWindows()[0].setProgressBar = (value) => (globalThis.shown = value);
  });
  await rebatch.addRule('Script');
  await rebatch.box('Script').fill(':a;ba');
  await expect.poll(() => rebatch.inMain(() => globalThis.shown ?? -1)).toBeGreaterThanOrEqual(0);
  await rebatch.button('Stop').click();
  await expect.poll(() => rebatch.inMain(() => globalThis.shown)).toBe(-1);
});
