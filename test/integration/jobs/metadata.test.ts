import { execFileSync } from 'node:child_process';
import { createHash } from 'node:crypto';
import fs from 'node:fs';
import exifr from 'exifr';
import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { readFacts } from '../../../electron/engine/formats/metadata/facts';
import { readPicture } from '../../../electron/engine/formats/metadata/image/formats';
import { readThumbnail } from '../../../electron/engine/formats/metadata/thumbnail';
import { memorySource } from '../../../electron/engine/system/io/bytes';
import { tokens } from '#shared/rules/template/tokens';
import { onNames, startEngine } from '../../support/engine';
import { appleKeys, mp4 } from '../../support/films';
import { cr3, flac, heic, jpeg, mp3, pdf, png, raf, tiff, webp } from '../../support/photos';
import { layTree, tempFolder } from '../../support/tree';

const ALL_GROUPS = ['stat', 'taken', 'exif', 'place', 'video', 'doc', 'audio', 'hash.md5', 'hash.sha256'];
const saved = (contents, name = 'file') => `${layTree(tempFolder(), { [name]: contents })}/${name}`;

const camera = { 0x10f: 'Acme  ', 0x110: 'Z 9', 0x112: 6, 0x13b: 'Studio' };
const shot = {
  0x829a: { ratio: [1, 250] },
  0x829d: { ratio: [28, 10] },
  0x8827: 800,
  0x9003: '2029:03:25 02:15:09',
  0x920a: { ratio: [50, 1] },
  0x9291: '25',
  0xa434: '50mm',
};
const place = { 1: 'S', 2: { ratio: [12, 1, 30, 1, 0, 1] }, 3: 'E', 4: { ratio: [3, 1, 15, 1, 0, 1] } };
const fields = { ...camera, 0x8769: { directory: shot }, 0x8825: { directory: place } };
const size = { 0x100: 6000, 0x101: 4000 };
const exif = tiff(fields, { magic: 'MM\0*' });
const preview = jpeg(null);
const previewFields = { 0x201: preview, 0x202: preview.length };

const PHOTOS = {
  JPEG: jpeg(exif, 6000, 4000),
  HEIC: heic(exif, 6000, 4000),
  PNG: png(exif, 6000, 4000),
  WebP: webp(exif, 6000, 4000),
  'TIFF with its directory at the end': tiff({ ...fields, ...size }, { gap: 300_000 }),
  'raw with a sub-directory': tiff({ ...fields, ...previewFields, 0x100: 160, 0x101: 120, 0x14a: { directory: size } }),
  ORF: tiff({ ...fields, ...size }, { magic: 'IIRO' }),
  RW2: tiff({ 4: 4, 5: 8, 6: 4004, 7: 6008, 0x2e: { whole: Buffer.concat([jpeg(exif), Buffer.alloc(2000)]) } }, { magic: 'IIU\0' }),
  CR3: cr3(tiff({ ...camera, ...size }), tiff(shot), preview),
  RAF: raf(jpeg(exif), 6000, 4000),
};
const SONG = flac(
  'ARTIST=Å/B,ALBUMARTIST=All,ALBUM=Ten,TITLE=Go,TRACKNUMBER=3,TRACKTOTAL=9,DISCNUMBER=2,DATE=1999,GENRE=Folk,COMPOSER=Trad'.split(','),
);

describe('photos', () => {
  test.each(Object.entries(PHOTOS))('%s', async (_, contents) => {
    expect(await readFacts(saved(contents), ['exif'])).toMatchObject({
      'exif.date': { clockMs: Date.UTC(2029, 2, 25, 2, 15, 9, 250) },
      'exif.make': 'Acme',
      'exif.model': 'Z 9',
      'exif.lens': '50mm',
      'exif.iso': 800,
      'exif.aperture': 2.8,
      'exif.shutter': '1/250',
      'exif.focal': 50,
      'exif.width': 6000,
      'exif.height': 4000,
    });
  });

  test.each(['0000:00:00 00:00:00', '    :  :     :  :  ', '2029:02:30 10:00:00'])('“%s” is no date', async (date) => {
    const facts = await readFacts(saved(jpeg(tiff({ 0x132: '2020:01:01 00:00:00', 0x8769: { directory: { 0x9003: date } } }))), ['exif']);
    expect(facts).toEqual({ 'exif.width': 160, 'exif.height': 120 });
  });

  const riff = (chunk, hex) => Buffer.concat([Buffer.from(`RIFF\0\0\0\0WEBP${chunk}\x0a\0\0\0`), Buffer.from(hex, 'hex')]);
  const small = { 'exif.width': 321, 'exif.height': 201 };
  test.each([
    ['text in Latin-1', jpeg(tiff({ 0x13b: 'Zoë Müller' })), { 'exif.artist': 'Zoë Müller' }],
    ['the date in the main directory', tiff({ 0x9003: '2020:01:02 00:00:00' }), { 'exif.date': { clockMs: Date.UTC(2020, 0, 2) } }],
    ['an ISO too high for its field', tiff({ 0x8769: { directory: { 0x8827: 65535, 0x8832: 102400 } } }), { 'exif.iso': 102400 }],
    ['a resized TIFF', tiff({ 0x100: 321, 0x101: 201, 0x106: 2, 0x8769: { directory: { 0xa002: 6000, 0xa003: 4000 } } }), small],
    ['a HEIC smaller than its tile', heic(exif, 321, 201), small],
    ['a simple lossy WebP', riff('VP8 ', '0000009d012a4101c900'), small],
    ['a simple lossless WebP', riff('VP8L', '2f400132000000000000'), small],
  ])('%s', async (_, contents, facts) => {
    expect(await readFacts(saved(contents), ['exif'])).toMatchObject(facts);
  });

  test('only the metadata of a large file is read', () => {
    const source = memorySource(tiff({ ...fields, ...size }, { gap: 20_000_000 }));
    let read = 0;
    const picture = readPicture({ size: source.size, read: (offset, length) => source.read(offset, ((read += length), length)) });
    expect([picture.size, read < 10_000]).toEqual([{ width: 6000, height: 4000 }, true]);
  });

  test('damage anywhere is survived', () => {
    const samples = Object.values(PHOTOS).filter(({ length }) => length < 10_000);
    const property = fc.property(
      fc.constantFrom(...samples),
      fc.array(fc.tuple(fc.nat(600), fc.nat(255))),
      fc.nat(900),
      (photo, hits, cut) => {
        const damaged = Buffer.from(photo.subarray(0, cut));
        for (const [at, byte] of hits) damaged[at] = byte;
        expect(() => readPicture(memorySource(damaged))).not.toThrow();
      },
    );
    fc.assert(property, { seed: 4, numRuns: 2000 });
  });
});

