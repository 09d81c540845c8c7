import fs from 'node:fs';
import { violationsOn } from './audit';
import { expect, test } from './window';

test('a line is typed in, the others follow it, and the typing outlasts new rules and a changed file', async ({ rebatch }) => {
  const page = await rebatch.open({ 'a.js': 'log(one);\r\n  log(two);\r\n', 'b.js': 'log(three);\n// log(off);\nend' });
  await rebatch.role('radio', 'Contents').click();
  await rebatch.box('Find').fill('log(');
  await rebatch.row('one').locator('.match-line').click();
  await expect(rebatch.box('Line 1 of a.js')).toBeFocused();
  await page.keyboard.press('Home');
  await page.keyboard.type('app.');
  await page.keyboard.press('ArrowDown');
  await expect(rebatch.box('Line 2 of a.js')).toBeFocused();
  await page.keyboard.type('dropped');
  await page.keyboard.press('Escape');
  await expect(rebatch.role('grid', 'Matches')).toBeFocused();
  await expect(rebatch.row('one')).toContainText('By hand');
  await rebatch.button('Do the same to the others').click();
  await expect(rebatch.row('three')).toContainText('app');
  expect(await violationsOn(page)).toEqual({});

  await page.getByRole('searchbox').fill('// ');
  await expect(rebatch.rows()).toHaveCount(2);
  await rebatch.button('Untick these').click();
  // The count comes from the engine, and the buttons must still be right once it has answered.
  await expect(rebatch.row('b.js')).toContainText('1 of 2');
  await expect(rebatch.button('Untick these')).toBeHidden();
  await rebatch.button('Tick these').click();
  await expect(rebatch.status()).not.toContainText('unticked');
  await rebatch.button('Untick these').click();
  await expect(rebatch.status()).toContainText('1 match unticked');
  await page.getByRole('searchbox').fill('');
  await rebatch.replace('end', 'fin');

  fs.writeFileSync(`${rebatch.root}/a.js`, 'new\r\nlog(one);\r\n  log(two);\r\n');
  await expect(rebatch.row('Waiting')).toHaveText([/app\.log\(one\);/, /app\.log\(two\);/]);
  await rebatch.row('a.js').click();
  await rebatch.button('Find my lines again').click();
  await expect(rebatch.row('Waiting')).toHaveCount(0);
  await rebatch.roundTrip({ 'a.js': 'new\r\napp.log(one);\r\n  app.log(two);\r\n', 'b.js': 'app.log(three);\n// log(off);\nfin' });
});

test('Edit as text has several cursors and its own undo, and keeps each line in its place', async ({ rebatch }) => {
  const page = await rebatch.open({ 'red.txt': 'red cat\r\nno cat\r\nred dog\r\n', 'z.txt': 'red cat' });
  await rebatch.replace('red', 'tan', 'Contents');
  await rebatch.button('Edit as text').click();
  const lines = rebatch.dialog().locator('.cm-line');
  await expect(rebatch.dialog().locator('.text-heading')).toHaveText(['red.txt', 'z.txt']);
  await expect(rebatch.box('Lines')).toBeFocused();
  for (const key of ['End', 'Delete', 'ControlOrMeta+d', 'ControlOrMeta+d']) await page.keyboard.press(key);
  await expect(rebatch.dialog().getByRole('status')).toContainText('cannot be joined');
  await page.keyboard.type('fox');
  await expect(lines).toHaveText(['tan fox', 'tan dog', 'tan fox']);
  await page.keyboard.press('ControlOrMeta+z');
  await expect(lines).toHaveText(['tan cat', 'tan dog', 'tan cat']);
  await page.keyboard.press('Enter');
  await page.keyboard.type('owl');
  expect(await violationsOn(page)).toEqual({});
  await page.keyboard.press('Escape');
  await expect(lines).toHaveText(['tan ↵owl', 'tan dog', 'tan ↵owl']);
  await expect(rebatch.dialog().locator('.text-heading')).toHaveText(['red.txt', 'z.txt']);
  await rebatch.button('Keep changes').click();
  await rebatch.roundTrip({ 'red.txt': 'tan \r\nowl\r\nno cat\r\ntan dog\r\n', 'z.txt': 'tan \nowl' });
});
