import fs from 'node:fs';
import { seededRandom } from '../support/random';
import { CACHE, sh, WORK } from './measure';

/** Empty files named like a camera's, a thousand stems to a folder. */
export function photos(name, count, extensions = ['jpg']) {
  for (let number = 0; number < count; number++) {
    const folder = `${WORK}/${name}/roll-${Math.floor(number / 1000)}`;
    if (number % 1000 === 0) fs.mkdirSync(folder, { recursive: true });
    const stem = `${folder}/IMG_${String(number).padStart(7, '0')}`;
    for (const extension of extensions) fs.closeSync(fs.openSync(`${stem}.${extension}`, 'w'));
  }
  return `${WORK}/${name}`;
}

/** A copy of Debian's Linux 6.1 source, which is fetched once. */
export function linuxTree() {
  if (!fs.existsSync(`${CACHE}/linux`)) {
    const unpack = 'dpkg-deb -x linux-source-6.1_*.deb deb && tar xf deb/usr/src/linux-source-6.1.tar.xz';
    sh(`apt-get download linux-source-6.1 && ${unpack} && rm -r deb *.deb && mv linux-source-6.1 '${CACHE}/linux'`);
  }
  // Debian's own .gitignore leaves out the whole tree.
  sh(`cp -a '${CACHE}/linux' linux && rm linux/.gitignore`);
  return `${WORK}/linux`;
}

export function words(count, seed) {
  const random = seededRandom(seed);
  const found = new Set();
  const letter = () => String.fromCharCode(97 + Math.floor(random() * 26));
  while (found.size < count) found.add(Array.from({ length: 6 + Math.floor(random() * 5) }, letter).join(''));
  return [...found];
}

/** Writes `megabytes` of the lines that `line(number, random)` gives. After the first 10 MB they repeat. */
export function textFile(name, megabytes, line) {
  const random = seededRandom(1);
  const lines = [];
  for (let size = 0; size < 1e7;) size += lines[lines.push(`${line(lines.length, random)}\n`) - 1].length;
  const block = Buffer.from(lines.join(''));
  for (let written = 0; written < megabytes; written += 10) fs.appendFileSync(`${WORK}/${name}`, block);
}

export function logLine(number, isRequest) {
  const what = isRequest
    ? `SENDING REQUEST to billing-${number % 7} TID=${100_000 + number}, retries=0`
    : `handled message ${number} from queue orders, took ${number % 90} ms`;
  return `2031-03-30 02:30:${String(number % 60).padStart(2, '0')},${number % 1000} | INFO | worker-${number % 16} | org.example.gateway.Dispatcher | 214 - gateway-core - 2.1.0 | ${what}`;
}