describe('thumbnails', () => {
  test.each(['CR3', 'raw with a sub-directory', 'RAF', 'RW2'])('%s gives its preview, turned as the photo is', async (name) => {
    const { mimeType, bytes } = await readThumbnail(saved(PHOTOS[name]));
    expect([mimeType, readPicture(memorySource(Buffer.from(bytes))).size]).toEqual(['image/jpeg', { width: 160, height: 120 }]);
    expect(await exifr.orientation(bytes)).toBe(6);
  });

  test('a web image is its own, unless it is large; a name proves nothing', async () => {
    expect(await readThumbnail(saved(PHOTOS.PNG))).toEqual({ mimeType: 'image/png', bytes: new Uint8Array(PHOTOS.PNG) });
    expect(await readThumbnail(saved(Buffer.concat([PHOTOS.PNG, Buffer.alloc(13_000_000)])))).toBeNull();
    expect(await readThumbnail(saved('<svg/>', 'a.jpg'))).toBeNull();
  });
});

test('every token that needs metadata gets it', async () => {
  const facts = {};
  const film = mp4(undefined, appleKeys({ 'location.ISO6709': '+35.0116+135.7681/' }));
  for (const file of [PHOTOS.JPEG, film, pdf('/Title (a) /Author (b)'), SONG])
    Object.assign(facts, await readFacts(saved(file), ALL_GROUPS));
  // Not every volume keeps a creation time, and papers, albums and true types have tests of their own.
  expect(
    tokens.filter(({ name, needs }) => needs && !/^(?:paper:|album$|type$)/.test(needs) && name !== 'created' && !(name in facts)),
  ).toEqual([]);
  expect(facts).toMatchObject({
    'exif.latitude': -12.5,
    'exif.longitude': 3.25,
    'audio.artist': 'Å/B',
    'audio.track': 3,
    'audio.year': 1999,
  });
});

test('hashes cover a file of many blocks', async () => {
  const contents = Buffer.alloc(2_500_000, 'abcdefg');
  const digest = (name) => createHash(name).update(contents).digest('hex');
  expect(await readFacts(saved(contents), ['hash.md5', 'hash.sha256'])).toEqual({
    'hash.md5': digest('md5'),
    'hash.sha256': digest('sha256'),
  });
});

test('times are the local clock’s', async () => {
  const path = saved('abc');
  fs.utimesSync(path, 0, new Date(2020, 6, 1, 23, 30));
  expect(await readFacts(path, ['stat'])).toMatchObject({ size: 3, mtime: { clockMs: Date.UTC(2020, 6, 1, 23, 30) } });
});

test.runIf(process.platform === 'linux')('a pipe, a folder and a missing file have no contents to read', async () => {
  const folder = tempFolder();
  execFileSync('mkfifo', [`${folder}/pipe.mp3`]);
  for (const path of [`${folder}/pipe.mp3`, folder, `${folder}/gone`]) {
    expect([await readFacts(path, ALL_GROUPS.slice(1)), await readThumbnail(path)]).toEqual([{}, null]);
  }
});

test.runIf(process.platform === 'linux')('files whose names are not UTF-8 are renamed by their metadata', async () => {
  const { run, tree } = startEngine({ '\udce9.cr3': PHOTOS.CR3, '\udce9.flac': SONG });
  await run([
    onNames('s/.*/${exif.date:yyyyMMdd_HHmm}/', { part: 'stem', only: '*.cr3' }),
    onNames('s/.*/${audio.artist}/', { part: 'stem', only: '*.flac' }),
  ]);
  expect(tree()).toEqual({ '20290325_0215.cr3': PHOTOS.CR3, 'Å_B.flac': SONG });
});

test('a slash in an MP3’s artist does not end the name', async () => {
  const song = mp3({ TPE1: 'AC/DC', TPE2: 'AC/DC', TCOM: 'Young/Johnson' });
  expect(await readFacts(saved(song), ['audio'])).toEqual({
    'audio.artist': 'AC/DC',
    'audio.albumArtist': 'AC/DC',
    'audio.composer': 'Young/Johnson',
  });
});
