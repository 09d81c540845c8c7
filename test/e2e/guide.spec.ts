import { violationsOn } from './audit';
import { expect, test } from './window';

test('the Help menu opens the guide once, whole and cut off, and it closes with the app', async ({ rebatch }) => {
  await rebatch.start();
  const { app } = rebatch;
  const chooseGuide = () => rebatch.inMain(({ Menu }) => Menu.getApplicationMenu().getMenuItemById('showGuide').click());
  const open = async () => (await Promise.all([app.waitForEvent('window'), chooseGuide()]))[0];

  const guide = await open();
  await guide.waitForURL('rebatch://guide/index.html');
  expect(await guide.evaluate(() => [...document.images].map((image) => image.naturalWidth > 0))).toEqual(Array(7).fill(true));
  await expect(guide.locator('body')).toHaveCSS('font-size', '15px');
  await guide.getByRole('link', { name: 'Change a name in many Word files' }).click();
  await expect(guide.getByRole('heading', { name: 'Change a name in many Word files' })).toBeInViewport();
  expect(await violationsOn(guide)).toEqual({});

  const bridges = (page) => page.evaluate(() => ['require', 'process', 'rebatch'].filter((name) => name in window));
  expect([await bridges(rebatch.page), await bridges(guide)]).toEqual([['rebatch'], []]);
  expect(
    await guide.evaluate(() =>
      fetch('guide.css').then(
        () => 'fetched',
        () => 'refused',
      ),
    ),
  ).toBe('refused');

  await chooseGuide();
  expect(await rebatch.inMain(({ BrowserWindow }) => BrowserWindow.getAllWindows().length)).toBe(2);
  await guide.close();
  await (await open()).getByRole('heading', { level: 1 }).waitFor();

  const ended = app.waitForEvent('close');
  await rebatch.inMain(({ BrowserWindow }) => {
    const main = BrowserWindow.getAllWindows().find((window) => window.webContents.getURL().startsWith('rebatch://app/'));
    setTimeout(() => main.close());
  });
  await ended;
  rebatch.app = undefined;
});
