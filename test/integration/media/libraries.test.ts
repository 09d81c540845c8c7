import { describe, expect, test } from 'vitest';
import { EPISODES, MUSIC } from '../../support/albums';
import { workspace } from '../../support/cli';
import { mp4 } from '../../support/films';
import { shot } from '../../support/holiday';
import { be, box, bytes } from '../../support/photos';

const BY_TIME = ['s/.*/${taken:MM-dd HH.mm}/', '--part', 'stem'];
const own = (...names) => Object.fromEntries(names.map((name) => [name, name]));
const takeout = (time, more) => JSON.stringify({ photoTakenTime: { timestamp: String(Date.parse(time) / 1000) }, ...more });

/** The rows of a preview in Berlin, by old name. */
function preview(files, ...args) {
  const { runWith, root } = workspace(files);
  const { changes } = JSON.parse(runWith({ env: { TZ: 'Europe/Berlin' } }, 'rename', ...args, 't', '--json').stdout);
  return Object.fromEntries(changes.map((row) => [row.path.slice(root.length + 1), { ...row, to: row.newPath.slice(root.length + 1) }]));
}
const newNames = (...args) => Object.fromEntries(Object.entries(preview(...args)).map(([name, { to }]) => [name, to]));

describe('a video that holds only UTC', () => {
  const inDelhi = box('udta', box('©xyz', be(0x001215c7, 4), '+28.6100+077.2100/'));

  test('takes its zone from its name, its position, a file of its day or the computer, and says which', () => {
    const rows = preview(
      {
        'tokyo.jpg': shot('P', '2031:03:01 10:00:00', '+09:00'),
        'VID_20310301_070000.mp4': mp4('2031-03-01T12:00:03Z', inDelhi),
        'placed.mp4': mp4('2031-03-01T12:00:00Z', inDelhi),
        'PXL_20310301_120000123.mp4': mp4('2031-03-01T12:00:00Z'),
        'sent 2031-03-01 at 15.22.10.mp4': mp4('2031-03-01T12:10:00Z'),
        'later.mp4': mp4('2031-03-02T02:00:00Z'),
        'a.png': 'x',
        'a.png.json': takeout('2031-07-01T12:00:00Z', { geoData: { latitude: 40.7, longitude: -74 } }),
      },
      ...BY_TIME,
      '--exclude',
      '*.json',
    );
    expect(Object.fromEntries(Object.entries(rows).map(([name, { to, takenZone }]) => [name, [to, takenZone]]))).toEqual({
      'tokyo.jpg': ['03-01 10.00.jpg', undefined],
      'VID_20310301_070000.mp4': ['03-01 07.00.mp4', 'UTC-5 from its name'],
      'placed.mp4': ['03-01 17.30.mp4', 'UTC+5:30 from its position'],
      'PXL_20310301_120000123.mp4': ['03-01 21.00.mp4', 'UTC+9 from tokyo.jpg'],
      'sent 2031-03-01 at 15.22.10.mp4': ['03-01 21.10.mp4', 'UTC+9 from tokyo.jpg'],
      'later.mp4': ['03-02 03.00.mp4', 'UTC+1 from this computer'],
      'a.png': ['07-01 08.00.png', 'UTC-4 from its position'],
    });
  });

  test('is not shifted twice once its name holds the shift', () => {
    expect(newNames({ '2031-03-01 15.00.00.mp4': mp4('2031-03-01T12:00:00Z') }, ...BY_TIME, '--shift', '+2h')).toEqual({
      '2031-03-01 15.00.00.mp4': '03-01 15.00.mp4',
    });
  });
});

test('a GoPro’s time is local unless it names its zone, and AVCHD has its date after a time code and across packets', () => {
  const packet = (payload) => bytes(be(0, 4), 'G\x10\x11\x10', payload.padEnd(184, '\xff'));
  const packs = 'MDPM\x04\x13\x01\x02\x03\x04\x14\0\0\x03\0\0\x18\x12\x20\x31\x03\x19\x30\x21\x07\x05';
  const files = {
    'old.mp4': mp4('2031-03-01T12:00:00Z', box('udta', box('FIRM', 'HD9.01.01.72.00'))),
    'new.mp4': mp4('2031-03-01T12:00:00Z', box('udta', box('GPMF', 'TZONs\x02\0\x01', be(0x10000 - 300, 2), be(0, 2)))),
    'a7.mts': bytes(packet(packs.slice(0, 20).padStart(184, '\xff')), packet(packs.slice(20)), packet('')),
  };
  expect(newNames(files, ...BY_TIME)).toEqual({ 'old.mp4': '03-01 12.00.mp4', 'new.mp4': '03-01 07.00.mp4', 'a7.mts': '03-30 21.07.mts' });
});

