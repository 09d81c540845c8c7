import fs from 'node:fs';
import { layTree, readTree } from '../support/tree';
import { expect, photo, test } from './window';

test('a card is copied, a second import skips what is there, and the rest is moved', async ({ rebatch }) => {
  const card = { 'DCIM/IMG_1.jpg': '1', 'DCIM/IMG_1.xmp': 'x', 'DCIM/clip.mov': 'film' };
  const library = layTree(`${rebatch.base}/library`, {});
  await rebatch.open(card);
  await rebatch.replace('IMG_', 'Rome ');
  await rebatch.answerDialogs(library);
  await rebatch.button('Copy to a folder…').click();
  await expect(rebatch.button('Options')).toContainText(`Copy to ${library}`);
  await expect(rebatch.status()).toContainText('3 copies (6 bytes)');
  await rebatch.apply();
  const copied = { 'DCIM/Rome 1.jpg': '1', 'DCIM/Rome 1.xmp': 'x', 'DCIM/clip.mov': 'film' };
  expect([rebatch.tree(), readTree(library)]).toEqual([card, copied]);

  layTree(rebatch.root, { 'DCIM/IMG_2.jpg': '2' });
  await rebatch.newBatch();
  await rebatch.replace('IMG_', 'Rome ');
  await rebatch.button('Options').click();
  await rebatch.role('radio', 'For the batch').click();
  await rebatch.role('radio', 'Move to…').click();
  await expect(rebatch.status()).toContainText('3 already there');
  await rebatch.page.keyboard.press('Escape');
  await rebatch.apply();
  expect([rebatch.tree(), readTree(library)]).toEqual([card, { ...copied, 'DCIM/Rome 2.jpg': '2' }]);
  await rebatch.undo();
  expect([rebatch.tree(), readTree(library)]).toEqual([{ ...card, 'DCIM/IMG_2.jpg': '2' }, copied]);
});

test('an import warns of the photos that it would leave on the card', async ({ rebatch }) => {
  const dated = [1, 2, 3, 4].map((day) => [`DCIM/${day}.jpg`, photo(`2024:06:0${day} 10:00:00`)]);
  const page = await rebatch.open({ ...Object.fromEntries(dated), 'DCIM/b.jpg': 'no date' });
  await rebatch.answerDialogs(layTree(`${rebatch.base}/library`, {}));
  await rebatch.button('Name and sort by date').click();
  await rebatch.button('Copy to a folder…').click();
  const warning = '1 file has no date taken, and will not reach the destination.';
  await expect(page.getByText(warning)).toBeVisible();
  await rebatch.settled();
  await rebatch.applyButton().click();
  await expect(rebatch.dialog()).toContainText(warning);
});

test('edits keep their date, and their undo offers first to keep later work', async ({ rebatch }) => {
  await rebatch.open({ 'a.txt': 'red\n1\n', 'b.txt': 'red\n', 'c.txt': 'red\n' });
  const then = new Date('2020-02-03T04:05:06Z');
  fs.utimesSync(`${rebatch.root}/a.txt`, then, then);
  await rebatch.replace('red', 'tan', 'Contents');
  await rebatch.button('Options').click();
  await rebatch.check('Edited files keep their modified date').check();
  await rebatch.page.keyboard.press('Escape');
  await rebatch.apply();
  expect(fs.statSync(`${rebatch.root}/a.txt`).mtime).toEqual(then);

  layTree(rebatch.root, { 'a.txt': 'tan\nmine\n1\n', 'b.txt': 'tan, mine\n' });
  await rebatch.button('History').click();
  await expect(rebatch.column('Status')).toHaveText([/^Edited since/, /^Edited since/, '1 edit']);
  await rebatch.button('Undo').click();
  await expect(rebatch.dialog().getByRole('button')).toHaveText(['Close', 'Undo, and keep later edits…', 'Undo the other 1 file']);
  await rebatch.button('Undo, and keep later edits…').click();
  await expect(rebatch.role('region', 'Changes in the edited files').locator('.diff-text')).toHaveText([/tan/, /red/, 'mine', '1']);
  await expect(rebatch.dialog()).toContainText('b.txt It has been changed since, and cannot be merged: both changed line 1.');
  await rebatch.button('Confirm').click();
  await expect(rebatch.column('Status')).toHaveText([/^Undone/, /^Edited since/, /^Undone/]);
  expect(rebatch.tree()).toEqual({ 'a.txt': 'red\nmine\n1\n', 'b.txt': 'tan, mine\n', 'c.txt': 'red\n' });
});
