import fs from 'node:fs';
import { workspace } from '../support/cli';
import { readTree } from '../support/tree';
import { exfatCard } from '../support/volumes';
import { expect, test } from './window';

test('Undo waits for the card that the photos came from, and goes on once it is back', async ({ rebatch }) => {
  const cleanUps = [];
  const context = { skip: (reason) => test.skip(true, reason), onTestFinished: (cleanUp) => cleanUps.push(cleanUp) };
  try {
    const photos = { 'DCIM/IMG_1.JPG': '1', 'DCIM/IMG_2.JPG': '2' };
    const [mine, other] = [exfatCard(context, 'EOS_DIGITAL', photos), exfatCard(context, 'OTHER', { 'DCIM/': '' })];
    const [slot, pics] = [`${rebatch.base}/card`, `${rebatch.base}/pics`];
    mine.plug(slot);
    workspace().runWith({ env: { REBATCH_HOME: rebatch.home } }, 'rename', 's/IMG_/Rome /', slot, '--out', pics, '--move', '--apply');
    mine.pull();
    await rebatch.start();
    await rebatch.button('History').click();
    await rebatch.button('Undo').click();
    const dialog = rebatch.role('dialog', 'Waiting for a disk');
    await expect(dialog).toContainText(/“EOS_DIGITAL”.*2 are in .*pics and none is on that disk.*Is its disk connected/);
    await expect(rebatch.button('Use the disk that is there')).toHaveCount(0);

    other.plug(slot);
    await rebatch.button('Try again').click();
    await expect(dialog).toContainText('Another disk is there now.');
    await expect(rebatch.button('Use the disk that is there')).toBeVisible();
    expect(readTree(slot)).toEqual({ 'DCIM/': '' });
    other.pull();

    mine.plug(slot);
    await rebatch.button('Try again').click();
    await expect(rebatch.notice()).toContainText('Undone:');
    expect([readTree(slot), fs.existsSync(pics)]).toEqual([photos, false]);
  } finally {
    for (const cleanUp of cleanUps) cleanUp();
  }
});
