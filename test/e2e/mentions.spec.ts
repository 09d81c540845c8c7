import { expect, test } from './window';

test('an unsure mention is an unticked match, and one click mends it', async ({ rebatch }) => {
  await rebatch.open({
    'bin/setup.sh': '',
    Makefile: 'all:\n\tbin/setup.sh\n',
    'README.md': 'Run bin/setup.sh.\n\nIt was bin/setup.sh.\n',
  });
  await rebatch.replace('setup', 'install');
  await rebatch.button('Update it').click();
  await expect(rebatch.status()).toContainText('1 edit');
  await rebatch.tab('To check').click();
  await expect(rebatch.page.getByText('README.md:1')).toBeVisible();
  await rebatch.tab('Matches').click();
  await rebatch.match(1, 'README.md').click();
  await expect(rebatch.status()).toContainText('2 edits');
  await rebatch.tab('To check').click();
  await expect(rebatch.page.getByText('README.md:3')).toBeVisible();
  await expect(rebatch.page.getByText('README.md:1')).toBeHidden();
  await rebatch.apply();
  expect(rebatch.tree()).toEqual({
    'bin/install.sh': '',
    Makefile: 'all:\n\tbin/install.sh\n',
    'README.md': 'Run bin/install.sh.\n\nIt was bin/setup.sh.\n',
  });
});
