import { numberedFiles } from '../support/cli';
import { expect, test } from './window';

const lines = (count, text) => Array.from({ length: count }, (_, index) => `${text(index + 1)}\n`).join('');

test('a diff folds its context, steps through changes, and turns side by side', async ({ rebatch }) => {
  await rebatch.open({ 'a.txt': lines(60, (number) => (number % 50 === 5 ? 'red wine' : `line ${number}`)) });
  await rebatch.replace('red ', 'white  ', 'Contents');
  const diff = rebatch.role('region', 'Changes in the file');
  await expect(diff.locator('ins')).toHaveText(['white  ', 'white  ']);
  await expect(diff.locator('ins .space')).toHaveCount(4);
  await expect(diff).not.toContainText('line 15');
  await rebatch.button('43 lines').click();
  await expect(diff).toContainText('line 15');

  await rebatch.button('Previous match').click();
  await expect(diff.locator('ins').last()).toBeInViewport();
  await rebatch.button('Next match').click();
  await expect(diff.locator('ins').first()).toBeInViewport();

  await rebatch.button('Side by side').click();
  await expect(diff.locator('.diff-line', { hasText: 'red' }).first()).toHaveText('5red wine5white  wine');
});

test('the first match shows, though its row is far down', async ({ rebatch }) => {
  await rebatch.open({ ...numberedFiles(200, (number) => `file ${number}`), last: 'red' });
  await rebatch.replace('red', 'blue', 'Both');
  await expect(rebatch.role('region', 'Changes in the file').locator('ins')).toHaveText('blue');
});

test('a huge line and a file of many changes show a part, and say so', async ({ rebatch }) => {
  const files = (word) => ({ 'long.txt': `${'-'.repeat(2e6)}${word}${'-'.repeat(2e6)}`, 'many.txt': lines(5000, () => word) });
  const page = await rebatch.open(files('red'));
  await rebatch.replace('red', 'blue', 'Contents');
  const diff = rebatch.role('region', 'Changes in the file');
  await expect(page.getByText('Long lines are shown only around each change')).toBeVisible();
  await expect(diff.locator('ins')).toBeInViewport();
  expect((await diff.textContent()).length).toBeLessThan(5000);
  await rebatch.tab('Files').click();
  await rebatch.row('many.txt').click();
  await rebatch.button('Later').click();
  await expect(diff).toContainText('101 to 200 of 5,000');
  await rebatch.roundTrip(files('blue'));
});
