import fs from 'node:fs';
import { appleKeys, movieBox, MP4_START } from '../support/films';
import { box, bytes, cr3, heic, jpeg, tiff } from '../support/photos';
import { againstEarlier, bothBuilds } from './earlier';
import { mustEqual, race, ratio, sh, WORK } from './measure';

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

export function media(name, count, perFolder) {
  for (let number = 0; number < count; number++) {
    const folder = `${WORK}/${name}/roll-${Math.floor(number / perFolder)}`;
    const [extension, contents] = KINDS[number % KINDS.length];
    fs.mkdirSync(folder, { recursive: true });
    fs.writeFileSync(`${folder}/IMG_${number}.${extension}`, contents(new Date(Date.UTC(2031, 2, 1) + number * 61_000).toISOString()));
  }
}

/** Checks that Rebatch and exiftool find the same dates, and then times them. */
export function datesRace(folder, count, options) {
  const builds = Object.entries(bothBuilds(`rename 's/^/\${taken:yyyyMMddHHmmss} /' ${folder}`));
  const inUtc = Object.fromEntries(builds.map(([name, line]) => [name, `TZ=UTC ${line}`]));
  const peer = `TZ=UTC exiftool -fast2 -q -r -T -d %Y%m%d%H%M%S -DateTimeOriginal -CreateDate -FileName ${folder}`;
  const newNames = JSON.parse(sh(`${inUtc.ours} --json`)).changes.map(({ newPath }) => newPath.split('/').at(-1));
  const datedNames = [...sh(peer).matchAll(/(\d{14}).*\t(.*)/g)].map(([, date, name]) => `${date} ${name}`);
  mustEqual('The count of dates', newNames.length, count);
  mustEqual('The list of dates', newNames.sort().join(), datedNames.sort().join());
  return race({ ...inUtc, peer }, options);
}

export function dates() {
  media('media', FILES, 1000);
  const times = datesRace('media', FILES, { rounds: 2 });
  const job = 'Preview the dates of 10,000 photos and videos';
  return [ratio(job, times.ours, 'exiftool -fast2', times.peer, 0.2), ...againstEarlier(job, times)];
}
