import fs from 'node:fs';
import { workspace } from '../support/cli';
import { expect, test } from './window';

/** Two rules whose order matters: a → b, then b → c. */
async function stackTwo(rebatch) {
  await rebatch.open({ a1: '', b2: '' });
  await rebatch.replace('a', 'b');
  await rebatch.addRule('Replace');
  await expect(rebatch.box('Find', rebatch.rule(2))).toBeFocused();
  await rebatch.box('Find', rebatch.rule(2)).fill('b');
  await rebatch.box('Replace with', rebatch.rule(2)).fill('c');
  await expect(rebatch.column('New name')).toHaveText(['c1', 'c2']);
}

test('rules are counted, switched off, filtered, duplicated and removed', async ({ rebatch }) => {
  await stackTwo(rebatch);
  await expect(rebatch.rule(1)).toContainText('1 file');
  await expect(rebatch.rule(2)).toContainText('2 files');
  await rebatch.check('Replace', rebatch.rule(1)).uncheck();
  await expect(rebatch.column('New name')).toHaveText(['', 'c2']);
  await rebatch.check('Replace', rebatch.rule(1)).check();
  await rebatch.menu('Rule actions', 'Only some files', rebatch.rule(2));
  await rebatch.box('Only these files').fill('*1');
  await expect(rebatch.column('New name')).toHaveText(['c1', '']);
  await rebatch.menu('Rule actions', 'Duplicate', rebatch.rule(1));
  await expect(rebatch.box('Find', rebatch.rule(2))).toHaveValue('a');
  await rebatch.menu('Rule actions', 'Remove', rebatch.rule(3));
  await expect(rebatch.column('New name')).toHaveText(['b1', '']);
  await rebatch.button('Bring back').click();
  await rebatch.roundTrip({ c1: '', b2: '' });
});

test('rules are reordered by dragging and by keyboard', async ({ rebatch }) => {
  await stackTwo(rebatch);
  const { page } = rebatch;
  await rebatch.drag(rebatch.button('Reorder', rebatch.rule(2)), rebatch.button('Reorder', rebatch.rule(1)));
  await expect(rebatch.column('New name')).toHaveText(['b1', 'c2']);

  const grip = rebatch.button('Reorder', rebatch.rule(1));
  await grip.press('Space');
  await expect(grip).toHaveAttribute('aria-pressed', 'true');
  await expect(async () => {
    await page.keyboard.press('ArrowDown');
    await expect(page.getByText('is now at place 2')).toBeAttached({ timeout: 500 });
  }).toPass();
  await page.keyboard.press('Space');
  await expect(rebatch.column('New name')).toHaveText(['c1', 'c2']);
  await rebatch.roundTrip({ c1: '', c2: '' });
});

test('a script is highlighted, its mistake underlined, and help is at hand', async ({ rebatch }) => {
  const page = await rebatch.open({ a: '' });
  await rebatch.addRule('Script');
  await rebatch.box('Script').fill('s/a/b/w out');
  await expect(page.locator('.sed-mistake')).toHaveText('w');
  await expect(rebatch.box('Script')).toHaveAccessibleDescription(/^Column 7: /);
  await rebatch.box('Script').fill('s/a/b/g');
  await expect(page.locator('.sed-mistake')).toHaveCount(0);
  await expect(page.locator('.sed-command')).toHaveText('s');
  await rebatch.button('Help').click();
  await expect(rebatch.role('dialog', 'Script help')).toContainText('s/old/new/g');
});

test('a table that cannot be read names its row', async ({ rebatch }) => {
  await rebatch.open({ a: '' });
  await rebatch.addRule('Replace many');
  await rebatch.paste(rebatch.box('From, row 1'), 'a\tb\nc\td\na\te\n');
  await expect(rebatch.rule(1).getByRole('alert')).toContainText('Rows 1 and 3 disagree');
});

test('a cleared table can be brought back', async ({ rebatch }) => {
  await rebatch.open({ a: '' });
  await rebatch.addRule('Replace many');
  await rebatch.paste(rebatch.box('From, row 1'), 'a\tb\nc\td\n');
  await rebatch.button('Clear 2 rows').click();
  await rebatch.button('Bring back').click();
  await rebatch.roundTrip({ b: '' });
});

test('a recipe is saved, exported, run by the command line and imported', async ({ rebatch }) => {
  await stackTwo(rebatch);
  await rebatch.menu('Recipes', 'Save these rules…');
  await rebatch.box('Recipe name').fill('To c/d');
  await rebatch.button('Save').click();
  const file = `${rebatch.base}/recipe.json`;
  await rebatch.answerDialogs(file);
  await rebatch.menu('Recipes', 'Export…');
  await expect(rebatch.notice()).toContainText('Saved as');
  expect(JSON.parse(fs.readFileSync(file, 'utf8'))).toMatchObject({ version: 3, name: 'To c/d', options: { companions: true } });
  const { run, tree } = workspace({ a3: '' });
  run('run', file, 't', '--apply');
  expect(tree()).toEqual({ c3: '' });

  await rebatch.restart(rebatch.root);
  await rebatch.answerDialogs(file);
  for (const item of ['To c/d', 'Import…']) {
    await rebatch.menu('Recipes', 'Clear rules and filters');
    await expect(rebatch.column('New name')).toHaveText(['', '']);
    await rebatch.menu('Recipes', item);
    await expect(rebatch.column('New name')).toHaveText(['c1', 'c2']);
  }
  await rebatch.roundTrip({ c1: '', c2: '' });
});

test('the copied command does what the window shows', async ({ rebatch }) => {
  test.skip(process.platform === 'win32', 'it runs the command in sh');
  await rebatch.open({ "it's.txt": '' });
  await rebatch.replace("it's", '$(a) "b" `c`');
  await rebatch.menu('Recipes', 'Copy as command');
  await expect(rebatch.notice()).toContainText('copied');
  workspace().shell(`${await rebatch.clipboard()} --apply`);
  expect(rebatch.tree()).toEqual({ '$(a) "b" `c`.txt': '' });
});
