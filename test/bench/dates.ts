import fs from 'node:fs';
import { appleKeys, movieBox, MP4_START } from '../support/films';
import { box, bytes, cr3, heic, jpeg, tiff } from '../support/photos';
import { mustEqual, race, ratio, REBATCH, sh, WORK } from './measure';

const FILES = 10_000;
const PICTURE = Buffer.alloc(64 * 1024, 7);
const CAMERA = { 0x10f: 'Canon', 0x110: 'Canon EOS R6', 0x112: 1, 0x11a: { ratio: [72, 1] }, 0x131: 'Firmware 1.8.1' };

const exposure = (iso) => ({
  0x829a: { ratio: [1, 250] },
  0x829d: { ratio: [28, 10] },
  0x8827: 400,
  0x9003: iso.slice(0, 19).replaceAll('-', ':').replace('T', ' '),
  0x920a: { ratio: [50, 1] },
  0xa434: 'RF50mm F1.8 STM',
});
const exif = (iso) => tiff({ ...CAMERA, 0x8769: { directory: exposure(iso) } });
/** The header comes first, since `exiftool -fast2` reads no further than the film's data. */
const film = (iso, ...more) => bytes(MP4_START, movieBox(iso, ...more), box('mdat', PICTURE));

/** Of every ten files: the extension, and the contents for a time. */
const KINDS = [
  ...Array(5).fill(['jpg', (iso) => bytes(jpeg(exif(iso)), PICTURE)]),
  ...Array(2).fill(['heic', (iso) => bytes(heic(exif(iso), 4032, 3024), box('free', PICTURE))]),
  ['cr3', (iso) => bytes(cr3(tiff(CAMERA), tiff(exposure(iso)), jpeg(null)), box('mdat', PICTURE))],
  ['mp4', (iso) => film(iso)],
  ['mov', (iso) => film(iso, appleKeys({ creationdate: `${iso.slice(0, 19)}+0000` }))],
];

export function dates() {
  for (let number = 0; number < FILES; number++) {
    const folder = `${WORK}/media/roll-${Math.floor(number / 1000)}`;
    const [extension, contents] = KINDS[number % KINDS.length];
    fs.mkdirSync(folder, { recursive: true });
    fs.writeFileSync(`${folder}/IMG_${number}.${extension}`, contents(new Date(Date.UTC(2031, 2, 1) + number * 61_000).toISOString()));
  }
  const ours = `TZ=UTC ${REBATCH} rename 's/^/\${taken:yyyyMMddHHmmss} /' media`;
  const peer = `TZ=UTC exiftool -fast2 -q -r -T -d %Y%m%d%H%M%S -DateTimeOriginal -CreateDate -FileName media`;
  const newNames = JSON.parse(sh(`${ours} --json`)).changes.map(({ newPath }) => newPath.split('/').at(-1));
  const datedNames = [...sh(peer).matchAll(/(\d{14}).*\t(.*)/g)].map(([, date, name]) => `${date} ${name}`);
  mustEqual('The count of dates', newNames.length, FILES);
  mustEqual('The list of dates', newNames.sort().join(), datedNames.sort().join());
  const times = race({ ours, peer }, { rounds: 3 });
  return [ratio('Preview the dates of 10,000 photos and videos', times.ours, 'exiftool -fast2', times.peer, 0.2)];
}
