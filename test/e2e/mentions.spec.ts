import { expect, test } from './window';

test('an unsure mention is an unticked match, which its tick or Mend in To check mends', async ({ rebatch }) => {
  await rebatch.open({
    'bin/setup.sh': '',
    Makefile: 'all:\n\tbin/setup.sh\n',
    'README.md': 'Run bin/setup.sh.\n\nIt was bin/setup.sh.\n',
    'NOTES.md': 'Try bin/setup.sh first.\n',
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
  await rebatch.button(/^NOTES.md:1/).click();
  await rebatch.button('Mend').click();
  await expect(rebatch.page.getByText('NOTES.md:1')).toBeHidden();
  await rebatch.apply();
  expect(rebatch.tree()).toEqual({
    'bin/install.sh': '',
    Makefile: 'all:\n\tbin/install.sh\n',
    'NOTES.md': 'Try bin/install.sh first.\n',
    'README.md': 'Run bin/install.sh.\n\nIt was bin/setup.sh.\n',
  });
});

test('Mend all takes every unsure mention', async ({ rebatch }) => {
  const files = (name) => ({
    [`bin/${name}.sh`]: '',
    Makefile: `all:\n\tbin/${name}.sh\n`,
    'a.md': `Run bin/${name}.sh.\n\nOr bin/${name}.sh.\n`,
  });
  await rebatch.open(files('setup'));
  await rebatch.replace('setup', 'install');
  await rebatch.button('Update it').click();
  await rebatch.button('Mend all', await rebatch.cause('Names a moved file')).click();
  await rebatch.roundTrip(files('install'));
});
