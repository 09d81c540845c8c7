import fs from 'node:fs';
import { layTree, readTree } from '../support/tree';
import { drop } from './launch';
import { expect, photo, test } from './window';

const isFresh = async (rebatch) => {
  await expect(rebatch.role('region', /^Rule \d/)).toHaveCount(1);
  await expect.poll(() => rebatch.textOf(rebatch.box('Find'))).toBe('');
  await expect(rebatch.button('Filters')).toBeVisible();
};

test('Done shows what happened and what was left out, and Undo returns to the same ticks and names', async ({ rebatch }) => {
  const before = { 'a.pdf': '1', 'b.pdf': '2', 'c.pdf': '3', '.hidden': '4' };
  const after = { '2024 a.pdf': '1', 'b.pdf': '2', 'mine.pdf': '3', '.hidden': '4' };
  const page = await rebatch.open(before);
  await rebatch.addRule('Insert');
  await rebatch.box('Text').fill('2024 ');
  await rebatch.check('Include b.pdf').click();
  await rebatch.row('c.pdf').first().dblclick();
  await page.keyboard.type('mine');
  await page.keyboard.press('Enter');
  await rebatch.apply();
  expect(rebatch.tree()).toEqual(after);
  await expect(rebatch.done()).toHaveText('Done: 2 renames');
  await expect(rebatch.column('Name')).toHaveText(['a.pdf', 'c.pdf']);
  await expect(rebatch.column('New name')).toHaveText(['2024 a.pdf', 'mine.pdf']);
  await page.keyboard.press('ControlOrMeta+Enter');
  await rebatch.role('radio', 'Left out 2').click();
  await expect(rebatch.rows()).toHaveText(['b.pdfYou unticked it.', /^\.hidden.*hidden/]);
  await expect(rebatch.applyButton()).toHaveCount(0);
  await expect(rebatch.dialog()).toHaveCount(0);

  for (const goOn of [() => rebatch.button('Redo').click(), () => rebatch.apply()]) {
    await rebatch.undo();
    expect(rebatch.tree()).toEqual(before);
    await expect(rebatch.button('Apply 2…')).toBeEnabled();
    await expect(rebatch.check('Include b.pdf')).not.toBeChecked();
    await expect(rebatch.row('c.pdf')).toContainText('mine.pdf');
    await goOn();
    await expect(rebatch.done()).toBeVisible();
    expect(rebatch.tree()).toEqual(after);
  }

  const other = layTree(`${rebatch.base}/other`, { 'scan.pdf': '5' });
  await rebatch.button('Same rules on other files').click();
  await expect(rebatch.role('group', 'Rules that wait')).toContainText('2024');
  await drop(page, [other]);
  await expect(rebatch.column('New name')).toHaveText(['2024 scan.pdf']);
  await rebatch.apply();
  expect([rebatch.tree(), readTree(other)]).toEqual([after, { '2024 scan.pdf': '5' }]);
});

test('different jobs follow one another with the defaults alone', async ({ rebatch }) => {
  const page = await rebatch.open({ 'The.Long.Film.mkv': '1', 'Short.Film.mp4': '2' });
  await rebatch.replace('.', ' ');
  await rebatch.apply();
  const films = { 'The Long Film.mkv': '1', 'Short Film.mp4': '2' };
  expect(rebatch.tree()).toEqual(films);

  const site = layTree(`${rebatch.base}/site`, { 'a.b.txt': 'Film 2023.\r\n', 'c.txt': 'none' });
  await drop(page, [site]);
  await expect(rebatch.column('Name')).toHaveText(['a.b.txt', 'c.txt']);
  await isFresh(rebatch);
  await rebatch.replace('2023', '2024', 'Contents');
  await rebatch.apply();
  expect([rebatch.tree(), readTree(site)]).toEqual([films, { 'a.b.txt': 'Film 2024.\r\n', 'c.txt': 'none' }]);

  await rebatch.newBatch();
  await isFresh(rebatch);
  await expect(rebatch.column('Name')).toHaveText(['a.b.txt', 'c.txt']);
  await drop(page, [rebatch.root]);
  await expect(rebatch.column('Name')).toHaveText(['Short Film.mp4', 'The Long Film.mkv']);
});

test('a start is clean, with the last rules a click away, and a recipe takes its filters with it', async ({ rebatch }) => {
  const files = { 'a1.txt': '', 'b.jpg': photo('2024:06:01 10:00:00') };
  layTree(rebatch.root, files);
  const lastRecipe = { version: 1, rules: [{ kind: 'replace', find: '1.t' }], filters: { include: ['*.txt'] } };
  fs.mkdirSync(rebatch.home);
  fs.writeFileSync(`${rebatch.home}/settings.json`, JSON.stringify({ version: 1, lastRecipe }));
  await rebatch.start(rebatch.root);
  await expect(rebatch.column('Name')).toHaveText(['a1.txt', 'b.jpg']);
  await isFresh(rebatch);

  // A stored rule still deletes, and still sees the extension.
  await rebatch.button('Use the last rules').click();
  await expect(rebatch.column('New name')).toHaveText(['axt']);
  await rebatch.menu('Rule actions', 'Remove');
  await expect(rebatch.column('Name')).toHaveText(['a1.txt', 'b.jpg']);

  await rebatch.menu('Recipes', 'Music by tags');
  await expect(rebatch.page.getByText('No files pass the filters.')).toBeVisible();
  await rebatch.button('Clear filters').click();
  await expect(rebatch.column('Name')).toHaveText(['a1.txt', 'b.jpg']);

  await rebatch.menu('Recipes', 'Rename an identifier');
  await expect(rebatch.check('Preserve case')).toBeChecked();
  for (const name of ['Find', 'Replace with']) expect(await rebatch.textOf(rebatch.box(name))).toBe('');
  expect(rebatch.tree()).toEqual(files);
});
