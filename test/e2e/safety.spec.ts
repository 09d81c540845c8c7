import fs from 'node:fs';
import { numberedFiles } from '../support/cli';
import { layTree } from '../support/tree';
import { expect, test } from './window';

const MANY = 6000;
const manyFiles = (word) =>
  numberedFiles(
    MANY,
    (number) => `${word} ${number}.txt`,
    (number) => `${word} ${number}\n`,
  );

const enginePid = (rebatch) =>
  rebatch.inMain(({ app }) => app.getAppMetrics().find(({ name, serviceName }) => [name, serviceName].includes('Rebatch engine')).pid);

/** Confirms a large batch, and calls `act` as soon as its first file has changed. */
async function duringBatch(rebatch, act) {
  await rebatch.open(manyFiles('old'));
  await rebatch.replace('old', 'new', 'Both');
  const pid = await enginePid(rebatch);
  await rebatch.applyButton().click();
  const acted = new Promise((resolve) => {
    const watcher = fs.watch(rebatch.root, () => {
      watcher.close();
      resolve(act(pid));
    });
  });
  await rebatch.button('Confirm').click({ noWaitAfter: true });
  await acted;
}

test('the window outlives an engine killed in a batch, and every file is restored', async ({ rebatch }) => {
  await duringBatch(rebatch, (pid) => process.kill(pid, 'SIGKILL'));
  await expect(rebatch.role('dialog', 'A batch was interrupted')).toContainText('Restored its 6,000 files');
  expect(rebatch.tree()).toEqual(manyFiles('old'));
  await rebatch.button('Close').click();
  await expect(rebatch.notice()).toContainText('The engine stopped');
  await rebatch.apply();
  expect(rebatch.tree()).toEqual(manyFiles('new'));
});

test('closing the window lets a running batch end', async ({ rebatch }) => {
  await duringBatch(rebatch, () => rebatch.quit());
  expect(rebatch.tree()).toEqual(manyFiles('new'));
  await rebatch.start();
  await rebatch.button('History').click();
  await expect(rebatch.button('Undo')).toBeVisible();
});

test('Cancel puts every file back', async ({ rebatch }) => {
  test.skip(process.platform === 'win32', 'it holds the engine with a signal');
  // The engine stands still until the button is pressed, however slow the test is.
  await duringBatch(rebatch, async (pid) => {
    process.kill(pid, 'SIGSTOP');
    await expect(rebatch.role('progressbar', 'Progress', rebatch.dialog())).toBeVisible();
    await rebatch.button('Cancel').click();
    process.kill(pid, 'SIGCONT');
  });
  await expect(rebatch.role('dialog', 'The batch was not carried out')).toContainText(/cancel/i);
  expect(rebatch.tree()).toEqual(manyFiles('old'));
});

test('Confirm pressed twice runs once', async ({ rebatch }) => {
  await rebatch.open({ 'a.txt': '' });
  await rebatch.replace('a', 'aa');
  await rebatch.applyButton().click();
  await rebatch.button('Confirm').evaluate((button) => [button.click(), button.click()]);
  await expect(rebatch.done()).toHaveText('Done: 1 rename');
  expect(rebatch.tree()).toEqual({ 'aa.txt': '' });
});

test('a file that changed unseen since the preview is not written', async ({ rebatch }) => {
  await rebatch.open({ 'a.txt': 'red 1', 'b.txt': 'red 2' });
  // A write through a link from outside the folder reaches no watcher of the folder.
  fs.linkSync(`${rebatch.root}/b.txt`, `${rebatch.base}/link`);
  await rebatch.replace('red', 'tan', 'Contents');
  await rebatch.applyButton().click();
  await expect(rebatch.button('Confirm')).toBeVisible();
  fs.writeFileSync(`${rebatch.base}/link`, 'red 3');
  await rebatch.button('Confirm').dispatchEvent('click');
  await expect(rebatch.dialog()).toContainText(/changed/);
  expect(rebatch.tree()).toEqual({ 'a.txt': 'red 1', 'b.txt': 'red 3' });
});

test('a log that keeps growing does not keep Confirm from working', async ({ rebatch }) => {
  await rebatch.open({ 'a.txt': 'red', log: '' });
  await rebatch.replace('red', 'tan', 'Contents');
  await rebatch.applyButton().click();
  await expect(rebatch.button('Confirm')).toBeVisible();
  for (const line of 'abcde') {
    fs.appendFileSync(`${rebatch.root}/log`, line);
    await rebatch.page.waitForTimeout(200);
  }
  await rebatch.button('Confirm').click();
  await expect(rebatch.done()).toBeVisible();
  expect(rebatch.tree()).toEqual({ 'a.txt': 'tan', log: 'abcde' });
});

