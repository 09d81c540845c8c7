import { numberedFiles } from '../support/cli';
import { layTree } from '../support/tree';
import { drop } from './launch';
import { expect, test } from './window';

const FIVE = { a1: '', a2: '', a3: '', a4: '', a5: '' };

test('a long list draws only a screenful, and reaches its last row', async ({ rebatch }) => {
  await rebatch.open(numberedFiles(3000, (number) => `file ${number}`));
  await expect(rebatch.status()).toHaveText('3,000 items');
  await rebatch.role('grid', 'Files').press('End');
  await expect(rebatch.row('file 2999')).toBeInViewport();
  expect(await rebatch.rows().count()).toBeLessThan(60);
});

test('rows are sorted, searched and filtered', async ({ rebatch }) => {
  await rebatch.open({ a10: '', a2: '', b: '', 'in/a1': '' });
  await rebatch.replace('a', 'z');
  const names = (...expected) => expect(rebatch.column('Name')).toHaveText(expected);
  await names('a2', 'a10', 'b', 'in/a1');
  await rebatch.button('Sort by Name').click();
  await names('in/a1', 'a2', 'a10', 'b');
  await rebatch.button('Sort by Name').click();
  await names('b', 'a10', 'a2', 'in/a1');
  await rebatch.role('searchbox', 'Search rows').fill('Z1');
  await names('a10', 'in/a1');
  await rebatch.roundTrip({ z10: '', z2: '', b: '', 'in/z1': '' });
});

test('a range is unticked, and stays so when the rule changes', async ({ rebatch }) => {
  await rebatch.open(FIVE);
  await rebatch.replace('a', 'b');
  await rebatch.check('Include a2').click();
  await rebatch.check('Include a4').click({ modifiers: ['Shift'] });
  await rebatch.replace('a', 'c');
  await rebatch.roundTrip({ c1: '', a2: '', a3: '', a4: '', c5: '' });
});

test('a name typed by hand outlasts a change of rules', async ({ rebatch }) => {
  const page = await rebatch.open({ 'a1.txt': '', 'a2.txt': '' });
  await rebatch.pick('a2.txt');
  await page.keyboard.press('F2');
  await page.keyboard.type('mine');
  await page.keyboard.press('Enter');
  await rebatch.replace('a', 'b');
  await rebatch.roundTrip({ 'b1.txt': '', 'mine.txt': '' });
});

test('a name being typed outlasts scrolling away', async ({ rebatch }) => {
  const page = await rebatch.open(numberedFiles(200, (number) => `file ${number}`));
  await rebatch.rows().first().dblclick();
  await page.keyboard.type('mine');
  const scrollTo = (top) => rebatch.role('grid', 'Files').evaluate((grid, px) => (grid.scrollTop = px), top);
  await scrollTo(4000);
  await expect(rebatch.box('New name')).toHaveCount(0);
  await scrollTo(0);
  await expect(rebatch.box('New name')).toHaveValue('mine');
});

test('one example renames the others, as a rule that can be edited', async ({ rebatch }) => {
  const page = await rebatch.open({ 'Invoice 24.11.2023.pdf': '1', 'Invoice 01.02.2024.pdf': '2', 'notes.txt': '3' });
  await rebatch.row('24.11').dblclick();
  await page.keyboard.type('2023-11-24 Invoice');
  await page.keyboard.press('Enter');
  await rebatch.button('Do the same to the others').click();
  await expect(rebatch.rule(1)).toContainText('2 files');
  await rebatch.roundTrip({ '2023-11-24 Invoice.pdf': '1', '2024-02-01 Invoice.pdf': '2', 'notes.txt': '3' });
});

test('dragging rows and Alt with an arrow set the numbering order', async ({ rebatch }) => {
  await rebatch.open({ a: 'a', b: 'b', c: 'c', d: 'd' });
  await rebatch.addRule('New name');
  await rebatch.box('Name').fill('${n}');
  await expect(rebatch.column('New name')).toHaveText(['1', '2', '3', '4']);
  await rebatch.drag(rebatch.column('Name').nth(3), rebatch.column('Name').first(), { x: 40, y: 3 });
  await expect(rebatch.column('Name')).toHaveText(['d', 'a', 'b', 'c']);
  await rebatch.column('Name').nth(1).click();
  await rebatch.page.keyboard.press('Alt+ArrowDown');
  await expect(rebatch.column('Name')).toHaveText(['d', 'b', 'a', 'c']);
  await rebatch.roundTrip({ 1: 'd', 2: 'b', 3: 'a', 4: 'c' });
});

