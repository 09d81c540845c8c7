import { EPISODES, MUSIC } from '../support/albums';
import { mp4 } from '../support/films';
import { shot } from '../support/holiday';
import { expect, test } from './window';

const expectNoSyntax = (page) => expect(page.locator('body')).not.toContainText(/\$\{|\*\.\{/, { useInnerText: true });

test('photos of three cameras go into day folders, counted in each day and taken once', async ({ rebatch }) => {
  const [first, second, third, next] = [
    shot('Canon EOS R6', '2031:07:14 09:00:00'),
    shot('iPhone 15', '2031:07:14 10:00:00', '+02:00'),
    shot('NIKON Z 6', '2031:07:14 11:00:00'),
    shot('NIKON Z 6', '2031:07:15 08:00:00'),
  ];
  const clip = mp4('2031-07-14T10:00:00Z');
  const page = await rebatch.open({
    'Canon/IMG_4001.JPG': first,
    'Canon/IMG_4001.xmp': 'stars',
    'Phone/IMG_5103.JPG': second,
    'Phone/IMG_5103 (1).JPG': second,
    'Phone/clip.mp4': clip,
    'Nikon/DSC_1.JPG': third,
    'Nikon/DSC_2.JPG': next,
  });
  await rebatch.button('Other layouts…').click();
  await rebatch.box('Place or occasion').fill('Rome');
  await expect(rebatch.role('radio', /2031-07-14\/2031-07-14 Rome 001\.JPG/)).toBeChecked();
  await rebatch.button('Preview').click();
  await expect(rebatch.row('clip.mp4')).toContainText('UTC+2 from IMG_5103');
  await expectNoSyntax(page);
  await rebatch.roundTrip({
    '2031-07-14/2031-07-14 Rome 001.JPG': first,
    '2031-07-14/2031-07-14 Rome 001.xmp': 'stars',
    '2031-07-14/2031-07-14 Rome 002.JPG': second,
    '2031-07-14/2031-07-14 Rome 003.JPG': third,
    '2031-07-14/2031-07-14 Rome 004.mp4': clip,
    '2031-07-15/2031-07-15 Rome 001.JPG': next,
    'Phone/IMG_5103 (1).JPG': second,
  });
});

test('songs go into albums with lyrics, cover and cue, and the playlist is mended', async ({ rebatch }) => {
  const page = await rebatch.open(MUSIC.before);
  await rebatch.button('Sort into albums').click();
  await expect(rebatch.row('t1.flac')).toContainText('01 Den');
  await expectNoSyntax(page);
  await rebatch.roundTrip(MUSIC.after);
});

test('episodes in mixed spellings go into seasons, and what is not understood is told', async ({ rebatch }) => {
  const page = await rebatch.open(EPISODES.before);
  await rebatch.button('Sort into seasons').click();
  await expect(await rebatch.cause('Metadata missing')).toContainText('Wedding.mp4');
  await expect(await rebatch.cause('Season guessed')).toContainText('- 05');
  await expectNoSyntax(page);
  await rebatch.roundTrip(EPISODES.after);
});