test('typing on after Apply was pressed calls it off', async ({ rebatch }) => {
  const page = await rebatch.open({ a: '' });
  await rebatch.addRule('Script');
  await rebatch.box('Script').fill(':a;ba');
  await page.keyboard.press('ControlOrMeta+Enter');
  await rebatch.box('Script').fill('s/a/b/');
  await expect(rebatch.column('New name')).toHaveText(['b']);
  await rebatch.settled();
  await page.keyboard.type(' ; s/b/c/', { delay: 30 });
  await expect(rebatch.column('New name')).toHaveText(['c']);
  expect(rebatch.tree()).toEqual({ a: '' });
});

test('undo names later work, leaves it, and offers the rest', async ({ rebatch }) => {
  await rebatch.open({ 'a.txt': 'red', 'b.txt': 'red' });
  await rebatch.replace('red', 'blue', 'Contents');
  await rebatch.apply();
  layTree(rebatch.root, { 'b.txt': 'later work' });
  await rebatch.button('Undo').click();
  await expect(rebatch.dialog()).toContainText('b.txt');
  expect(rebatch.tree()).toEqual({ 'a.txt': 'blue', 'b.txt': 'later work' });
  await rebatch.button('Undo the other 1 file').click();
  await expect(rebatch.notice()).toContainText('1 file was left alone');
  expect(rebatch.tree()).toEqual({ 'a.txt': 'red', 'b.txt': 'later work' });
});

test('Ctrl+Z undoes typing in a text box, and asks about the batch elsewhere', async ({ rebatch }) => {
  const page = await rebatch.open({ 'a.txt': '' });
  await rebatch.replace('a', 'b');
  await rebatch.apply();
  await rebatch.newBatch();
  await rebatch.box('Find').pressSequentially('b');
  await page.keyboard.press('ControlOrMeta+Z');
  await expect.poll(() => rebatch.textOf(rebatch.box('Find'))).toBe('');
  await expect(rebatch.dialog()).toBeHidden();
  await rebatch.role('grid', 'Files').press('ControlOrMeta+Z');
  await expect(rebatch.dialog()).toContainText('Undo the batch');
  expect(rebatch.tree()).toEqual({ 'b.txt': '' });
  await rebatch.button('Confirm').click();
  await expect(rebatch.notice()).toContainText('Undone:');
  expect(rebatch.tree()).toEqual({ 'a.txt': '' });
});

test('a runaway pattern is stopped, names its file, and leaves the window usable', async ({ rebatch }) => {
  const text = `${'a'.repeat(60)}!b\n`;
  await rebatch.open({ 'slow.txt': text });
  await rebatch.check('Regex').check();
  await rebatch.replace('(a+)+b', 'x', 'Contents');
  await expect(rebatch.row('slow.txt')).toContainText('Rule took too long');
  await rebatch.box('Find').fill('(a+)+b$');
  await rebatch.button('Stop').click();
  await expect(rebatch.applyButton()).toHaveAccessibleDescription('The preview was stopped.');
  await rebatch.replace('a+', 'x');
  await rebatch.roundTrip({ 'slow.txt': 'x!b\n' });
});

test('names and contents that look like HTML stay text', async ({ rebatch }) => {
  test.skip(process.platform === 'win32', 'Windows forbids < and > in a name');
  const markup = '<img src=x onerror=document.title=1>';
  const page = await rebatch.open({ [`${markup} a`]: `${markup} a` });
  await rebatch.replace(' a', ' <b>', 'Both');
  await expect(rebatch.role('region', 'Changes in the file')).toContainText(`${markup} <b>`);
  await rebatch.apply();
  await rebatch.button('History').click();
  await expect(rebatch.role('region', 'Changes in the file')).toContainText(`${markup} <b>`);
  await expect(page.locator('img, b')).toHaveCount(0);
  await expect(page).toHaveTitle('Rebatch');
  expect(rebatch.tree()).toEqual({ [`${markup} <b>`]: `${markup} <b>` });
});

test('odd names are renamed, an .asar file as a file', async ({ rebatch }) => {
  test.skip(process.platform !== 'linux', 'other systems forbid some of these names');
  const named = (word) => ({
    [`${word}.asar`]: word,
    [`in.asar/${word}`]: word,
    [`${word}\udcff`]: word,
    [`${word}\nline`]: word,
    [`-${word} e\u0301 🙂`]: word,
    [word + 'x'.repeat(252)]: word,
  });
  await rebatch.open(named('old'));
  await rebatch.replace('old', 'new', 'Both');
  await expect(rebatch.row('line')).toContainText('LF');
  await rebatch.roundTrip(named('new'));
});

test('the page has no Node, opens no window, and has its calls checked', async ({ rebatch }) => {
  const page = await rebatch.start();
  expect(await page.evaluate(() => [typeof require, typeof process])).toEqual(['undefined', 'undefined']);
  expect(await page.evaluate(() => window.open('about:blank'))).toBeNull();
  expect(page.url()).toBe('rebatch://app/index.html');
  await expect(page.evaluate(() => window.rebatch.call('copyText', { text: 5 }))).rejects.toThrow(/string/);
  await expect(page.evaluate(() => window.rebatch.call('constructor', {}))).rejects.toThrow(/no method/);
});
