import { layTree } from '../support/tree';
import { violationsOn } from './audit';
import { drop } from './launch';
import { expect, test } from './window';

test('the main job works by keyboard alone, and the focus always shows', async ({ rebatch }) => {
  layTree(rebatch.root, { a1: '', a2: '', a3: '' });
  const page = await rebatch.start();
  const { keyboard } = page;
  const hasRing = () =>
    page.evaluate(() =>
      [document.activeElement, ...document.activeElement.querySelectorAll('.active')].some((element) => {
        const { outlineStyle, boxShadow } = getComputedStyle(element);
        return outlineStyle !== 'none' || boxShadow !== 'none';
      }),
    );
  const tabTo = async (target) => {
    for (let stops = 0; !(await target.evaluate((element) => element === document.activeElement)); stops++) {
      expect(stops).toBeLessThan(40);
      await keyboard.press('Tab');
      expect(await hasRing(), await page.evaluate(() => document.activeElement.outerHTML.slice(0, 200))).toBe(true);
    }
  };

  await rebatch.answerDialogs(rebatch.root);
  await keyboard.press('Enter');
  await expect(rebatch.box('Find')).toBeFocused();
  for (const key of ['a', 'Tab', 'b']) await keyboard.press(key);
  await expect(rebatch.column('New name')).toHaveText(['b1', 'b2', 'b3']);
  await tabTo(rebatch.role('grid', 'Files'));
  for (const key of ['Home', 'ArrowDown', 'Space']) await keyboard.press(key);
  await tabTo(rebatch.button('Apply 2…'));
  await keyboard.press('Enter');
  await expect(rebatch.button('Confirm')).toBeFocused();
  await keyboard.press('Enter');
  await expect(rebatch.done()).toBeFocused();
  expect(rebatch.tree()).toEqual({ b1: '', a2: '', b3: '' });
  await tabTo(rebatch.button('Undo'));
  await keyboard.press('Enter');
  await expect(rebatch.notice()).toContainText('Undone:');
  expect(rebatch.tree()).toEqual({ a1: '', a2: '', a3: '' });
  await expect(rebatch.box('Find')).toBeFocused();
  await keyboard.press('ControlOrMeta+Enter');
  await expect(rebatch.button('Confirm')).toBeFocused();
  await keyboard.press('Enter');
  await expect(rebatch.done()).toBeFocused();
  await tabTo(rebatch.button('New batch'));
  await keyboard.press('Enter');
  await expect(rebatch.box('Find')).toBeFocused();
  await tabTo(rebatch.button('Use the last rules'));
  await keyboard.press('Enter');
  await expect(rebatch.box('Find')).toHaveValue('a');
  await expect(rebatch.box('Find')).toBeFocused();
});

for (const theme of ['light', 'dark']) {
  test(`axe finds nothing serious in the ${theme} theme`, async ({ rebatch }) => {
    layTree(rebatch.root, { 'red.txt': 'a red red\nb\n', 'red.md': '', 'tan.md': '', 'other.txt': '' });
    const page = await rebatch.start();
    await rebatch.useTheme(theme);
    const found = {};
    const audit = async (screen) => {
      for (const [rule, nodes] of Object.entries(await violationsOn(page))) found[`${screen}: ${rule}`] = nodes;
    };
    const auditOpened = async (button) => {
      await rebatch.button(button).click();
      await audit(button);
      await page.keyboard.press('Escape');
    };

    await audit('empty');
    await drop(page, [rebatch.root]);
    await rebatch.replace('red', 'tan', 'Both');
    await expect(rebatch.button('Choose matches')).toBeVisible();
    await audit('problems and a diff');
    for (const button of ['Add rule', 'Recipes', 'Options', 'Filters']) await auditOpened(button);
    await expect(await rebatch.cause('Name is taken')).toContainText('red.md');
    await audit('to check');
    await rebatch.button('Skip it').click();
    await rebatch.settled();
    await auditOpened(/^Apply/);
    await rebatch.apply();
    await expect(rebatch.role('region', 'Changes in the file')).toContainText('tan');
    await audit('done');
    await rebatch.role('radio', /^Left out/).click();
    await audit('left out');
    await rebatch.newBatch();
    await audit('a new job, with the last rules');
    await rebatch.button('Use the last rules').click();
    await rebatch.addRule('Replace many');
    await rebatch.addRule('Script');
    await rebatch.box('Script').fill('/a/s/(b)/\\1/g;k # note');
    await expect(rebatch.rule(3).getByRole('alert')).toBeVisible();
    await audit('a mistake');
    await rebatch.menu('Recipes', 'Clear rules and filters');
    await rebatch.box('Find').fill('tan');
    await expect(page.locator('mark').first()).toBeVisible();
    await audit('found only');
    await rebatch.addRule('New name');
    await rebatch.box('Name').fill('${audio.artist|upper} ${n}');
    await rebatch.button('Show').click();
    await expect(rebatch.button('Use other text…')).toBeVisible();
    await audit('chips and a missing value');
    for (const button of [/^Artist/, /^Date, counter/, 'Use other text…']) await auditOpened(button);
    await rebatch.addRule('Extract');
    await rebatch.box('Look for').fill('tan');
    await expect(rebatch.rows()).toHaveCount(2);
    await audit('extract');
    await rebatch.button('Watches').click();
    await audit('watches');
    await rebatch.button('History').click();
    await expect(rebatch.role('region', 'Changes in the file')).toContainText('tan');
    await audit('history');
    expect(found).toEqual({});
  });
}
