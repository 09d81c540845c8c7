import fs from 'node:fs';
import { describe, expect, test } from 'vitest';
import { newRule } from '#shared/rules/kinds/index';
import { workspace } from '../../support/cli';
import { onContents, onNames, startEngine } from '../../support/engine';
import { appleKeys, mp4 } from '../../support/films';
import { HOLIDAY, HOLIDAY_SORTED, shot } from '../../support/holiday';
import { mp3 } from '../../support/photos';
import { layTree, readTree, tempFolder } from '../../support/tree';

const named = (template) => newRule('newName', { template });
const BY_TIME = named('${taken:MM-dd HH.mm}');
const COUNT = named('${n}');
const TOGETHER = { options: { companions: true } };
const own = (...names) => Object.fromEntries(names.map((name) => [name, name]));

/** Each file's new name by its old one, for those that change. */
async function newNames(rig) {
  await rig.engine.settled({});
  return Object.fromEntries(
    (await rig.rows({ show: 'changed' })).flatMap((row) => (row.status === 'changed' ? [[row.relativePath, row.newRelativePath]] : [])),
  );
}

async function namesFor(files, rules, recipe) {
  const rig = startEngine(files);
  await rig.preview(rules, recipe);
  return newNames(rig);
}

describe('dates in a batch', () => {
  test('a video takes the zone of the nearest file of its day, unless it has its own', async () => {
    const files = {
      'a.jpg': shot('P', '2031:03:02 10:00:00', '+09:00'),
      'b.jpg': shot('P', '2031:03:19 10:00:00', '-05:00'),
      'early.mp4': mp4('2031-03-02T12:00:00Z'),
      'late.mp4': mp4('2031-03-19T12:00:00Z'),
      'own.mov': mp4('2031-03-20T02:00:00Z', appleKeys({ creationdate: '2031-03-20T03:00:00+0100' })),
    };
    expect(await namesFor(files, BY_TIME)).toMatchObject({
      'early.mp4': '03-02 21.00.mp4',
      'late.mp4': '03-19 07.00.mp4',
      'own.mov': '03-20 03.00.mov',
    });
  });

  test('a companion’s date comes before the name’s, with its shift, even where it is not chosen', async () => {
    const files = { '20200101.png': 'x', '20200101.xmp': '<a tiff:Model="Z6" exif:DateTimeOriginal="2031-03-30T20:00:00"/>' };
    const shift = [
      { camera: 'z6', seconds: 3600 },
      { camera: '', seconds: 60 },
    ];
    expect(await namesFor(files, BY_TIME, { filters: { include: ['*.png'] }, options: { shift } })).toEqual({
      '20200101.png': '03-30 21.01.png',
    });
  });

  test('files without a date stop the batch, are left without a gap in the numbers, or take their modified time', async () => {
    const rig = startEngine({ 'a.jpg': 'x', 'a.xmp': 'x', 'b.jpg': shot('P', '2031:03:30 09:00:00') });
    fs.utimesSync(`${rig.root}/a.jpg`, 0, new Date(2020, 4, 6, 12));
    const preview = (undated) => rig.preview(named('${n} ${taken}'), { options: { companions: true, undated } });
    expect(await preview('stop')).toMatchObject({ problems: 2, media: { undated: 2 } });
    expect(await preview('leave')).toMatchObject({ problems: 0, skipped: 2, media: { undated: 2 } });
    expect(await newNames(rig)).toEqual({ 'b.jpg': '1 2031-03-30.jpg' });
    expect(await preview('mtime')).toMatchObject({ problems: 0, media: { undated: 0 } });
    expect(await newNames(rig)).toEqual({ 'a.jpg': '1 2020-05-06.jpg', 'a.xmp': '1 2020-05-06.xmp', 'b.jpg': '2 2031-03-30.jpg' });
  });

  test('or gives the first token that is there, to the filters after it', async () => {
    const files = { 'a.mp3': mp3({ TPE1: 'solo' }), 'b.mp3': mp3({ TPE1: 'solo', TPE2: 'band' }), 'c.mp3': 'x' };
    const rule = named('${audio.albumArtist|or:audio.artist|or:stem|upper}!');
    expect(await namesFor(files, rule)).toEqual({ 'a.mp3': 'SOLO!.mp3', 'b.mp3': 'BAND!.mp3', 'c.mp3': 'C!.mp3' });
    const { faults } = await startEngine(files).preview(named('${taken|or:mtiem}'));
    expect(faults[0].message).toContain('no token or group named “mtiem”');
  });
});