test('a row is shown in the file manager', async ({ rebatch }) => {
  await rebatch.open(FIVE);
  await rebatch.inMain(({ shell }) => void (shell.showItemInFolder = (path) => (globalThis.shown = path)));
  await rebatch.row('a3').click({ button: 'right' });
  await rebatch.role('menuitem', 'Show in file manager').click();
  await expect.poll(() => rebatch.inMain(() => globalThis.shown?.replaceAll('\\', '/'))).toBe(`${rebatch.root}/a3`);
});

test('filters choose the files of several folders', async ({ rebatch }) => {
  const untouched = { 'one/a.png': '', 'one/a.bak.txt': '', 'one/in/a.txt': '' };
  const before = { ...untouched, 'one/.a.txt': '', 'two/.gitignore': '*.txt', 'two/a.txt': '' };
  layTree(rebatch.root, before);
  const page = await rebatch.start();
  await drop(page, [`${rebatch.root}/one`, `${rebatch.root}/two`]);
  await rebatch.button('Filters').click();
  await rebatch.box('Include').fill('*.TXT');
  await rebatch.box('Exclude').fill('*.bak.*');
  await rebatch.choose('Depth', 'No subfolders');
  await rebatch.check('Hidden files').check();
  await rebatch.check(/gitignore/).check();
  await page.keyboard.press('Escape');
  await rebatch.replace('a', 'b');
  await rebatch.roundTrip({ ...untouched, 'one/.b.txt': '', 'two/.gitignore': '*.txt', 'two/b.txt': '' });
});

test('unchanged runs and companions fold, and a range takes in what is folded', async ({ rebatch }) => {
  const others = numberedFiles(60, (number) => `b${number}.txt`);
  const page = await rebatch.open({ 'a old.jpg': '1', 'a old.xmp': '2', ...others, 'c old.txt': '3', 'd old.txt': '4' });
  await rebatch.replace('old', 'new');
  await expect(rebatch.rows()).toHaveText([
    'a old.jpg+XMPa new.jpg',
    '60 files stay as they are',
    'c old.txtc new.txt',
    'd old.txtd new.txt',
  ]);
  await expect(rebatch.role('region', 'Chosen file')).toBeHidden();
  await rebatch.button(/1 companion/).click();
  await expect(rebatch.rows().nth(1)).toHaveText('a old.xmpa new.xmp');
  await page.keyboard.press('ArrowLeft');
  await expect(rebatch.rows()).toHaveCount(4);

  await rebatch.check('Include c old.txt').click({ modifiers: ['Shift'] });
  await expect(rebatch.status()).toHaveText('64 items · 1 rename · 63 items unticked');
  await rebatch.check('Tick all').click();
  await rebatch.row('60 files').click();
  await expect(rebatch.row('b1.txt')).toBeVisible();
  await rebatch.roundTrip({ 'a new.jpg': '1', 'a new.xmp': '2', ...others, 'c new.txt': '3', 'd new.txt': '4' });
});

test('a move is one path, is counted as a move, and keeps its folder when its name is typed', async ({ rebatch }) => {
  const page = await rebatch.open({ 'a.txt': '1', 'in/b.txt': '2', 'in/deep/c.txt': '3', 'in/deep/stays.md': '', 'in/stays.md': '' });
  await rebatch.addRule('Move into folders');
  await rebatch.box('Folder').fill('texts');
  await rebatch.choose('Inside', 'The top folder');
  await rebatch.menu('Rule actions', 'Only some files');
  await rebatch.box('Only these files').fill('*.txt');
  await expect(rebatch.column('New name').filter({ hasText: 'txt' })).toHaveText(['texts/a.txt', 'texts/b.txt', 'texts/c.txt']);
  await rebatch.row('c.txt').locator('.new-name').click();
  await page.keyboard.type('mine\n');
  await expect(rebatch.status()).toHaveText('5 items · 3 moves');
  await rebatch.roundTrip({ 'texts/a.txt': '1', 'texts/b.txt': '2', 'texts/mine.txt': '3', 'in/deep/stays.md': '', 'in/stays.md': '' });
});
