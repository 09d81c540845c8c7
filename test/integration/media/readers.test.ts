import { execFileSync, spawnSync } from 'node:child_process';
import fs from 'node:fs';
import { brotliCompressSync, deflateSync } from 'node:zlib';
import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { readFacts, readManyFacts } from '../../../electron/engine/formats/metadata/facts';
import { readTaken } from '../../../electron/engine/formats/metadata/taken';
import { memorySource } from '../../../electron/engine/system/io/bytes';
import { appleKeys, avi, matroska, movieBox, mp4, MP4_START } from '../../support/films';
import { exifBlock, shot } from '../../support/holiday';
import { be, box, bytes, jpeg, le, pdf, segment, tiff } from '../../support/photos';
import { layTree, tempFolder } from '../../support/tree';

const saved = (contents, name = 'file') => `${layTree(tempFolder(), { [name]: contents })}/${name}`;
const has = (program, flag) => spawnSync(program, [flag]).status === 0;

const TIME = '2031:03:30 21:00:05';
const CLOCK_MS = Date.UTC(2031, 2, 30, 21, 0, 5);
const OTHER = '2020-01-01T01:01:01Z';
const EXIF = exifBlock('Z 9', TIME);
const XMP =
  '<x:xmpmeta><rdf:Description xmp:CreateDate="2040-01-01T00:00:00" exif:DateTimeOriginal="2031-03-30T21:00:05+09:00"/></x:xmpmeta>';
const IPTC = bytes([0x1c, 2, 55, 0, 8], '20310330', [0x1c, 2, 60, 0, 11], '210005+0900');
const resource = (id, body) => bytes('8BIM', be(id, 2), be(0, 2), be(body.length, 4), body, Buffer.alloc(body.length % 2));
const jpegWith = (...segments) => bytes([0xff, 0xd8], ...segments, [0xff, 0xd9]);
const xmpSegment = (packet) => segment(0xe1, bytes('http://ns.adobe.com/xap/1.0/\0', packet));
const iptcSegment = segment(0xed, bytes('Photoshop 3.0\0', resource(0x404, IPTC)));
const pngWith = (type, body) => bytes('\x89PNG\r\n\x1a\n', be(13, 4), 'IHDR', be(0, 17), be(body.length, 4), type, body, be(0, 4));
const heap = bytes(le(CLOCK_MS / 1000, 4), le(1, 2), le(0x180e, 2), le(4, 4), le(0, 4), le(4, 4));
const x3fProperties = bytes('SECp', le(0, 4), le(1, 4), le(0, 20), Buffer.from(`TIME\0${CLOCK_MS / 1000}\0`, 'utf16le'));
const packet = (text) => bytes(be(0, 4), 'G', text.padEnd(187, '\xff'));

/** Each with the source that its date must come from. */
const DATED = {
  'JPEG with EXIF and XMP': ['exif', jpegWith(xmpSegment(XMP.replace('21:00', '05:00')), segment(0xe1, bytes('Exif\0\0', EXIF)))],
  'JPEG with XMP': ['xmp', jpegWith(xmpSegment(XMP))],
  'JPEG with a day in XMP and the time in IPTC': [
    'iptc',
    jpegWith(xmpSegment('<photoshop:DateCreated>2031-03-30</photoshop:DateCreated>'), iptcSegment),
  ],
  'TIFF with IPTC': ['iptc', tiff({ 0x83bb: { whole: IPTC } })],
  BigTIFF: ['exif', bytes('II+\0', le(8, 4), le(16, 8), le(1, 8), le(0x9003, 2), le(2, 2), le(19, 8), le(44, 8), TIME)],
  'PNG with XMP': ['xmp', pngWith('iTXt', bytes('XML:com.adobe.xmp\0\0\0\0\0', XMP))],
  'PNG with a packed profile': [
    'exif',
    pngWith('zTXt', bytes('Raw profile type exif\0\0', deflateSync(`\nexif\n 99\n${EXIF.toString('hex')}\n`))),
  ],
  GIF: ['xmp', bytes('GIF89a', be(0, 7), '!\xff\x0bXMP DataXMP', XMP)],
  PSD: ['exif', bytes('8BPS', be(0, 26), be(resource(0x422, EXIF).length, 4), resource(0x422, EXIF))],
  'JPEG XL': ['exif', bytes(box('JXL ', '\r\n\x87\n'), box('brob', 'Exif', brotliCompressSync(bytes(be(0, 4), EXIF))))],
  MRW: ['exif', bytes('\0MRM', be(EXIF.length + 8, 4), '\0TTW', be(EXIF.length, 4), EXIF)],
  CRW: ['camera', bytes('II', le(14, 4), 'HEAPCCDR', heap)],
  X3F: [
    'camera',
    bytes(
      'FOVb',
      x3fProperties,
      'SECd',
      le(0, 4),
      le(1, 4),
      le(4, 4),
      le(x3fProperties.length, 4),
      'PROP',
      le(4 + x3fProperties.length, 4),
    ),
  ],
  PDF: ['xmp', pdf('', XMP)],
  MP4: ['video', mp4('2031-03-30T21:00:05Z')],
  'Apple’s MOV': ['video', mp4(OTHER, appleKeys({ model: 'iPhone', creationdate: '2031-03-30T21:00:05+0900' }))],
  'Canon’s MOV': ['exif', mp4(OTHER, box('udta', box('CNTH', box('CNDA', shot('EOS', TIME)))))],
  'Nikon’s MOV': ['video', mp4(OTHER, box('udta', box('NCDT', box('NCTG', be(0x12, 4), be(2, 2), be(20, 2), `${TIME}\0`))))],
  'Sony’s MP4': [
    'video',
    bytes(mp4(OTHER), box('meta', be(0, 4), box('xml ', be(0, 4), '<CreationDate value="2031-03-30T21:00:05+09:00"/>'))),
  ],
  AVI: ['video', avi('Sun Mar 30 21:00:05 2031\n\0')],
  Matroska: ['video', matroska('2031-03-30T21:00:05Z')],
  AVCHD: ['video', bytes(packet(''), packet('MDPM\x02\x18\x12\x20\x31\x03\x19\x30\x21\x00\x05'), packet(''))],
};

