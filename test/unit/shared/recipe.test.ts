import fs from 'node:fs';
import { expect, test } from 'vitest';
import { parseRecipe } from '#shared/recipe';
import { describeRule } from '#shared/rules/kinds/index';
import { formerStarters, starters } from '#shared/starters';
import { edited, renamed } from '../../support/rules';

/** People keep files like this one. Never change it: a new format gets a sample of its own. */
const VERSION_1 = fs.readFileSync(`${__dirname}/../../samples/recipe-v1.json`, 'utf8');

test('a recipe of version 1 opens whole, and means what it meant', async () => {
  const recipe = parseRecipe(VERSION_1);
  expect(recipe).toMatchObject(JSON.parse(VERSION_1));
  expect(new Set(recipe.rules.map(describeRule)).size).toBe(17);
  expect(await renamed(recipe.rules, ['x/IMG_7 (copy).htm', 'old.htm'])).toEqual(['2024/0010-X-E-Photo-7.html', '2024/new.html']);
  expect(await edited(recipe.rules, 'img_7 <b>good</b>\nBEGIN\nx\nEND\nCat,dog,dog\nSecret\nSecret\n')).toBe(
    'top\r\nphoto 7 <b>g0d</b>\r\nDog,cat\r\n[6]\r\n',
  );
});

test('a short recipe gets defaults, and each rule an id of its own', () => {
  const { rules, filters } = parseRecipe(
    '\ufeff{"version":1,"rules":[{"kind":"number"},{"kind":"number","id":"rule-1"},{"kind":"number","id":"rule-1"}]}',
  );
  expect([rules[0].padding, filters.kinds, new Set(rules.map(({ id }) => id)).size]).toEqual([3, 'files', 3]);
});

test.each([
  ['{"version":1,', /not valid JSON/],
  ['null', /not a Rebatch recipe/],
  ['{"version":99,"steps":[]}', /newer Rebatch/],
  ['{"version":1,"rules":[{"kind":"number"},{"kind":"shuffle"}]}', /rule 2 needs a kind, one of replace/],
  ['{"version":1,"rules":[{"kind":"replace","fnd":"a"}]}', /rule 1: .*fnd/],
  ['{"version":1,"rules":[{"kind":"number","step":"2"}]}', /rule 1, step/],
  ['{"version":1,"rules":[],"filters":{"depth":0}}', /filters\.depth/],
])('%s is refused', (text, message) => expect(() => parseRecipe(text)).toThrow(message));

const TAKEN = { clockMs: Date.UTC(2023, 6, 14, 9, 30) };
const ALBUM = { 'album.artist': 'Owls', 'album.title': 'Dusk', 'album.track': '03' };
const FACTS = {
  ...ALBUM,
  mtime: { clockMs: Date.now() },
  taken: TAKEN,
  'exif.date': TAKEN,
  'audio.track': 3,
  'audio.artist': 'AC/DC',
  'audio.title': 'Who?',
};
const STARTED = {
  photos: ['a.jpg : b.CR2', '2023-07-14 001.jpg : 2023-07-14 002.CR2'],
  'photos-and-videos': ['card/a.mov', '2023-07/2023-07-14 09.30.00.mov'],
  music: ['a.mp3', '03 AC_DC - Who_.mp3'],
  albums: ['rip/a.mp3', 'Owls/Dusk/03 Who_.mp3'],
  episodes: ['harbour_lights_2x03.mkv', 'Harbour Lights/Season 02/Harbour Lights - S02E03.mkv'],
  downloads: ['a.PDF : c.tar.gz : d.xyz', 'Documents/a.PDF : Archives/c.tar.gz : Other/d.xyz'],
  'tidy-downloads': ['a  b.PDF : c.tar.gz : d.xyz', 'Documents/a b.PDF : Archives/c.tar.gz : d.xyz'],
  identifier: ['OldName.ts : old-name/', 'NewName.ts : new-name'],
};

test.each([...starters, { id: 'photos', recipe: formerStarters[0] }, { id: 'tidy-downloads', recipe: formerStarters[1] }])(
  'the starter $id',
  async ({ id, recipe }) => {
    const [before, after] = STARTED[id].map((paths) => paths.split(' : '));
    expect(parseRecipe(JSON.stringify(recipe))).toEqual(recipe);
    expect(await renamed(recipe.rules, before, FACTS)).toEqual(after);
  },
);
