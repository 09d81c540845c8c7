import fs from 'node:fs';
import { parse } from 'shell-quote';
import { expect, onTestFinished, test, vi } from 'vitest';
import { workspace } from '../../support/cli';
import { docx, paragraph, run } from '../../support/documents';
import { cr3, jpeg, mp3, tiff } from '../../support/photos';
import { asStored, layTree, readTree } from '../../support/tree';

const page = fs.readFileSync(`${__dirname}/../../../docs/cookbook.md`, 'utf8');
const CALLS = Object.fromEntries([...page.matchAll(/^### (.+)$[^]*?^```sh\r?\n(.+)$/gm)].map(([, title, call]) => [title, call]));

const RAW = cr3(tiff({ 0x110: 'R6' }), tiff({ 0x9003: '2030:05:01 09:00:00' }), jpeg(null));
const JPEG = jpeg(tiff({ 0x110: 'Pixel', 0x8769: { directory: { 0x9003: '2030:06:02 18:30:05' } } }));
const SONG = mp3({ TPE1: 'AC/DC', TALB: 'Powerage', TIT2: 'Riff Raff', TRCK: '4/9' });
const SINGLE = mp3({ TPE1: 'Nena', TIT2: 'Wunder?', TRCK: '1' });
const LOG = { 'logs/a.log': 'INFO user=ann from 10.0.0.1\nERROR user=bo v1.2.3\nERRORS 0\n', 'logs/b.log': 'ERROR\n' };

/** Each row is an old path, a new one, and the contents, which by default are the old path. */
function renames(folder, rows, beside = {}) {
  const side = (column) => Object.fromEntries(rows.map((row) => [`${folder}/${row[column]}`, row[2] ? asStored(row[2]) : row[0]]));
  return { before: { ...side(0), ...beside }, after: { ...side(1), ...beside } };
}
const edits = (path, before, after, beside = {}) => ({ before: { [path]: before, ...beside }, after: { [path]: after, ...beside } });
const makes = (before, pieces) => ({ before, after: { ...before, ...pieces } });
const prints = (before, stdout) => ({ before, after: before, stdout });
const shoot = (raw, photo) =>
  renames('Photos', [
    ['IMG_9.cr3', `${raw}.cr3`, RAW],
    ['IMG_9.xmp', `${raw}.xmp`],
    ['IMG_1.jpg', `${photo}.jpg`, JPEG],
  ]);

const TASKS = {
  'Name photos by the date taken': shoot('2030-05-01 Rome 001', '2030-06-02 Rome 002'),
  'Sort photos into folders by year and month': shoot('2030/05/IMG_9', '2030/06/IMG_1'),
  'Put two cameras in one order': shoot('20300501_090000 R6', '20300602_183005 Pixel'),
  'Number the scans in each folder': renames('Scans', [
    ['Tax/s2.pdf', 'Tax/Tax 01.pdf'],
    ['Tax/s10.pdf', 'Tax/Tax 02.pdf'],
    ['Car/x.pdf', 'Car/Car 01.pdf'],
  ]),
  'Make extensions alike': renames('Photos', [
    ['A.JPEG', 'A.jpg'],
    ['B.PNG', 'B.png'],
  ]),
  'Name tracks by their tags': renames('Music', [['a.mp3', '04 AC_DC - Riff Raff.mp3', SONG]], { 'Music/cover.jpg': '' }),
  'File tracks under artist and album': renames('Music', [
    ['a.mp3', 'AC_DC/Powerage/a.mp3', SONG],
    ['b.mp3', 'Nena/Singles/b.mp3', SINGLE],
  ]),
  'Sort downloads into folders by type': renames(
    'Downloads',
    [
      ['a.pdf', 'Documents/a.pdf'],
      ['b.tar.gz', 'Archives/b.tar.gz'],
    ],
    { 'Downloads/c.zip.part': '' },
  ),
  'Put a word before every Word file': renames(
    'Contracts',
    [
      ['x/a.DOC', 'x/Agreement a.DOC'],
      ['b.docx', 'Agreement b.docx'],
    ],
    { 'Contracts/c.pdf': '' },
  ),
  'Make names safe for the web': renames('Uploads', [['My Food/Crème Brûlée (2).png', 'my-food/creme-brulee-2.png']]),
  'Pad numbers so that they sort': renames('Pages', [
    ['p7.jp2', 'p007.jp2'],
    ['p12.jp2', 'p012.jp2'],
  ]),
  'Rename by example': renames(
    'Bills',
    [
      ['Invoice 31.01.2030.pdf', '2030-01-31 Invoice.pdf'],
      ['Invoice 05.12.2029.pdf', '2029-12-05 Invoice.pdf'],
    ],
    { 'Bills/notes.txt': '' },
  ),
  'Bring files up out of their folders': {
    before: { 'Inbox/a/x.txt': '1', 'Inbox/b/x.txt': '2' },
    after: { 'Inbox/x.txt': '1', 'Inbox/x (2).txt': '2', 'Inbox/a/': '', 'Inbox/b/': '' },
  },
  'Rename notes and keep the links among them': {
    before: { 'Notes/Road map.md': '', 'Notes/a.md': '[the plan](Road%20map.md) [[Road map]]' },
    after: { 'Notes/Road-map.md': '', 'Notes/a.md': '[the plan](Road-map.md) [[Road-map]]' },
  },
  "Change a company's name in every Word file": edits(
    'Letters/a.docx',
    docx(paragraph(run('Acme', '<w:b/>'), run(' Ltd.'))),
    docx(paragraph(run('Acme', '<w:b/>'), run(' Group.'))),
  ),
  'Rename an identifier everywhere': {
    before: { 'src/user-name/UserName.ts': 'const userName = USER_NAME;\n' },
    after: { 'src/login-id/LoginId.ts': 'const loginId = LOGIN_ID;\n' },
  },
  'Give source files new names, and mend their imports': {
    before: { 'src/UserCard.tsx': '', 'src/app.ts': "import { UserCard } from './UserCard.js';" },
    after: { 'src/user-card.tsx': '', 'src/app.ts': "import { UserCard } from './user-card.js';" },
  },
  'Put a licence line at the top of each file that lacks it': edits('src/a.ts', 'a\nb\n', '// SPDX-License-Identifier: MIT\na\nb\n', {
    'src/b.ts': '// SPDX\n',
  }),
  'Delete a block between two markers': edits('src/a.c', 'a\n// BEGIN DEBUG\nb\n// END DEBUG\nc\n', 'a\nc\n'),
  'Remove comments that span lines': edits('styles/a.css', '/* one\n two */\na {}\n/* three */\nb {}\n', 'a {}\nb {}\n'),
  'Change only the files that hold one text and lack another': edits('src/a', 'Copyright 2029', 'Copyright 2030', {
    'src/b': 'Copyright 2029 GENERATED',
    'src/c': '2029',
  }),
  'List the files that lack a licence': prints({ 'src/a': 'SPDX', 'src/b': 'none' }, 'src/b\n'),
  'Mask addresses before sharing a log': edits('logs/a.log', 'from 10.0.0.1 v1.2.3\n', 'from x.x.x.x v1.2.3\n'),
  'Count the errors': prints(LOG, '2\n'),
  'Turn matches into a table': prints(LOG, 'file,line,match,user\na.log,1,user=ann,ann\na.log,2,user=bo,bo\n'),
  'List each user once': prints({ ...LOG, 'logs/c.log': 'user=ann\n' }, 'ann\nbo\n'),
  'Filter a pipe': prints(LOG, 'INFO user=? from 10.0.0.1\nERROR user=? v1.2.3\nERRORS 0\n'),
  'Drop repeated rows': edits('people.csv', 'name\r\nann\r\nbo\r\nann\r\n', 'name\r\nann\r\nbo\r\n'),
  'Rewrite dates as year, month, day': edits('sales.csv', '31/01/2030,5\n', '2030-01-31,5\n'),
  'Make Excel read the accents of a CSV file': edits('people.csv', 'Zoë\r\n', '\ufeffZoë\r\n'),
  'Remove elements, however they nest': edits('site/a.html', '<p>a<div class="advert"><div>b</div>c</div><P>d', '<p>a<P>d'),
  'Change text inside some elements only': edits(
    'site/a.html',
    '<h1><a href=colour>colour</a></h1>colour',
    '<h1><a href=colour>color</a></h1>colour',
  ),
  'List the links': prints(
    { 'site/a.html': '<a href="#top">a</a><a href="https://example.com/?a&amp;b">b</a>' },
    'https://example.com/?a&b\n',
  ),
  'Print one field of each record': prints({ 'catalog.xml': '<c><title>All</title><book><title>A &amp; B</title></book></c>' }, 'A & B\n'),
  'Turn records into a table': prints(
    { 'catalog.xml': '<c><book year="1951"><title>Caf&eacute;, tea</title></book><book/></c>' },
    'title,Year\n"Café, tea",1951\n,\n',
  ),
  'Cut a text at its dividing lines': makes({ 'notes.txt': 'a\n---\nb\n' }, { 'notes/notes-001.txt': 'a\n', 'notes/notes-002.txt': 'b\n' }),
  'Give each JSON object its own file': makes(
    { 'events.json': '{"a":"}"}\n{"b":[1]}\n' },
    { 'events/events-001.json': '{"a":"}"}', 'events/events-002.json': '{"b":[1]}' },
  ),
  'Trim line ends and convert them to LF': edits('src/a', 'a \t\r\nb\r\n', 'a\nb\n'),
  'Convert old files to UTF-8': edits('notes/a.txt', Buffer.from('Un café très chaud\n', 'latin1'), 'Un café très chaud\n'),
  'Number the steps in each file': edits('notes/a.txt', 'Step 1\nStep 1\nStep 7\n', 'Step 1\nStep 2\nStep 3\n'),
  'Replace many terms at once': edits('docs/a', 'left, right, bright\n', 'right, left, bright\n', {
    'terms.csv': 'left,right\nright,left\n',
  }),
  'Black out the names on a list': edits('docs/a', 'ANN LEE met Bo.\n', '[redacted] met [redacted].\n', { 'names.txt': 'Ann Lee\nBo\n' }),
  'Link the terms of a glossary': edits('site/a.html', 'API <a href=x>API</a>', '<a href="terms.html#API">API</a> <a href=x>API</a>', {
    'terms.txt': 'API\n',
  }),
  'Find the lines that hold a listed number': prints(
    { 'logs/a.log': 'sent 17\nsent 170\nlost 23\n', 'orders.txt': '17\n23\n' },
    'sent 17\nlost 23\n',
  ),
  'Take new names from a spreadsheet': renames('Scans', [['x/1.pdf', 'x/Lease.pdf']], {
    'names.csv': 'Old name;New name\r\nx/1.pdf;Lease.pdf\r\n',
  }),
  'Keep the rows of a table whose files hold a text': prints(
    { a: 'overdue', b: 'paid', 'bills.csv': 'File,Sum\na,5\nb,7\n' },
    'File,Sum\na,5\n',
  ),
  'Work only on the files in a table': renames('Photos', [['a.jpg', 'keep a.jpg']], {
    'Photos/b.jpg': '',
    'picks.csv': 'Stars,File\n5,Photos/a.jpg\n',
  }),
};
const WATCH = 'Sort downloads as they arrive';

test('every task in the cookbook is run here', () => {
  expect(Object.keys(CALLS)).toEqual([...Object.keys(TASKS), WATCH]);
});

test.skipIf(process.platform === 'win32').each(Object.entries(TASKS))('%s', (title, { before, after, stdout = expect.any(String) }) => {
  const { shell, tree } = workspace(before);
  const result = shell(`cd t; ${CALLS[title]}`);
  expect(result, result.stderr).toMatchObject({ status: 0, stdout });
  expect(result.stderr).not.toMatch(/^warning:/m);
  expect(tree()).toEqual(after);
});

test(WATCH, async () => {
  const { start, folder } = workspace({}, { 'Downloads/old.pdf': '' });
  const { child, seen, ended } = start(...parse(CALLS[WATCH]).slice(1));
  onTestFinished(() => (child.kill(), ended));
  await vi.waitUntil(() => seen.stderr.includes('Watching'), 60_000);
  layTree(folder, { 'Downloads/new.pdf': 'new' });
  await vi.waitUntil(() => seen.stderr.includes('Applied'), 60_000);
  expect(readTree(`${folder}/Downloads`)).toEqual({ 'old.pdf': '', 'Documents/new.pdf': 'new' });
});
