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
