import fs from 'node:fs';
import { ruleKinds } from '#shared/rules/kinds/index';
import { flac } from '../support/photos';
import { expect, photo, test } from './window';

const TAGGED = flac(['ARTIST=AC/DC', 'TITLE=Jam']);
const SHOT = photo('2023:12:31 23:59:00');

/** For each kind: the files, what is done in its form, and the files afterwards. */
const USES = {
  Replace: [
    { 'userName.js': 'USER_NAME user-name' },
    async (r) => {
      await r.check('Preserve case').check();
      await r.replace('user name', 'login id', 'Both');
    },
    { 'loginId.js': 'LOGIN_ID login-id' },
  ],
  'Replace many': [
    { 'a.txt': 'cat dog 7 bond' },
    async (r) => {
      await r.role('radio', 'Contents').click();
      await r.paste(r.box('From, row 1'), 'from\tto\r\ncat\tdog\r\ndog\tcat\r\n');
      await expect(r.box('To, row 2')).toHaveValue('cat');
      await r.box('From, row 3').fill('bond');
      await r.box('To, row 3').fill('007');
    },
    { 'a.txt': 'dog cat 7 007' },
  ],
  'Replace a list': [
    { 'a.txt': 'Ann and Bo and Cy' },
    async (r) => {
      await r.role('radio', 'Contents').click();
      await r.paste(r.box('Text, row 1'), 'Ann\nCy\n');
      await expect(r.box('Text, row 2')).toHaveValue('Cy');
      await r.box('Put instead').fill('[$0]');
    },
    { 'a.txt': '[Ann] and Bo and [Cy]' },
  ],
  Script: [
    { 'a.txt': 'one two\nDEBUG\n' },
    async (r) => {
      await r.paste(r.box('Script'), "sed -i -E -e 's/(\\w+) (\\w+)/\\2 \\1 [&]/' -e '/DEBUG/d' *.txt");
      await expect(r.role('combobox', 'Patterns')).toHaveValue('extended');
    },
    { 'a.txt': 'two one [one two]\n' },
  ],
  'New name': [{ 'x.flac': TAGGED }, (r) => r.box('Name').fill('${audio.artist} - ${audio.title}'), { 'AC_DC - Jam.flac': TAGGED }],
  Insert: [
    { 'a.txt': '' },
    async (r) => {
      await r.box('Text').fill(' (old)');
      await r.choose('Where', 'At the end');
    },
    { 'a (old).txt': '' },
  ],
  Remove: [{ 'song [live].mp3': '' }, (r) => r.choose('What', 'Text in brackets'), { 'song.mp3': '' }],
  'Change case': [{ 'My Notes.TXT': '' }, (r) => r.role('combobox', 'Case').selectOption('snake'), { 'my_notes.TXT': '' }],
  Number: [
    { 'x/a2': '', 'x/a10': '', 'y/b': '' },
    async (r) => {
      for (const [name, value] of Object.entries({ Start: '10', Step: '5', Digits: '3' })) await r.role('spinbutton', name).fill(value);
      await r.box('Separator').fill('-');
      await r.check('Start again in each folder').check();
    },
    { 'x/a2-010': '', 'x/a10-015': '', 'y/b-010': '' },
  ],
  Extension: [{ 'a.jpeg': '' }, (r) => r.box('New extension').fill('jpg'), { 'a.jpg': '' }],
  'Clean up': [
    { [process.platform === 'win32' ? 'Café  menu_.txt' : 'Café  menu?.txt']: '' },
    async (r) => {
      await r.choose('Spaces', 'Change to -');
      await r.check(/^Drop accents/).check();
      await r.check('Replace what Windows forbids').check();
    },
    { 'Cafe-menu_.txt': '' },
  ],
  'Move into folders': [{ 'a.jpg': SHOT }, (r) => r.box('Folder').fill('${exif.date:yyyy}/${exif.date:MM}'), { '2023/12/a.jpg': SHOT }],
  'Sort by kind': [
    { 'a.pdf': '1', 'b.pdf': '1' },
    (r) => r.check('Set duplicates aside').uncheck(),
    { 'Documents/a.pdf': '1', 'Documents/b.pdf': '1' },
  ],
  Fields: [
    { 'a_b_c.txt': '' },
    async (r) => {
      await r.box('Split at').fill('_');
      await r.box('Fields').fill('last, 1');
    },
    { 'c_a.txt': '' },
  ],
  'Change numbers': [{ 'p1.txt': '', 'p99.txt': '' }, (r) => r.role('spinbutton', 'Add').fill('1'), { 'p002.txt': '', 'p100.txt': '' }],
  'Change dates': [{ 'a 24.3.2031.txt': '' }, (r) => r.choose('Write as', '20310324'), { 'a 20310324.txt': '' }],
  'Names from a list': [
    { '1.pdf': '1', 'in/2.pdf': '2' },
    async (r) => {
      fs.writeFileSync(`${r.base}/names.csv`, '\ufeffsep=;\r\nold;new\r\n1.pdf;007.pdf\r\nin/2.pdf;"a;b.pdf"\r\n', 'utf16le');
      await r.answerDialogs(`${r.base}/names.csv`);
      await r.button('Open a file…').click();
      await expect(r.box('New name, row 2')).toHaveValue('a;b.pdf');
    },
    { '007.pdf': '1', 'in/a;b.pdf': '2' },
  ],
  Lines: [
    { 'a.txt': 'keep\nBEGIN\ndrop\nEND\nkeep\n' },
    async (r) => {
      await r.choose('Which', 'Between markers');
      await r.box('First marker').fill('BEGIN');
      await r.box('Last marker').fill('END');
      await r.check('Marker lines too').check();
    },
    { 'a.txt': 'keep\nkeep\n' },
  ],
  Tidy: [
    { 'a.csv': 'a,b,a\nc\nc\n' },
    async (r) => {
      await r.check('Drop repeated lines').check();
      await r.box(/^Drop repeated fields/).fill(',');
      await r.choose('Line endings', 'CRLF (Windows)');
    },
    { 'a.csv': 'a,b\r\nc\r\n' },
  ],
  'Convert encoding': [{ 'a.csv': 'é\n' }, (r) => r.choose('Save as', 'UTF-8 with byte-order mark'), { 'a.csv': '\ufeffé\n' }],
  'HTML and XML': [
    { 'a.html': '<P>a<div class=ad><div>x</div>y</div >b' },
    (r) => r.box('CSS selector').fill('div.ad'),
    { 'a.html': '<P>ab' },
  ],
  Split: [
    { 'a.txt': 'one\n---\ntwo\n' },
    async (r) => {
      await r.box('Regex for those lines').fill('^---$');
      await r.box('Folder for the pieces').fill('parts');
      await expect(r.role('region', 'Changes in the file')).toContainText('a-002.txt');
    },
    { 'a.txt': 'one\n---\ntwo\n', 'parts/a-001.txt': 'one\n', 'parts/a-002.txt': 'two\n' },
  ],
};

/** These share an entry with another kind, and a switch on the card leads to them. */
const MERGED = { 'Replace a list': ['Replace many', 'One for all'], Tidy: ['Clean up', 'Contents'] };

for (const { title } of Object.values(ruleKinds)) {
  test(`the form of ${title}`, async ({ rebatch }) => {
    const [before, fillIn, after] = USES[title];
    await rebatch.open(before);
    const [entry, choice] = MERGED[title] ?? [title];
    if (entry !== 'Replace') await rebatch.addRule(entry);
    if (choice) await rebatch.role('radio', choice).click();
    await fillIn(rebatch);
    await rebatch.roundTrip(after);
  });
}
