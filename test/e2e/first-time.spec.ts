/** Three jobs done with neither the docs nor a regex. */
import fs from 'node:fs';
import { Resvg } from '@resvg/resvg-js';
import { expect, photo, test } from './window';

test('holiday photos are named by date taken, with a counter', async ({ rebatch }) => {
  const [late, early] = [photo('2024:06:02 09:00:00'), photo('2024:06:01 18:00:00')];
  const page = await rebatch.open({ 'IMG_1.jpg': late, 'IMG_2.jpg': early });
  await page.keyboard.press('ControlOrMeta+I');
  await expect(rebatch.role('region', 'About the file')).toContainText('Date taken2024-06-02');
  await rebatch.addRule('New name');
  await expect(rebatch.box('Name')).toBeFocused();
  await page.keyboard.type('Rome ');
  await rebatch.button(/^Date, counter/).click();
  await rebatch.role('menuitem', 'Date taken 2024-06-02').click();
  await expect(rebatch.box('Name')).toHaveText('Rome Date taken');
  await page.keyboard.type(' ');
  await rebatch.menu(/^Date, counter/, 'Counter');
  await rebatch.choose('Count in order of', 'Date taken');
  await rebatch.roundTrip({ 'Rome 2024-06-01 001.jpg': early, 'Rome 2024-06-02 002.jpg': late });
});

test('the starter for photos keeps sidecars together', async ({ rebatch }) => {
  const shot = photo('2024:06:01 18:00:00');
  await rebatch.open({ 'IMG_1.jpg': shot, 'IMG_1.xmp': '<x/>', 'notes.txt': '' });
  await rebatch.menu('Recipes', 'Photos and videos by date');
  await rebatch.roundTrip({ '2024-06/2024-06-01 18.00.00.jpg': shot, '2024-06/2024-06-01 18.00.00.xmp': '<x/>', 'notes.txt': '' });
});

test('the chosen picture has a thumbnail', async ({ rebatch }) => {
  await rebatch.open({ 'a.png': new Resvg(fs.readFileSync(`${__dirname}/../../build/icons/icon.svg`)).render().asPng() });
  await rebatch.page.keyboard.press('ControlOrMeta+I');
  await expect.poll(() => rebatch.role('img', 'Thumbnail').evaluate((image) => image.naturalWidth)).toBeGreaterThan(0);
});

test('"Agreement " goes before every .doc in a tree', async ({ rebatch }) => {
  await rebatch.open({ 'a.doc': '', 'a.docx': '', 'in/deep/b.DOC': '' });
  await rebatch.addRule('Insert');
  await rebatch.box('Text').fill('Agreement ');
  await rebatch.menu('Rule actions', 'Only some files');
  await rebatch.box('Only these files').fill('.doc');
  await rebatch.roundTrip({ 'Agreement a.doc': '', 'a.docx': '', 'in/deep/Agreement b.DOC': '' });
});

test('an identifier is renamed in names and contents, but for one occurrence', async ({ rebatch }) => {
  await rebatch.open({ 'user-card/UserCard.ts': 'class UserCard {}\n', 'api.ts': "const userCard = get('user_card');\n" });
  await rebatch.check('Preserve case').check();
  await rebatch.check('Folders too').check();
  await rebatch.replace('userCard', 'profileTile', 'Both');
  await rebatch.pick('api.ts');
  await rebatch.button('Choose matches').click();
  await rebatch.match(2, 'api.ts').click();
  await rebatch.roundTrip({
    'profile-tile/ProfileTile.ts': 'class ProfileTile {}\n',
    'api.ts': "const profileTile = get('user_card');\n",
  });
});
