import fs from 'node:fs';
import { flac } from '../support/photos';
import { expect, photo, test } from './window';

test('Find and Replace with take several lines, which match on any line ending', async ({ rebatch }) => {
  const files = (first, second) => ({
    'mac.txt': `x\r${first.join('\r')}\r`,
    'unix.txt': `x\n${first.join('\n')}\n`,
    'windows.txt': `x\r\n${first.join('\r\n')}\r\n`,
    'spaced.txt': second,
  });
  const page = await rebatch.open(files(['Old Street', 'Rome'], 'Old Street Rome'));
  const [find, replacement] = [rebatch.box('Find'), rebatch.box('Replace with')];
  // In a name, Enter and a spreadsheet's last line break add nothing.
  await rebatch.paste(find, 'cell\r\n');
  await page.keyboard.press('Enter');
  await expect(find).toHaveValue('cell');

  await find.clear();
  await rebatch.role('radio', 'Contents').click();
  await rebatch.paste(find, 'Old Street\r\nRome');
  await expect(find).toHaveValue('Old Street\nRome');
  await replacement.pressSequentially('New Road\n00100\nRome');
  await rebatch.roundTrip(files(['New Road', '00100', 'Rome'], 'Old Street Rome'));

  await rebatch.check('Regex').check();
  await find.fill('(\\w+) Street\n(\\w+)');
  await replacement.clear();
  await replacement.pressSequentially('$2\n$1');
  await rebatch.roundTrip(files(['Rome', 'Old'], 'Old Street Rome'));
});

test('tokens are chips, with formats chosen by example, and stay text to type, copy and paste', async ({ rebatch }) => {
  const shot = photo('2024:03:09 18:05:00');
  const page = await rebatch.open({ 'IMG_1.jpg': shot });
  await rebatch.addRule('New name');
  const name = rebatch.box('Name');
  await expect(name).toBeFocused();
  await page.keyboard.type('${mtime}');
  await expect(name).toHaveText('Date modified');
  await page.keyboard.press('Backspace');
  await rebatch.paste(name, '${exif.date} $${n} ');
  await rebatch.menu(/^Date, counter/, 'Counter');
  await expect(rebatch.column('New name')).toHaveText(['2024-03-09 ${n} 001.jpg']);

  await name.getByRole('button').first().click();
  await rebatch.role('radio', '09.03.2024 day first').click();
  await expect(rebatch.column('New name')).toHaveText(['09.03.2024 ${n} 001.jpg']);
  await expect(name).toBeFocused();

  for (const key of ['End', 'Enter']) await page.keyboard.press(key);
  await expect(rebatch.role('radio', '001 3 digits')).toBeFocused();
  await page.keyboard.press('ArrowUp', { delay: 50 });
  await expect(rebatch.role('radio', '01 2 digits')).toBeChecked();
  await page.keyboard.press('Enter');
  await expect(name).toBeFocused();
  for (const key of ['ControlOrMeta+A', 'ControlOrMeta+C']) await page.keyboard.press(key);
  await expect.poll(rebatch.clipboard).toBe('${exif.date:dd.MM.yyyy} $${n} ${n|pad:2}');
  await page.keyboard.press('ControlOrMeta+Z');
  await expect.poll(() => rebatch.textOf(name)).not.toContain('pad:2');

  await name.fill('${n|pad:4}-${nothing}');
  await expect(name).toHaveAccessibleDescription(/^Character 14: There is no token/);
  await name.fill('${exif.date:yyyy}');
  await rebatch.roundTrip({ '2024.jpg': shot });
});

test('Find only highlights until there is a replacement or deletion is chosen, and offers the extension', async ({ rebatch }) => {
  const files = { 'draft a.jpeg': 'a draft\r\n', 'jpeg notes.txt': 'none', 'draft.md': 'draft' };
  const page = await rebatch.open(files);
  await rebatch.box('Find').fill('draft');
  await expect(rebatch.column('Name').locator('mark')).toHaveText(['draft', 'draft']);
  await expect(rebatch.applyButton()).toHaveAccessibleDescription('Type a replacement, edit a line, or choose to delete the matches.');
  await expect(rebatch.status()).toHaveText('3 items');

  await rebatch.role('radio', 'Contents').click();
  await expect(rebatch.rows().locator('.line-number')).toHaveCount(2);
  await expect(rebatch.rows().locator('mark')).toHaveText(['draft', 'draft']);
  await expect(rebatch.applyButton()).toBeDisabled();
  await rebatch.box('Replace with').fill('x');
  await expect(rebatch.applyButton()).toBeEnabled();
  await rebatch.box('Replace with').clear();
  await expect(rebatch.applyButton()).toHaveAccessibleDescription(/^Type a replacement/);
  await rebatch.check('Delete the matches').check();
  await rebatch.roundTrip({ ...files, 'draft a.jpeg': 'a \r\n', 'draft.md': '' });

  await rebatch.replace('.md', '.txt', 'Names');
  await expect(page.getByText('Nothing matches. It matches only with the extension.')).toBeVisible();
  await rebatch.replace('jpeg', 'jpg');
  await expect(page.getByText('In the .jpeg files it matches only with the extension.')).toBeVisible();
  await rebatch.button('Include the extension').click();
  await rebatch.roundTrip({ 'draft a.jpg': 'a draft\r\n', 'jpg notes.txt': 'none', 'draft.md': 'draft' });
});

test('a missing value is said in plain words, with its ways out as buttons', async ({ rebatch }) => {
  const [tagged, bare] = [flac(['ARTIST=Ann']), flac([])];
  const page = await rebatch.open({ 'a.flac': tagged, 'b.flac': bare });
  fs.utimesSync(`${rebatch.root}/b.flac`, new Date(2020, 5, 15), new Date(2020, 5, 15));
  await rebatch.addRule('New name');
  await rebatch.box('Name').fill('${audio.artist} ${stem}');
  await rebatch.column('Name').filter({ hasText: 'b.flac' }).click();
  const chosen = rebatch.role('region', 'Chosen file');
  await expect(chosen).toContainText('It has no artist.');
  await expect(page.locator('main')).not.toContainText('${');
  await rebatch.button('Use other text…').click();
  await page.keyboard.type('{un|known}\n');
  await rebatch.roundTrip({ 'Ann a.flac': tagged, '{un|known} b.flac': bare });

  await rebatch.check('Include a.flac').click();
  await rebatch.box('Name').fill('${exif.date:yyyy-MM}');
  await rebatch.column('Name').filter({ hasText: 'b.flac' }).click();
  await rebatch.button('Use the date modified', chosen).click();
  await rebatch.roundTrip({ 'a.flac': tagged, '2020-06.flac': bare });
});