describe('companions with names of their own', () => {
  const LONG = 'a picture with a name that is far too long for Takeout';
  const FAMILIES = [
    { 'b(1).jpg': '1.jpg', 'b-edited(1).jpg': '1-edited.jpg', 'b.jpg.supplemental-metadata(1).json': '1.jpg.supplemental-metadata.json' },
    { 'b.jpg': '1.jpg', 'b-edited.jpg': '1-edited.jpg', 'b-edited.xmp': '1-edited.xmp', 'b.jp.json': '1.jp.json' },
    { [`${LONG}.jpg`]: '1.jpg', [`${LONG.slice(0, 46)}.json`]: '1.json' },
    { 'PXL_1.MP.jpg': '1.jpg', 'PXL_1.MP': '1.MP', 'PXL_1.MP.jpg.json': '1.jpg.json' },
    { 'IMG_0001.JPG': '1.JPG', 'IMG_0001_HEVC.MOV': '1_HEVC.MOV', 'IMG_0001.AAE': '1.AAE', 'IMG_O0001.AAE': '1_O.AAE' },
    { 'GX010001.MP4': '1.MP4', 'GL010001.LRV': '1.LRV', 'GX010001.THM': '1.THM' },
    { 'C0001.MP4': '1.MP4', 'C0001M01.XML': '1M01.XML' },
  ];
  const inFolders = (change) =>
    Object.fromEntries(
      FAMILIES.flatMap((family, index) => Object.entries(family).map((pair) => change(...pair.map((name) => `${index}/${name}`)))),
    );
  const files = inFolders((from) => [from, from]);
  const COUNT = ['s/.*/${n.folder}/', '--part', 'stem', '--companions'];

  test('get their photo’s new name, and keep it in a second run', () => {
    const { run, tree, json } = workspace(files);
    run('rename', ...COUNT, 't', '--apply');
    expect(tree()).toEqual(inFolders((from, to) => [to, from]));
    expect(json('rename', ...COUNT, 't').changes).toEqual([]);
  });

  test('keep their names where the photo only moves', () => {
    const moved = newNames(files, 's|^|x/|', '--part', 'path', '--companions', '--include', '*.{jpg,mp4}');
    expect(moved).toEqual(inFolders((from) => [from, `x/${from}`]));
  });

  test('can still be renamed alone', () => {
    const names = own('b.jpg', 'b-edited.jpg', 'c.jpg', 'c_HEVC.mov');
    expect(newNames(names, 's/-edited/ final/;s/_HEVC//', '--companions')).toEqual({
      'b-edited.jpg': 'b final.jpg',
      'c_HEVC.mov': 'c.mov',
    });
  });

  test('a JSON file dates only the photo that it names', () => {
    const dated = {
      ...own('a.jpg', 'a.png', 'c.jpg'),
      'a.jpg.json': takeout('2031-02-15T12:00:00Z'),
      'a.png.json': takeout('2031-03-15T12:00:00Z'),
      'c.jpg(1).json': takeout('2031-04-15T12:00:00Z'),
    };
    expect(newNames(dated, 's/^/${taken:MM} /', '--exclude', '*.json', '--undated', 'leave')).toEqual({
      'a.jpg': '02 a.jpg',
      'a.png': '03 a.png',
    });
  });
});

test('n.target counts in each folder of a destination, across the given folders, and goes on in a second import', () => {
  const [a, b, c, d] = ['30 09', '30 10', '31 09', '30 11'].map((time) => shot('P', `2031:03:${time}:00:00`));
  const { run, tree } = workspace({ 'x/a.jpg': a, 'x/a.xmp': 'a', 'y/b.jpg': b, 'y/c.jpg': c, 'z/d.jpg': d });
  const script = ['rename', 's/.*/${taken:dd}\\/${n.target}/', '--part', 'stem', '--companions', '--continue', '--out', 't/lib', '--apply'];
  run(...script, 't/x', 't/y');
  run(...script, 't/z');
  const library = Object.entries(tree()).filter(([path]) => path.startsWith('lib/'));
  expect(Object.fromEntries(library)).toEqual({
    'lib/30/1.jpg': a,
    'lib/30/1.xmp': 'a',
    'lib/30/2.jpg': b,
    'lib/30/3.jpg': d,
    'lib/31/1.jpg': c,
  });
});

test.each([
  ['Music into albums', MUSIC, 'untagged.flac'],
  ['Episodes into seasons', EPISODES, 'Wedding.mp4'],
])('%s tells what stays, and leaves a sorted folder alone', (starter, { before, after }, stays) => {
  const { run, tree, json } = workspace(before);
  const { status, stderr } = run('run', starter, 't', '--apply');
  expect({ status, stderr }).toEqual({ status: 0, stderr: expect.stringContaining(stays) });
  expect(tree()).toEqual(after);
  expect(json('run', starter, 't').changes).toEqual([]);
});
