import fs from 'node:fs';
import { layTree } from '../support/tree';
import { expect, test } from './window';

test('extract lists matches and groups, counts them, copies and saves, and changes nothing', async ({ rebatch }) => {
  const files = { 'a.log': 'id=1\nnone\nid==2+3\n', 'b.bin': '\0id=4\n' };
  await rebatch.open(files);
  await rebatch.addRule('Extract');
  await rebatch.check('Regex').check();
  await rebatch.box('Look for').fill('id=(\\S+)');
  await expect(rebatch.status()).toHaveText('2 results in 1 file · 1 file skipped');
  await rebatch.check('Binary files too').check();
  await expect(rebatch.rows()).toHaveText(['a.log1id=11', 'a.log3id==2+3=2+3', 'b.bin1NULid=44']);
  await rebatch.role('radio', /^By file/).click();
  await expect(rebatch.rows()).toHaveText(['a.log2', 'b.bin1']);

  await rebatch.button('Copy').click();
  await expect.poll(rebatch.clipboard).toBe('id=1\nid==2+3\nid=4\n');
  await rebatch.answerDialogs(`${rebatch.base}/out.csv`);
  await rebatch.button('Save as CSV…').click();
  await expect(rebatch.notice()).toContainText('3 results saved');
  expect(fs.readFileSync(`${rebatch.base}/out.csv`, 'utf8')).toContain("'=2+3");
  expect(rebatch.tree()).toEqual(files);
});

test('extract takes line ranges, blocks and elements', async ({ rebatch }) => {
  await rebatch.open({ 'a.html': '<ul>\n<li><a href="/x">X</a>\n</ul>\nend\n' });
  await rebatch.addRule('Extract');
  const found = (...texts) => expect(rebatch.rows().locator('[role=gridcell]:nth-child(3)')).toHaveText(texts);
  await rebatch.choose('Extract', 'A range of lines');
  await rebatch.role('spinbutton', 'From line').fill('3');
  await found('</ul>', 'end');
  await rebatch.choose('Extract', 'Blocks between markers');
  await rebatch.box('First marker').fill('<li>');
  await rebatch.box('Last marker').fill('</ul>');
  await found('<li><a href="/x">X</a>', '</ul>');
  await rebatch.choose('Extract', 'HTML or XML elements');
  await rebatch.box('CSS selector').fill('li a');
  await found('X');
  await rebatch.box('Attribute').fill('href');
  await found('/x');
});

test('a split by brackets names the line of an unclosed block', async ({ rebatch }) => {
  const files = { 'bad.txt': '{}\n{ open\n', 'good.txt': '{"a": "}"} [1, [2]]' };
  await rebatch.open(files);
  await rebatch.addRule('Split');
  await rebatch.choose('Cut', 'Into top-level bracket blocks');
  await rebatch.pick('bad.txt');
  await expect(rebatch.role('region', 'Chosen file')).toContainText(/line 2/i);
  await rebatch.button('Skip it').click();
  await rebatch.roundTrip({ ...files, 'pieces/good-001.txt': '{"a": "}"}', 'pieces/good-002.txt': '[1, [2]]' });
});

test('sources come from a column of a list, and a missing one is shown', async ({ rebatch }) => {
  layTree(rebatch.root, { 'a1.txt': '', 'a2.txt': '' });
  layTree(rebatch.base, { 'list.csv': `size,path\n1,${rebatch.root}/a1.txt\n2,${rebatch.root}/gone.txt\n` });
  await rebatch.start();
  await rebatch.answerDialogs(`${rebatch.base}/list.csv`);
  await rebatch.inMain(({ Menu }) => Menu.getApplicationMenu().getMenuItemById('addList').click());
  await rebatch.button('Open a list…').click();
  await rebatch.button('Add 2 paths').click();
  await expect(rebatch.row('gone.txt')).toContainText('Not found');
  await rebatch.replace('a', 'b');
  await rebatch.button('Skip these').click();
  await rebatch.roundTrip({ 'b1.txt': '', 'a2.txt': '' });
});

test('a watch renames arrivals once, pauses, and leaves alone what undo puts back', async ({ rebatch }) => {
  await rebatch.open({ 'a0.txt': '0' });
  await rebatch.replace('a', 'aa');
  await rebatch.button('Watches').click();
  await rebatch.button('Start watching').click();
  const watches = rebatch.role('list', 'Active watches');
  await expect(watches).toContainText('Watching');
  layTree(rebatch.root, { 'a1.txt': '1' });
  await expect(watches).toContainText('1 batch');

  await rebatch.button('Pause').click();
  await expect(watches).toContainText('Paused');
  layTree(rebatch.root, { 'a2.txt': '2' });
  await expect(watches).toContainText('1 file waiting');
  expect(rebatch.tree()).toEqual({ 'a0.txt': '0', 'aa1.txt': '1', 'a2.txt': '2' });
  await rebatch.button('Resume').click();
  await expect(watches).toContainText('2 batches');
  await rebatch.button('Back').click();

  await rebatch.undo();
  await rebatch.page.reload();
  layTree(rebatch.root, { 'a3.txt': '3' });
  await rebatch.button('1 watch').click();
  await expect(watches).toContainText('3 batches');
  expect(rebatch.tree()).toEqual({ 'a0.txt': '0', 'aa1.txt': '1', 'a2.txt': '2', 'aa3.txt': '3' });
});
