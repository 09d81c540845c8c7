import iconv from 'iconv-lite';
import { layTree } from '../support/tree';
import { expect, test } from './window';

test('a messy folder: the way out of no match, a warning up to Confirm, and what is left alone', async ({ rebatch }) => {
  const kept = { 'Thumbs.db': 't', 'Photos.photoslibrary/IMG_1.png': 'p' };
  await rebatch.open({ ...kept, 'IMG_1.png': '1', 'IMG_2.mp4': '2' });
  await rebatch.replace('img_', 'Rome ');
  await expect(rebatch.button('Ignore case')).toBeVisible();
  await rebatch.button('Ignore case').click();
  await expect(rebatch.status()).toContainText('2 renames');
  await expect(await rebatch.cause('App or library')).toContainText('Photos.photoslibrary');
  await expect(rebatch.role('region', 'To check')).not.toContainText('worth a look');
  await rebatch.apply();
  expect(rebatch.tree()).toEqual({ ...kept, 'Rome 1.png': '1', 'Rome 2.mp4': '2' });

  await rebatch.newBatch();
  await rebatch.replace('*.*', '*');
  await rebatch.button('Use wildcards').click();
  await rebatch.replace('*p4', '*x');
  await expect(await rebatch.cause('Extension changes')).toContainText('Rome 2.mp4');
  await rebatch.applyButton().click();
  await expect(rebatch.dialog()).toContainText('Rome 2.mp4: Its extension changes from .mp4 to .mx');
});

test('a table and a file of unclear encoding are settled by their readings, and the first row is told', async ({ rebatch }) => {
  const polish = (text) => iconv.encode(text, 'windows-1250');
  await rebatch.open({ 'a.srt': polish('Dzień dobry, Before.\n') });
  layTree(rebatch.base, { 'pairs.csv': polish('Before;After\r\ndobry;dziś\r\n') });
  await rebatch.addRule('Replace many');
  const rule = rebatch.page.getByRole('region', { name: /^Rule \d: Replace many/ });
  await rebatch.role('radio', 'Contents', rule).click();
  await rebatch.answerDialogs(`${rebatch.base}/pairs.csv`);
  await rebatch.button('Open a file…').click();
  await expect(rule.getByRole('alert')).toContainText('encoding is not clear');
  await rebatch.button(/dziś.*Windows-1250/, rule).click();
  await expect(rule).toContainText('“Before, After” was taken for a header');
  await rebatch.button('Use it as a pair').click();

  await rebatch.tab('To check').click();
  await expect(rebatch.button(/Dzień dobry.*ISO 8859-2/)).toBeVisible();
  await rebatch.button(/Dzień dobry.*Windows-1250/).click();
  await rebatch.roundTrip({ 'a.srt': polish('Dzień dziś, After.\n') });
});
