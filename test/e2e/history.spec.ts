import fs from 'node:fs';
import { workspace } from '../support/cli';
import { layTree } from '../support/tree';
import { drop } from './launch';
import { expect, test } from './window';

test('an older batch is looked at, exported and undone', async ({ rebatch }) => {
  await rebatch.open({ 'red.txt': 'red\n', 'cat.txt': '' });
  await rebatch.replace('red', '=tan', 'Both');
  await rebatch.apply();
  await rebatch.newBatch();
  await rebatch.replace('cat', 'dog');
  await rebatch.apply();
  await rebatch.button('History').click();
  await rebatch.role('radio', /^red.txt → =tan.txt Batch 1 .*1 rename, 1 edit/).click();
  await expect(rebatch.role('region', 'Batch')).toContainText(rebatch.root);
  await expect(rebatch.column('New name')).toHaveText(['=tan.txt']);
  await expect(rebatch.role('region', 'Changes in the file').locator('.diff-text')).toHaveText(['red', '=tan']);

  for (const [item, file, text] of [
    ['Export as CSV…', `${rebatch.base}/batch.csv`, `${rebatch.root}/red.txt,${rebatch.root}/=tan.txt,1`],
    ['Export as a patch…', `${rebatch.base}/batch.patch`, '-red\n+=tan\n'],
  ]) {
    await rebatch.answerDialogs(file);
    await rebatch.menu('Batch actions', item);
    await expect(rebatch.notice()).toContainText(file);
    expect(fs.readFileSync(file, 'utf8')).toContain(text);
  }

  await rebatch.button('Undo').click();
  await expect(rebatch.role('radio', /^red.txt/)).toContainText('Undone');
  expect(rebatch.tree()).toEqual({ 'red.txt': 'red\n', 'dog.txt': '' });
});

test('the window undoes a batch of the command line, beside a damaged one', async ({ rebatch }) => {
  layTree(rebatch.root, { a: '', x: '' });
  const rename = (script) => workspace().runWith({ env: { REBATCH_HOME: rebatch.home } }, 'rename', script, rebatch.root, '--apply');
  rename('s/a/b/');
  const [damaged] = fs.globSync(`${rebatch.home}/history/*/batch.json`);
  rename('s/x/y/');
  fs.writeFileSync(damaged, '{"vers');
  await rebatch.start();
  await rebatch.button('History').click();
  await expect(rebatch.role('complementary', 'History')).toContainText('cannot be read');
  await rebatch.button('Undo').click();
  await expect(rebatch.notice()).toContainText('Undone:');
  expect(rebatch.tree()).toEqual({ b: '', x: '' });
  expect(fs.readFileSync(damaged, 'utf8')).toBe('{"vers');
});

test('a dropped file tells its names, and its first batch is undone with the one in the way', async ({ rebatch }) => {
  const before = { 'IMG_1.JPG': '1', 'IMG_1.CR2': '2', 'notes.txt': '' };
  layTree(rebatch.root, before);
  for (const script of ['s/IMG_/Rome /', 's/1.JPG/forum.JPG/', 's/notes/diary/'])
    workspace().runWith({ env: { REBATCH_HOME: rebatch.home } }, 'rename', script, rebatch.root, '--apply');
  await rebatch.start();
  await rebatch.button('History').click();
  await rebatch.role('searchbox', 'Find a file').fill('img_');
  await expect(rebatch.role('region', 'Files found').getByRole('heading')).toHaveText(['Rome 1.CR2', 'Rome forum.JPG']);
  await drop(rebatch.page, [`${rebatch.root}/Rome forum.JPG`]);
  await expect(rebatch.role('region', 'Files found').getByRole('listitem')).toHaveText([/^IMG_1.JPG/, /^Rome 1.JPG/, /^Rome forum.JPG/]);
  await rebatch.button('renamed by batch 1').click();
  await rebatch.button('Undo').click();
  await expect(rebatch.role('dialog', 'Nothing was changed')).toContainText('Batch 2: Rome 1.JPG → Rome forum.JPG');
  await rebatch.button('Undo batch 2 too').click();
  await expect(rebatch.notice()).toContainText('Before it, batch 2 was undone.');
  expect(rebatch.tree()).toEqual({ 'IMG_1.JPG': '1', 'IMG_1.CR2': '2', 'diary.txt': '' });
});

test('the history has a limit that is kept, and can be cleared', async ({ rebatch }) => {
  await rebatch.open({ a: '' });
  await rebatch.replace('a', 'b');
  await rebatch.apply();
  await rebatch.button('History').click();
  await rebatch.choose('History limit', '512 MiB');
  await expect(rebatch.role('combobox', 'History limit')).toHaveValue(`${2 ** 29} bytes`);
  await rebatch.restart();
  await rebatch.button('History').click();
  await expect(rebatch.role('combobox', 'History limit')).toHaveValue(`${2 ** 29} bytes`);
  await rebatch.button('Clear…').click();
  await rebatch.button('Clear history').click();
  await expect(rebatch.status()).toContainText('0 batches');
  expect(rebatch.tree()).toEqual({ b: '' });
});