describe('companions', () => {
  test('subtitles go with the longest stem that fits, and other files that share a stem stay apart', async () => {
    const files = own('S.E1.mkv', 'S.E1.pt-BR.sdh.srt', 'S.E1.5.mkv', 'S.E1.5.en.ass', 'notes.md', 'notes.txt');
    expect(await namesFor(files, COUNT, TOGETHER)).toEqual({
      'notes.md': '1.md',
      'notes.txt': '2.txt',
      'S.E1.5.mkv': '3.mkv',
      'S.E1.5.en.ass': '3.en.ass',
      'S.E1.mkv': '4.mkv',
      'S.E1.pt-BR.sdh.srt': '4.pt-BR.sdh.srt',
    });
  });

  test('two shots with one stem each keep their own sidecar', async () => {
    const files = {
      'a.cr2': shot('A', '2031:03:30 09:00:00'),
      'a.cr3': shot('B', '2031:03:30 15:00:00'),
      ...own('a.cr2.xmp', 'a.cr3.xmp'),
    };
    expect(await namesFor(files, COUNT, TOGETHER)).toEqual({
      'a.cr2': '1.cr2',
      'a.cr2.xmp': '1.cr2.xmp',
      'a.cr3': '2.cr3',
      'a.cr3.xmp': '2.cr3.xmp',
    });
  });

  test.each([
    ['a new tag renames no film', 's/\\.eng\\./.en./', ['a.mkv', 'a.eng.srt'], { 'a.eng.srt': 'a.en.srt' }],
    [
      'a sidecar follows its file’s new extension',
      's/jpeg$/jpg/',
      ['a.jpeg', 'a.jpeg.xmp'],
      { 'a.jpeg': 'a.jpg', 'a.jpeg.xmp': 'a.jpg.xmp' },
    ],
    ['a film that has its name already keeps its subtitle’s tag', 's/^.*\\./a./', ['a.mkv', 'a.en.srt'], {}],
    ['tags keep their dots', 's/\\.(?!\\w+$)/ /g', ['a.b.mkv', 'a.b.en.srt'], { 'a.b.mkv': 'a b.mkv', 'a.b.en.srt': 'a b.en.srt' }],
  ])('%s', async (_, script, names, expected) => {
    expect(await namesFor(own(...names), onNames(script), TOGETHER)).toEqual(expected);
  });

  test('those that were not chosen are renamed but not edited, and the excluded stay', async () => {
    const rig = startEngine(own('a.mkv', 'a.srt', 'a.nfo', 'a.txt'));
    await rig.run([onNames('s/^a/b/'), onContents('s/^a/b/')], {
      filters: { include: ['*.mkv'], exclude: ['*.nfo'] },
      options: { sidecars: true },
    });
    expect(rig.tree()).toEqual({ 'b.mkv': 'b.mkv', 'b.srt': 'a.srt', ...own('a.nfo', 'a.txt') });
  });

  test('they follow a typed name, with no rule at all, and the tick of their head', async () => {
    const rig = startEngine(own('a.jpg', 'a.mov', 'a.jpg.xmp', 'b.jpg', 'b.xmp'));
    await rig.preview([], TOGETHER);
    await rig.engine.adjust({ kind: 'name', path: `${rig.root}/a.jpg`, name: 'Rome.jpg' });
    const typed = { 'a.jpg': 'Rome.jpg', 'a.mov': 'Rome.mov', 'a.jpg.xmp': 'Rome.jpg.xmp' };
    expect(await newNames(rig)).toEqual(typed);
    await rig.engine.adjust({ kind: 'tick', paths: [`${rig.root}/b.jpg`], ticked: false });
    expect(await rig.preview(BY_TIME, TOGETHER)).toMatchObject({ problems: 0 });
    expect(await newNames(rig)).toEqual(typed);
  });
});

describe('the built command', () => {
  test('sorts the holiday, and finds nothing to do a second time', () => {
    const { run, tree } = workspace(HOLIDAY);
    const { status, stderr } = run('run', 'Photos and videos by date', 't', '--shift', 'Z6=+7h', '--shift', 'Z7=-1h', '--apply');
    expect([status, stderr]).toEqual([0, expect.stringMatching(/No file is from the camera “Z7”.*NIKON Z 6/)]);
    const folders = { 'canon/': '', 'drone/': '', 'nikon/': '', 'phone/': '' };
    expect(tree()).toEqual(readTree(layTree(tempFolder(), { ...HOLIDAY_SORTED, ...folders })));
    expect(run('run', 'Photos and videos by date', 't', '--shift', 'Z6=+7h').stderr).toContain('Nothing to change');
  });

  test('reads tags whose file ends early, keeps the spaces in an artist, and knows the towns', () => {
    const song = mp3({ TPE1: 'A / B' });
    const film = mp4(undefined, appleKeys({ 'location.ISO6709': '+35.0116+135.7681/' }));
    const { run, tree } = workspace({ 'a.mp3': song.subarray(0, 600), 'b.mov': film });
    run('rename', 's/.*/${audio.artist|or:place.city}/', 't', '--part', 'stem', '--apply');
    expect(Object.keys(tree()).sort()).toEqual(['A _ B.mp3', 'Kyoto.mov']);
  });
});
