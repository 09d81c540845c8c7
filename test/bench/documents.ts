import fs from 'node:fs';
import { docx, paragraph, run, wordPart } from '../support/documents';
import { seededRandom } from '../support/random';
import { againstEarlier, bothBuilds } from './earlier';
import { words } from './inputs';
import { figure, inSeconds, mustEqual, race, sh, WORK } from './measure';

const LETTERS = 1000;
const FORMAT = '<w:rFonts w:ascii="Calibri" w:hAnsi="Calibri"/><w:sz w:val="22"/><w:lang w:val="en-GB"/>';

/** Two pages in short runs, as Word leaves them, with a header and a logo that brings the file to 30 kB. */
function letter(number, vocabulary) {
  const random = seededRandom(number);
  const phrase = () => run(`${Array.from({ length: 5 }, () => vocabulary[Math.floor(random() * vocabulary.length)]).join(' ')} `, FORMAT);
  const body = Array.from({ length: 25 }, () => paragraph(...Array.from({ length: 8 }, phrase))).join('');
  return docx(paragraph(run('Dear Ac', '<w:b/>'), run('me Ltd,')) + body, {
    'word/header1.xml': wordPart('hdr', paragraph(run('Acme Ltd'))),
    'word/media/logo.png': Buffer.from(Array.from({ length: 23_500 }, () => random() * 256)),
  });
}

export function letters() {
  const vocabulary = words(3000, 2);
  fs.mkdirSync(`${WORK}/letters`);
  for (let number = 0; number < LETTERS; number++) fs.writeFileSync(`${WORK}/letters/${number}.docx`, letter(number, vocabulary));
  const builds = bothBuilds(`replace 'Acme Ltd' 'Acme Group' letters --documents`);
  mustEqual('The count of edits', JSON.parse(sh(`${builds.ours} --json`)).totals.edits, 2 * LETTERS);
  const times = race(builds);
  const job = `Preview a replacement in 1,000 Word letters of ${Math.round(fs.statSync(`${WORK}/letters/0.docx`).size / 1000)} kB`;
  return [figure(job, inSeconds(times.ours), times.ours.seconds * 1000, 'ms', 3000), ...againstEarlier(job, times)];
}
