/** Whole jobs on folders, each from the drop, by buttons and words alone. */
import fs from 'node:fs';
import { layTree } from '../support/tree';
import { expect, photo, test } from './window';

const LONG_AGO = new Date('2020-02-03T04:05:06Z');

async function ask(rebatch, words) {
  await rebatch.button('Add rule').click();
  await rebatch.page.keyboard.type(`${words}\n`);
  await rebatch.settled();
}

const expectNoSyntax = (rebatch) => expect(rebatch.page.locator('body')).not.toContainText(/\$\{|\*\./);

test('downloads are sorted by kind, with old files and duplicates apart', async ({ rebatch }) => {
  layTree(rebatch.root, { 'lease.docx': 'lease' });
  fs.utimesSync(`${rebatch.root}/lease.docx`, LONG_AGO, LONG_AGO);
  const staying = { 'big.iso.crdownload': 'half', 'Project/notes.txt': 'notes' };
  await rebatch.open({
    ...staying,
    'tax.pdf': 'tax',
    'tax (1).pdf': 'tax',
    'cat.png': 'cat',
    'setup.exe': 'exe',
    'src.tar.gz': 'gz',
    'talk.mp4': 'mp4',
  });
  await rebatch.button('Sort them by kind').click();
  await expect(rebatch.row('tax (1).pdf')).toContainText('Same as tax.pdf');
  await expect(rebatch.row('big.iso.crdownload')).toContainText('Still downloading');
  await rebatch.applyButton().click();
  await expect(rebatch.dialog()).toContainText('Passed over: big.iso.crdownload (Still downloading).');
  await rebatch.button('Cancel').click();
  await expect(rebatch.role('region', /^Rule \d/)).toHaveCount(1);
  await expectNoSyntax(rebatch);
  await rebatch.roundTrip({
    ...staying,
    ...{
      'Old files/Documents/lease.docx': 'lease',
      'Documents/tax.pdf': 'tax',
      'Duplicates/tax (1).pdf': 'tax',
      'Pictures/cat.png': 'cat',
    },
    ...{ 'Installers/setup.exe': 'exe', 'Archives/src.tar.gz': 'gz', 'Videos/talk.mp4': 'mp4' },
  });
});

test('nested folders are flattened and gone, until Undo', async ({ rebatch }) => {
  await rebatch.open({ 'a/b/scan.pdf': '1', 'a/b/.DS_Store': 'view', 'c/scan.pdf': '2', 'was empty/': '' });
  await ask(rebatch, 'flatten');
  await expect(rebatch.status()).toContainText('2 moves · 3 emptied folders go');
  await expectNoSyntax(rebatch);
  await rebatch.roundTrip({ 'scan.pdf': '1', 'scan (2).pdf': '2', 'was empty/': '' });
  await expect(rebatch.notice()).toContainText('Undone: 2 moves');
  await rebatch.applyButton().click();
  await expect(rebatch.dialog()).toContainText('2 moves');
  await rebatch.button('Cancel').click();
  await rebatch.button('History').click();
  await expect(rebatch.page.getByText(/^2 moves/).first()).toBeVisible();
});

test('garbled names and thinly spread files each get an offer', async ({ rebatch }) => {
  await rebatch.open({ 'a/1/CafÃ©.pdf': '1', 'b/Men%C3%BC.txt': '2', 'c/scan.jpg': '3', 'd/scan.jpg': '4' });
  await expect(rebatch.page.getByText('2 names look garbled.')).toBeVisible();
  await rebatch.button('Repair them').click();
  await rebatch.apply();
  expect(rebatch.tree()).toEqual({ 'a/1/Café.pdf': '1', 'b/Menü.txt': '2', 'c/scan.jpg': '3', 'd/scan.jpg': '4' });
  await rebatch.newBatch();
  await rebatch.button('Flatten the folders').click();
  await rebatch.roundTrip({ 'Café.pdf': '1', 'Menü.txt': '2', 'scan.jpg': '3', 'scan (2).jpg': '4' });
});

test('in a small window, paths of two lines get taller rows, and History clips no title', async ({ rebatch }) => {
  const name = 'Minutes of the yearly meeting of the harbour board';
  await rebatch.open({ [`${name}.txt`]: '1', 'a rather long list of ferry times.pdf': '2', 'b.pdf': '3' });
  await rebatch.resize(900, 600);
  await ask(rebatch, 'sort by kind');
  await expect(rebatch.column('New name').locator('.stacked')).toHaveCount(3);
  const spareAround = (path) => path.closest('[role=row]').offsetHeight - path.offsetHeight;
  for (const path of await rebatch.rows().locator('.path').all()) expect(await path.evaluate(spareAround)).toBeGreaterThanOrEqual(6);
  await ask(rebatch, 'uppercase');
  await rebatch.check('Include a rather long list of ferry times.pdf').click();
  await rebatch.check('Include b.pdf').click();
  await rebatch.apply();
  await rebatch.button('History').click();
  const card = rebatch.role('radio', new RegExp(`${name}.*${name.toUpperCase()}`));
  const isClipped = (part) => part.scrollHeight > part.clientHeight + 1 || part.scrollWidth > part.clientWidth + 1;
  await card.waitFor();
  for (const part of await card.locator('> *, > span > *').all()) expect(await part.evaluate(isClipped)).toBe(false);
});

test('the same row stays at the top when the rows grow taller', async ({ rebatch }) => {
  await rebatch.open(Object.fromEntries(Array.from({ length: 80 }, (_, index) => [`${index}.txt`, ''])));
  await rebatch.resize(900, 600);
  await rebatch.addRule('Insert');
  await rebatch.box('Text').fill('a');
  await expect(rebatch.status()).toContainText('80 renames');
  const grid = rebatch.role('grid', 'Files');
  const place = () => grid.evaluate((list) => [list.querySelector('[data-index]').offsetHeight, list.scrollTop]);
  await grid.evaluate((list) => list.scrollTo({ top: 40 * 28 }));
  await expect(rebatch.row('45.txt')).toBeVisible();
  await rebatch.box('Text').fill('Minutes of the yearly meeting of the harbour board, with its guests and the press ');
  await expect.poll(place).toEqual([38, 40 * 38]);
});

test('garbled names, wrong extensions and modified times are put right together', async ({ rebatch }) => {
  const shot = photo('2031:03:30 09:00:00');
  await rebatch.open({ 'CafÃ©.heic': shot, 'Men%C3%BC%20A.txt': 'menu', '100% São.txt': 'sound' });
  const before = fs.statSync(`${rebatch.root}/CafÃ©.heic`).mtime;
  for (const words of ['garbled', 'wrong extension', 'modified time']) await ask(rebatch, words);
  await expect(rebatch.row('Café.jpg')).toContainText('Modified → 2031-03-30 09:00');
  await expectNoSyntax(rebatch);
  await rebatch.apply();
  expect(rebatch.tree()).toEqual({ 'Café.jpg': shot, 'Menü A.txt': 'menu', '100% São.txt': 'sound' });
  expect(fs.statSync(`${rebatch.root}/Café.jpg`).mtime).toEqual(new Date(2031, 2, 30, 9));
  await rebatch.undo();
  expect(fs.statSync(`${rebatch.root}/CafÃ©.heic`).mtime).toEqual(before);
});

test('Add rule leads to the filters by age, size and duplicates', async ({ rebatch }) => {
  const page = await rebatch.open({ 'a.txt': 'twice', 'a copy.txt': 'twice', 'big.txt': 'x'.repeat(2000) });
  await ask(rebatch, 'older');
  await expect(rebatch.role('combobox', 'Older than')).toBeFocused();
  await rebatch.choose('Newer than', '1 week');
  await rebatch.box('Larger than').fill('1 kB');
  await expect(rebatch.column('Name')).toHaveText(['big.txt']);
  await expect(rebatch.button(/^Filters/)).toContainText('newer than 1 week · over 1kB');
  await rebatch.button('Clear filters').click();
  await page.keyboard.press('Escape');
  await ask(rebatch, 'duplicates');
  await expect(rebatch.column('Name')).toHaveText(['a copy.txt']);
  await expect(rebatch.column('Status')).toHaveText(['Same as a.txt']);
});
