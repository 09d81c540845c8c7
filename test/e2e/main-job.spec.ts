import fs from 'node:fs';
import { layTree } from '../support/tree';
import { expect, test } from './window';

test('drop, preview, apply, restart, undo, restart, redo', async ({ rebatch }) => {
  const before = {
    'cat.txt': 'a cat\r\nno dog\r\ncat',
    'cats/old cat.md': '# cat\n',
    'cats/cat.bin': Buffer.from([0x63, 0x61, 0x74, 0, 0xff]),
    'other.txt': 'bird\n',
  };
  const after = {
    'fox.txt': 'a fox\r\nno dog\r\nfox',
    'foxs/old fox.md': '# fox\n',
    'foxs/fox.bin': before['cats/cat.bin'],
    'other.txt': 'bird\n',
  };
  await rebatch.open(before);
  await rebatch.check('Folders too').check();
  await rebatch.replace('cat', 'fox', 'Both');
  await expect(rebatch.status()).toHaveText('5 items · 4 renames · 3 edits in 2 files · 1 binary');
  await expect(rebatch.row('old cat.md').locator('del')).toHaveText('cat');
  await expect(rebatch.row('old cat.md').locator('ins').first()).toHaveText('fox');
  await expect(rebatch.role('region', 'Changes in the file').locator('.diff-text')).toHaveText(['a cat', 'a fox', 'no dog', 'cat', 'fox']);
  expect(rebatch.tree()).toEqual(before);

  await rebatch.apply();
  expect(rebatch.tree()).toEqual(after);

  for (const [action, tree] of [
    ['Undo', before],
    ['Redo', after],
  ]) {
    await rebatch.restart();
    await rebatch.button('History').click();
    await rebatch.button(action).click();
    await expect(rebatch.notice()).toContainText(`${action}ne:`);
    expect(rebatch.tree()).toEqual(tree);
  }
});

test('paths come from the command line and from a dialog', async ({ rebatch }) => {
  layTree(rebatch.root, { 'one/a.txt': '1', 'two/a.txt': '2', 'three/a.txt': '3', 'three/ab.txt': '4' });
  await rebatch.start(`${rebatch.root}/one`, `${rebatch.root}/three/a.txt`);
  await rebatch.answerDialogs(`${rebatch.root}/two`);
  await rebatch.menu('Add', 'Folder…');
  await expect(rebatch.rows()).toHaveCount(3);
  await rebatch.replace('a', 'b');
  await rebatch.roundTrip({ 'one/b.txt': '1', 'two/b.txt': '2', 'three/b.txt': '3', 'three/ab.txt': '4' });
});

test('a bad pattern is explained beside its field, and blocks Apply', async ({ rebatch }) => {
  await rebatch.open({ 'a1.txt': '' });
  await rebatch.check('Regex').check();
  await rebatch.replace('a(\\d', '$1');
  await expect(rebatch.box('Find')).toHaveAccessibleDescription(/^Character 2: This \( is never closed/);
  await expect(rebatch.applyButton()).toBeDisabled();
  await expect(rebatch.applyButton()).toHaveAccessibleDescription('A rule has a mistake.');
  await rebatch.replace('a(\\d)', '$2');
  await expect(rebatch.box('Replace with')).toHaveAccessibleDescription(/group 2/);
  await rebatch.replace('a(\\d)', '$1px');
  await rebatch.roundTrip({ '1px.txt': '' });
});

test('chains and swaps are no problem', async ({ rebatch }) => {
  await rebatch.open({ a: 'A', b: 'B', 1: 'one', 2: 'two' });
  await rebatch.addRule('Script');
  await rebatch.box('Script').fill('y/ab12/ba23/');
  await rebatch.roundTrip({ b: 'A', a: 'B', 2: 'one', 3: 'two' });
});

test('the preview follows changes made outside', async ({ rebatch }) => {
  await rebatch.open({ 'a.txt': 'red', 'b.txt': 'red' });
  await rebatch.replace('red', 'blue', 'Contents');
  await rebatch.tab('Files').click();
  await expect(async () => {
    layTree(rebatch.root, { 'a.txt': 'red red', 'c.txt': 'red' });
    fs.rmSync(`${rebatch.root}/b.txt`, { force: true });
    await expect(rebatch.column('Name')).toHaveText(['a.txt', 'c.txt'], { timeout: 3000 });
  }).toPass();
  await expect(rebatch.column('Status')).toHaveText(['2 edits', '1 edit']);
  await rebatch.roundTrip({ 'a.txt': 'blue blue', 'c.txt': 'blue' });
});