describe('the date taken', () => {
  test.each(Object.entries(DATED))('%s', (_, [source, contents]) => {
    expect(readTaken(memorySource(contents), 'file')).toMatchObject({ source, stamp: { clockMs: CLOCK_MS } });
  });

  test.each([
    ['a.xmp', Buffer.from(`\ufeff${XMP}`, 'utf16le')],
    ['a.jpg.json', JSON.stringify({ creationTime: { timestamp: '5' }, photoTakenTime: { timestamp: String(CLOCK_MS / 1000) } }, null, 2)],
  ])('the sidecar %s', async (name, contents) => {
    expect((await readFacts(saved(contents, name), ['taken'])).taken.stamp.clockMs).toBe(CLOCK_MS);
  });

  test.each([
    ['a clock that was never set', mp4()],
    ['the start of 1970', mp4('1970-01-01T00:00:00Z')],
    ['the start of 2001', matroska('2001-01-01T00:00:00Z')],
    ['an editor’s date of change', jpeg(tiff({ 0x132: TIME }))],
    ['a year alone', jpegWith(xmpSegment('<a photoshop:DateCreated="2031"/>'))],
    ['the date of an ingredient', jpegWith(xmpSegment(`<xmpMM:Pantry>${XMP}</xmpMM:Pantry>`))],
  ])('%s is none', (_, contents) => {
    expect(readTaken(memorySource(contents), 'file')).toBeUndefined();
  });

  test('a header behind 5 GB of pictures costs a few small reads', () => {
    const [start, end] = [bytes(MP4_START, be(1, 4), 'mdat', be(5e9, 8)), movieBox('2031-03-30T21:00:05Z')];
    const endOffset = MP4_START.length + 5e9;
    let read = 0;
    const source = {
      size: endOffset + end.length,
      read(offset, length) {
        read += length;
        return offset >= endOffset ? end.subarray(offset - endOffset).subarray(0, length) : start.subarray(offset, offset + length);
      },
    };
    expect([readTaken(source, 'a.mp4').stamp.clockMs, read < 2000]).toEqual([CLOCK_MS, true]);
  });

  test('damage anywhere is survived', () => {
    const samples = Object.values(DATED).map(([, contents]) => contents);
    const property = fc.property(
      fc.constantFrom(...samples),
      fc.array(fc.tuple(fc.nat(400), fc.nat(255))),
      fc.nat(800),
      (file, hits, cut) => {
        const damaged = Buffer.from(file.subarray(0, cut));
        for (const [at, byte] of hits) damaged[at] = byte;
        expect(() => readTaken(memorySource(damaged), 'file')).not.toThrow();
      },
    );
    fc.assert(property, { seed: 14, numRuns: 3000 });
  });

  test('ExifTool serves for a rare format', async ({ skip }) => {
    if (!has('exiftool', '-ver')) skip('exiftool is not installed');
    const path = `${tempFolder()}/a é.mie`;
    execFileSync('exiftool', ['-q', `-MIE:DateTimeOriginal=${TIME}`, '-o', path]);
    expect(await readManyFacts([path], ['taken'], () => {})).toMatchObject([{ taken: { source: 'exiftool', clockMs: CLOCK_MS } }]);
  });
});

