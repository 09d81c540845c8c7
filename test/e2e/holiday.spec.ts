import fs from 'node:fs';
import AxeSource from 'axe-core';
import { Resvg } from '@resvg/resvg-js';
import { HOLIDAY, HOLIDAY_SORTED } from '../support/holiday';
import { layTree, readTree, tempFolder } from '../support/tree';
import { expect, test } from './window';

const tiles = (rebatch, label = 'Photos and videos') => rebatch.role('listbox', label).getByRole('option');

test('a holiday is named and sorted by date with no token typed', async ({ rebatch }) => {
  const page = await rebatch.open(HOLIDAY);
  fs.utimesSync(`${rebatch.root}/scan.jpg`, 0, new Date(2031, 4, 6, 12));
  await rebatch.button('Name and sort by date').click();
  await expect(page.getByText('1 file has no date taken, and stays as it is.')).toBeVisible();
  await expect(rebatch.row('Screenshot')).toContainText('File name');

  await rebatch.button('Set the clocks…').click();
  await rebatch.box('Shift for NIKON Z 6').fill('+1y');
  await rebatch.button('Done').click();
  await expect(rebatch.dialog().getByRole('alert')).toContainText('“+1y” is not a shift.');
  await rebatch.box('Shift for NIKON Z 6').fill('-1h');
  await expect(rebatch.dialog()).toContainText('2 files, 2031-03-31 10:00 to 2031-03-31 22:30');
  await rebatch.button('Match two shots for NIKON Z 6').click();
  await rebatch.choose('A clock that is right', 'iPhone 15');
  await tiles(rebatch, 'Shots of NIKON Z 6').filter({ hasText: 'DSC_0001' }).click();
  await tiles(rebatch, 'Shots of iPhone 15').click();
  await rebatch.button('Shift by +8h').click();
  await expect(rebatch.box('Shift for NIKON Z 6')).toHaveValue('+7h');
  await rebatch.button('Done').click();
  await expect(rebatch.button('Options')).toContainText('Duplicates end in “_2”');
  await rebatch.button('Use the modified date').click();

  const { 'scan.jpg': scan, ...dated } = HOLIDAY_SORTED;
  await rebatch.roundTrip(readTree(layTree(tempFolder(), { ...dated, '2031-05/2031-05-06 12.00.00.jpg': scan })));
});

test('thumbnails are ticked and put in order, and companions go with them', async ({ rebatch }) => {
  const square = (colour) =>
    new Resvg(`<svg xmlns="http://www.w3.org/2000/svg" width="9" height="9"><path d="M0 0h9v9H0" fill="${colour}"/></svg>`)
      .render()
      .asPng();
  const [red, green, blue, black] = ['#f00', '#0f0', '#00f', '#000'].map(square);
  const page = await rebatch.open({ 'a.png': red, 'a.xmp': 'a', 'b.png': green, 'b.xmp': 'b', 'c.png': blue, 'd.png': black });
  await rebatch.addRule('New name');
  await rebatch.box('Name').fill('${n}');
  await rebatch.role('radio', 'Thumbnails').click();
  await expect(tiles(rebatch)).toHaveText([/XMPa\.png1\.png/, /XMPb\.png2\.png/, /c\.png3\.png/, /d\.png4\.png/]);
  const colour = () =>
    tiles(rebatch)
      .nth(2)
      .locator('canvas')
      .evaluate((canvas) => [...canvas.getContext('2d').getImageData(9, 9, 1, 1).data]);
  await expect.poll(colour).toEqual([0, 0, 255, 255]);

  await tiles(rebatch)
    .nth(3)
    .dragTo(tiles(rebatch).first(), { targetPosition: { x: 10, y: 60 } });
  await expect(tiles(rebatch).first()).toHaveText(/d\.png1\.png/);
  await tiles(rebatch).filter({ hasText: 'b.png' }).locator('.tile-tick').click();
  await expect(tiles(rebatch).nth(2)).not.toBeChecked();
  await page.keyboard.press('ArrowLeft');
  await page.keyboard.press('Alt+ArrowLeft');
  await expect(tiles(rebatch).first()).toHaveText(/a\.png1\.png/);
  await page.evaluate(AxeSource.source);
  expect(await page.evaluate(async () => (await axe.run('.tiles')).violations.map(({ id }) => id))).toEqual([]);
  await rebatch.roundTrip(
    readTree(layTree(tempFolder(), { '1.png': red, '1.xmp': 'a', '2.png': black, 'b.png': green, 'b.xmp': 'b', '3.png': blue })),
  );
});

test('a long grid draws only what is on screen', async ({ rebatch }) => {
  const page = await rebatch.open(Object.fromEntries(Array.from({ length: 2000 }, (_, number) => [`p${number}.jpg`, ''])));
  await rebatch.role('radio', 'Thumbnails').click();
  await tiles(rebatch).first().click();
  await page.keyboard.press('Shift+End');
  await expect(tiles(rebatch).filter({ hasText: 'p1999.jpg' })).toBeInViewport();
  expect(await tiles(rebatch).count()).toBeLessThan(100);
  await page.keyboard.press('Space');
  await expect(tiles(rebatch).last()).not.toBeChecked();
  await page.keyboard.press('Home');
  await expect(tiles(rebatch).filter({ hasText: 'p0.jpg' })).not.toBeChecked();
});
