import { violationsOn } from './audit';
import { expect, test } from './window';

const lines = (count, text) => Array.from({ length: count }, (_, index) => `${text(index + 1)}\n`).join('');

test('a contents rule lists every match, to tick and step through by mouse or keys', async ({ rebatch }) => {
  const rest = { 'none.txt': 'tan', '.env': 'red', 'logo.bin': 'red\0' };
  const page = await rebatch.open({ 'a.txt': 'a red, red\n\n  red\n', 'b.txt': 'red', 'in/c.txt': 'one\nred red\n', ...rest });
  const list = rebatch.role('grid', 'Matches');
  await rebatch.role('radio', 'Contents').click();
  await rebatch.box('Find').fill('red');
  await expect(list.locator('mark')).toHaveCount(6);
  await expect(list.getByRole('checkbox')).toHaveCount(0);
  await expect(page.locator('.diff mark')).toHaveCount(3);
  await expect(page.locator('del, ins')).toHaveCount(0);

  await rebatch.replace('red', 'blue');
  const active = list.locator('.active');
  const inA = ['a.txt3', '1a redblue, redblue', '3redblue'];
  await expect(rebatch.rows()).toHaveText([...inA, 'b.txt1', '1redblue', 'in/c.txt2', '2redblue redblue']);

  await rebatch.match(2, 'a.txt').click();
  await expect(rebatch.check('Include a.txt')).toBeChecked({ indeterminate: true });
  await rebatch.check('Include in/c.txt').click();
  await expect(rebatch.match(1, 'in/c.txt')).not.toBeChecked();
  await expect(rebatch.status()).toHaveText('5 items · 3 edits in 2 files · 1 item and 1 match unticked · 1 hidden · 1 binary');
  for (const theme of ['light', 'dark']) {
    await rebatch.useTheme(theme);
    expect(await violationsOn(page)).toEqual({});
  }

  await page.keyboard.press('ArrowLeft');
  await expect(rebatch.rows()).toHaveCount(6);
  await page.keyboard.press('Home');
  await page.keyboard.press('Shift+F3');
  await expect(active).toHaveText('2redblue redblue');
  await expect(rebatch.role('region', 'Changes in the file')).toContainText('one');
  await expect(rebatch.role('region', 'Chosen file')).toContainText('1 of 2');
  await page.keyboard.press('2');
  await expect(rebatch.row('in/c.txt')).toContainText('1 of 2');
  for (const checked of [true, false]) {
    await page.locator('.diff ins').first().click();
    await expect(rebatch.match(1, 'in/c.txt')).toBeChecked({ checked });
    await rebatch.settled();
    await expect(page.locator('.diff ins.left-out')).toHaveCount(checked ? 0 : 1);
  }
  await rebatch.button('Next match').click();
  await expect(active).toHaveText(inA[1]);
  for (let step = 0; step < 2; step++) await page.keyboard.press('F3');
  await expect(active).toHaveAttribute('data-index', '4');

  await rebatch.tab('Files').click();
  await rebatch.pick('c.txt');
  await rebatch.button('Choose matches').click();
  await expect(active).toContainText('in/c.txt');
  await rebatch.roundTrip({ 'a.txt': 'a blue, red\n\n  blue\n', 'b.txt': 'blue', 'in/c.txt': 'one\nred blue\n', ...rest });
});

test('a list too long for one element reaches every match, and a long line shows its match', async ({ rebatch }) => {
  const files = (word) => ({ 'a.txt': `${'-'.repeat(1e5)}${word}${'-'.repeat(1e5)}`, 'many.txt': lines(300_000, () => word) });
  const page = await rebatch.open(files('red'));
  await rebatch.replace('red', 'tan', 'Contents');
  const list = rebatch.role('grid', 'Matches');
  await expect(list.locator('ins').first()).toBeInViewport({ ratio: 1 });
  await list.press('End');
  await expect(list.locator('.active')).toHaveText('300000redtan');
  await expect(list.locator('.active')).toBeInViewport();
  expect(await rebatch.rows().count()).toBeLessThan(60);
  await expect(page.locator('.match-bar .file-path')).toHaveText('many.txt');

  const firstDrawn = async () => Number(await rebatch.rows().first().getAttribute('data-index'));
  const before = await firstDrawn();
  await list.hover();
  await page.mouse.wheel(0, -28 * 30);
  await expect.poll(async () => Math.abs(before - 30 - (await firstDrawn()))).toBeLessThanOrEqual(2);
  await list.press('Space');
  await rebatch.roundTrip({ ...files('tan'), 'many.txt': lines(300_000, (number) => (number < 300_000 ? 'tan' : 'red')) });
});

test('Extract shows whole lines, and the place of the chosen one', async ({ rebatch }) => {
  const page = await rebatch.open({
    'a.log': lines(80, (number) => (number % 50 === 7 ? `at ${number}: error 42 here` : `line ${number}`)),
  });
  await rebatch.addRule('Extract');
  await rebatch.box('Look for').fill('error');
  await expect(rebatch.rows().locator('.match-line')).toHaveText(['at 7: error 42 here', 'at 57: error 42 here']);
  await expect(rebatch.rows().locator('mark')).toHaveText(['error', 'error']);
  await rebatch.row('at 57').click();
  const place = rebatch.role('region', 'Place in the file');
  await expect(place.locator('[aria-current=true]')).toHaveText('57at 57: error 42 here');
  await expect(place.getByText('line 56')).toBeInViewport();
  await page.keyboard.press('ArrowUp');
  await expect(place.getByText('line 8', { exact: true })).toBeInViewport();
  expect(await violationsOn(page)).toEqual({});
});
