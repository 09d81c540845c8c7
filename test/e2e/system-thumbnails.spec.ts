import { expect, test } from './window';

test('a picture that the page cannot draw is asked of the system', async ({ rebatch }) => {
  await rebatch.open({ 'a.heic': 'a', 'b.heic': 'b', 'c.mov': 'c', 'd.mov': 'd' });
  // Linux has no such call, so this one stands in for it.
  await rebatch.inMain(({ nativeImage }) => {
    nativeImage.createThumbnailFromPath = async (path) => {
      if (path.endsWith('b.heic')) throw new Error('There is no codec.');
      return nativeImage.createFromBitmap(Buffer.alloc(16, 255), { width: 2, height: 2 });
    };
  });
  await rebatch.role('radio', 'Thumbnails').click();
  await expect(rebatch.page.locator('canvas')).toHaveCount(4);
  const drawn = () => rebatch.page.locator('canvas').evaluateAll((all) => all.map((canvas) => !canvas.hidden));
  await expect.poll(drawn).toEqual([true, false, true, true]);
});
