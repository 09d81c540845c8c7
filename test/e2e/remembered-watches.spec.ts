import { layTree } from '../support/tree';
import { expect, test } from './window';

test('after a restart a watch is offered again, takes what arrived meanwhile, and can be forgotten', async ({ rebatch }) => {
  await rebatch.open({ 'a0.txt': '0' });
  await rebatch.replace('a', 'aa');
  await rebatch.button('Watches').click();
  await rebatch.button('Start watching').click();
  await expect(rebatch.role('list', 'Active watches')).toContainText('Watching');
  await rebatch.quit();

  layTree(rebatch.root, { 'a1.txt': '1' });
  await rebatch.start();
  await expect(rebatch.notice()).toContainText('The watch on “files” has stopped.');
  await rebatch.button('Resume', rebatch.notice()).click();
  await expect(rebatch.notice()).toContainText('Watch: “a1.txt” → “aa1.txt”.');
  await expect(rebatch.button('1 watch')).toBeVisible();
  expect(rebatch.tree()).toEqual({ 'a0.txt': '0', 'aa1.txt': '1' });

  await rebatch.restart();
  await rebatch.button('1 stopped watch').click();
  await expect(rebatch.role('list', 'Stopped watches')).toContainText(rebatch.root);
  await rebatch.button('Forget this watch').click();
  await rebatch.button('Back').click();
  await expect(rebatch.button(/watch|Resume/)).toHaveCount(0);
});
