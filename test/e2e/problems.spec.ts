import { expect, test } from './window';

const CLASHING = { 'a1.txt': '1', 'a2.txt': '2', 'b.txt': 'b', 'b1.txt': '3', 'c1.txt': '4' };

async function dropDigits(rebatch) {
  await rebatch.open(CLASHING);
  await rebatch.check('Regex').check();
  await rebatch.replace('\\d', '');
}

test('problems are named on their rows, block Apply, and can be numbered', async ({ rebatch }) => {
  await dropDigits(rebatch);
  await expect(rebatch.column('Status')).toHaveText(['Same name twice', 'Same name twice', '', 'Name is taken', '']);
  await expect(rebatch.applyButton()).toHaveAccessibleDescription('Solve or skip 3 problems first.');
  await rebatch.applyButton().click({ force: true });
  await expect(rebatch.dialog()).toBeHidden();
  await rebatch.button('Number the duplicates').click();
  await rebatch.roundTrip({ 'a.txt': '1', 'a (2).txt': '2', 'b.txt': 'b', 'b (2).txt': '3', 'c.txt': '4' });
});

test('problems can be listed and skipped', async ({ rebatch }) => {
  await dropDigits(rebatch);
  await rebatch.button('Show').click();
  await expect(rebatch.role('region', 'Same name twice').locator('bdi')).toHaveText(['a1.txt', 'a2.txt']);
  await rebatch.button('Skip these').click();
  await expect(rebatch.role('region', 'To check').locator('bdi')).toHaveText(['b1.txt']);
  await rebatch.button('Skip it').click();
  await rebatch.roundTrip({ 'a1.txt': '1', 'a2.txt': '2', 'b.txt': 'b', 'b1.txt': '3', 'c.txt': '4' });
});

test('a rule that matches nothing says so', async ({ rebatch }) => {
  await rebatch.open({ 'a.txt': '' });
  await rebatch.replace('zebra', 'horse');
  await expect(rebatch.rule(1)).toContainText('No matches');
  await expect(rebatch.applyButton()).toHaveAccessibleDescription('Nothing would change.');
});

test('what is left out is listed with its reason', async ({ rebatch }) => {
  await rebatch.open({ '.hidden': 'x', '.gitignore': 'built', built: 'x', 'data.bin': 'x\0', link: { link: 'text' }, text: 'x' });
  await rebatch.replace('x', 'y', 'Contents');
  for (const [name, reason] of Object.entries({ '.hidden': 'Hidden', built: 'In .gitignore', 'data.bin': 'Binary file', link: 'Link' }))
    await expect(await rebatch.cause(reason)).toContainText(name);
  await rebatch.button('Take in hidden files').click();
  await expect(rebatch.role('region', 'Hidden')).toBeHidden();
});

test('a guessed encoding is shown, and can be chosen', async ({ rebatch }) => {
  await rebatch.open({ 'menu.txt': Buffer.from('caf\xe9 \xe8\r\n', 'latin1') });
  await rebatch.replace('è', 'à', 'Contents');
  await expect(rebatch.column('Status')).toContainText('Encoding guessed');
  await rebatch.role('combobox', 'Encoding').selectOption('windows-1250');
  await expect(rebatch.rule(1)).toContainText('No matches');
  await rebatch.replace('č', 'ř');
  await rebatch.roundTrip({ 'menu.txt': Buffer.from('caf\xe9 \xf8\r\n', 'latin1') });
});