test.for([
  ['mp4', ['-c:v', 'mpeg4']],
  ['3gp', ['-c:v', 'mpeg4']],
  ['mkv', ['-c:v', 'mpeg4']],
  ['wmv', []],
])('a real %s gives its date, size and length', async ([extension, codec], { skip }) => {
  if (!has('ffmpeg', '-version')) skip('ffmpeg is not installed');
  const path = `${tempFolder()}/a.${extension}`;
  const input = ['-v', 'error', '-f', 'lavfi', '-i', 'color=s=64x48:d=2:r=5', '-metadata', 'creation_time=2031-03-30T21:00:05Z'];
  execFileSync('ffmpeg', [...input, ...codec, path]);
  expect(await readFacts(path, ['taken', 'video'])).toMatchObject({
    taken: { stamp: { clockMs: CLOCK_MS, isUtc: true } },
    'video.width': 64,
    'video.height': 48,
    'video.duration': 2,
  });
});

test.each([
  ['the Eiffel Tower', '+48.8584+002.2945', 'Paris', 'France'],
  ['Versailles', '+48.8049+002.1204', 'Versailles', 'France'],
  ['the Sydney Opera House', '-33.8568+151.2153', 'Sydney', 'Australia'],
  ['Zermatt', '+46.0207+007.7491', 'Zermatt', 'Switzerland'],
  ['the open sea', '-40.0000-120.0000', undefined, undefined],
])('the place of %s', async (_, position, city, country) => {
  const facts = await readFacts(saved(mp4(OTHER, appleKeys({ 'location.ISO6709': `${position}/` }))), ['place']);
  expect([facts['place.city'], facts['place.country']]).toEqual([city, country]);
});

describe('documents', () => {
  test.each([
    ['plain strings', pdf(String.raw`/Title (A \(b\) \204 caf\351) /Author (Studio)`), 'A (b) — café'],
    ['UTF-16', pdf('/Title <FEFF65E5672C> /Author (Studio)'), '日本'],
    [
      'XMP alone',
      pdf('/Author (Studio)', '<dc:title><rdf:Alt><rdf:li>R&amp;D</rdf:li><rdf:li>F&amp;E</rdf:li></rdf:Alt></dc:title>'),
      'R&D',
    ],
  ])('a PDF with %s', async (_, contents, title) => {
    expect(await readFacts(saved(contents), ['doc'])).toEqual({ 'doc.title': title, 'doc.author': 'Studio' });
  });

  test('a PDF whose table and information are packed', async () => {
    const stream = (id, fields, data) =>
      bytes(
        `${id} 0 obj\n<<${fields}/Filter/FlateDecode/Length ${deflateSync(data).length}>>\nstream\n`,
        deflateSync(data),
        '\nendstream\n',
      );
    const body = bytes('%PDF-1.5\n', stream(1, '/First 4', '2 0 <</Title(Packed)>>'));
    // Each row is the difference from the one above.
    const rows = bytes([2, 1, 9, 0], [2, 1, 256 - 8, 0]);
    const table = stream(3, '/W[1 1 1]/Index[1 2]/DecodeParms<</Predictor 12/Columns 3>>/Info 2 0 R', rows);
    expect(await readFacts(saved(bytes(body, table, `startxref\n${body.length}\n%%EOF`)), ['doc'])).toEqual({ 'doc.title': 'Packed' });
  });

  test('an Office file', async ({ skip }) => {
    if (!has('zip', '-v')) skip('zip is not installed');
    const folder = layTree(tempFolder(), {
      'docProps/core.xml': '<p><dc:title>Plan &lt;1&gt;</dc:title><dc:creator>Büro</dc:creator></p>',
    });
    execFileSync('zip', ['-qr', 'a.docx', 'docProps'], { cwd: folder });
    expect(await readFacts(`${folder}/a.docx`, ['doc'])).toEqual({ 'doc.title': 'Plan <1>', 'doc.author': 'Büro' });
    fs.truncateSync(`${folder}/a.docx`, 100);
    expect(await readFacts(`${folder}/a.docx`, ['doc'])).toEqual({});
  });
});
