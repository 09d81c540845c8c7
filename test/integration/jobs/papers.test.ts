import { execFileSync } from 'node:child_process';
import { describe, expect, test } from 'vitest';
import { workspace } from '../../support/cli';
import { docx, isInstalled, paragraph, run } from '../../support/documents';
import { bill, drawing, encrypted, endless, paper, pdfOf, scanOf, table } from '../../support/papers';
import { flac, jpeg, tiff } from '../../support/photos';

const water = bill('Harbour Water', 'W-1042', '4 March 2031');
const power = bill('Northern Power', '77810', '17 May 2031');
const stem = (path) => path.replace(/^.*\/t\/|\.\w+$/g, '');

/** By old name without its extension: the new one, or the code of the problem. */
function outcomes({ changes, problems }) {
  return Object.fromEntries([
    ...changes.map(({ path, newPath }) => [stem(path), stem(newPath)]),
    ...problems.map(({ path, code }) => [stem(path), code]),
  ]);
}

const naming = (template) => ['rename', `s/.*/${template}/`, '--part', 'stem', 't'];

/** Each case is a page and what the token gives for it. */
function check(token, cases) {
  const files = Object.fromEntries(cases.map(([texts], index) => [`${index}/a.pdf`, paper(...texts)]));
  const found = outcomes(workspace(files).json(...naming(`\${${token}|default:none}`)));
  expect(cases.map(([texts], index) => [texts.map((text) => text[2]).join(' | '), found[`${index}/a`].replace(/^\d+\//, '')])).toEqual(
    cases.map(([texts, value]) => [texts.map((text) => text[2]).join(' | '), value]),
  );
}

describe('tokens', () => {
  test('the date is the paper’s own, or missing', () => {
    check('doc.date', [
      [table(['Due date:', '1 May 2031'], ['Invoice Date:', 'April 3 , 2031']), '2031-04-03'],
      [table(['Order Date: 15-10-2031'], ['Invoice Date: 20-10-2031']), '2031-10-20'],
      [table(['Invoice Date:', 'Due Date:', 'Source:'], ['03/04/2031', '03/24/2031', 'S12']), '2031-03-04'],
      [table(['Kundennummer', 'Lieferdatum', 'Rechnungsdatum'], ['555', '1. Mai 2031', '7. Mai 2031']), '2031-05-07'],
      [table(['Facture n°562 du 02 Juillet 2031'], ['Date limite de paiement le 05 Juillet 2031']), '2031-07-02'],
      [table(['Factuurnummer', 'Factuur datum', 'Vervaldatum'], ['12', '8-9-2031', '8-10-2031']), '2031-09-08'],
      [table(['Fecha de emisión: 4 de marzo de 2031']), '2031-03-04'],
      [table(['Date de la facture : 1er août 2031']), '2031-08-01'],
      [table(['Berlin, den 09.01.31']), '2031-01-09'],
      [table(['Dear Ms Hill,'], ['Friday, January 3rd, 2031']), '2031-01-03'],
      [table(['Paid by', 'Invoice date'], ['PayPal', '5 May 2031']), '2031-05-05'],
      [table(['Received in revised form'], ['28 December 2031'], ['Accepted 30 December 2031']), 'none'],
      [table(['Date: 04-Mar-31']), '2031-03-04'],
      [table(['Date: 02/07/2031']), 'none'],
      [table(['Date: 02/07/2031'], ['From 30/06/2031'], ['Until 07/31/2031']), 'none'],
      [table(['Payment due:', '4 March 2031']), 'none'],
      [table(['Date of birth', '4 March 1980']), 'none'],
      [table(['1 March 2031 - 31 March 2031']), 'none'],
      [table(['We wrote to you on 4 March 2031 about this.']), 'none'],
      [table(['Date', 'Item'], ['1 March 2031', 'Tea'], ['2 March 2031', 'Milk']), 'none'],
      [table(['Invoice date: 1 March 2031'], ['Invoice date: 2 March 2031']), 'none'],
      [table(['Date: 31 February 2031']), 'none'],
    ]);
  });

  test('a field is the value beside or under its label, and stays text', () => {
    check('doc.field:order no', [
      [table(['Order No.: A-1 Date: 4 March 2031']), 'A-1'],
      [table(['ORDER NO', '77'], ['Customer no', '88']), '77'],
      [table(['Order no', 'Customer'], ['77', 'Hill']), '77'],
      [table(['Order no 12 of last week']), '12'],
      [table(['Order no:', '../a\\b']), '.._a_b'],
      [table(['Order no:'], ['Customer no: 88']), 'none'],
      [table(['Order notes: none of these']), 'none'],
    ]);
  });

  test('later pages, turned pages, Word tables and mail are read, and each row says where from', () => {
    const cell = (text) => `<w:tc>${paragraph(run(text))}</w:tc>`;
    const rows = [
      ['Ref', 'Date'],
      ['K7', '9 January 2031'],
    ].map((cells) => `<w:tr>${cells.map(cell).join('')}</w:tr>`);
    const { json } = workspace({
      'a.pdf': pdfOf([drawing([[60, 70, 'Cover', 20]]), drawing(table(['Ref: B2'], ['Invoice date: 5 May 2031']))]),
      'b.pdf': pdfOf(
        [
          `0 1 -1 0 842 0 cm ${drawing([
            [60, 300, 'Wide', 20],
            [60, 340, 'Ref'],
            [60, 354, 'C3'],
            [300, 340, 'Date: 6 May 2031'],
          ])}`,
        ],
        { page: '/Rotate 90' },
      ),
      'c.docx': docx(`${paragraph(run('By post'))}${paragraph(run('Notice', '<w:sz w:val="40"/>'))}<w:tbl>${rows.join('')}</w:tbl>`),
      'd.eml': 'Date: Tue, 4 Mar 2031 23:30:00 -0800\nSubject: =?utf-8?Q?a=E2=80=AEb=07/?= =?windows-1252?Q?=80?=\n\nRef: M4\n',
    });
    const result = json(...naming('${doc.date} ${doc.heading} ${doc.field:Ref}'));
    expect(outcomes(result)).toEqual({
      a: '2031-05-05 Cover B2',
      b: '2031-05-06 Wide C3',
      c: '2031-01-09 Notice K7',
      d: '2031-03-04 ab _€ M4',
    });
    expect(result.changes[0].readFrom).toEqual(['Invoice date: 5 May 2031', 'Heading: Cover', 'Ref: B2']);
  });

  test('a mail that was saved as UTF-16 is read, whatever charset it declares', () => {
    const saved = (headers, body) => Buffer.from(`\ufeffDate: 4 Mar 2031 10:00\r\nSubject: Grüße\r\n${headers}\r\n${body}\r\n`, 'utf16le');
    const latin = 'Content-Type: text/plain; charset="iso-8859-1"\r\n';
    const { json } = workspace({
      'a.eml': saved('', 'Ref: Köln 1'),
      'b.eml': saved(latin, 'Ref: Köln 2').swap16(),
      'c.eml': saved(`${latin}Content-Transfer-Encoding: quoted-printable\r\n`, 'Ref: K=F6ln 3'),
    });
    expect(outcomes(json(...naming('${doc.date} ${mail.subject} ${doc.field:Ref}')))).toEqual({
      a: '2031-03-04 Grüße Köln 1',
      b: '2031-03-04 Grüße Köln 2',
      c: '2031-03-04 Grüße Köln 3',
    });
  });

  test('a PDF that cannot be read is a problem on its row, and the others keep their numbers', () => {
    const { json } = workspace({
      'a.pdf': water,
      'b.pdf': encrypted(),
      'c.pdf': water.subarray(0, 60),
      'd.pdf': endless(),
      'e.pdf': paper(),
      'f.pdf': power,
    });
    const result = json(...naming('${doc.date} ${n}'));
    expect(outcomes(result)).toEqual({ a: '2031-03-04 1', b: 'document', c: 'document', d: 'too-large', e: 'no-text', f: '2031-05-17 2' });
    expect(result.problems[0].message).toMatch(/encrypted/);
  });

  test.skipIf(!isInstalled('pdftoppm'))('a scan is read only when asked, and is marked (needs pdftoppm)', () => {
    const { json } = workspace({
      'a.pdf': scanOf(execFileSync('pdftoppm', ['-gray', '-r', '200', '-'], { input: water, maxBuffer: 2 ** 24 })),
    });
    const call = naming('${doc.date} ${doc.heading} ${doc.field:Invoice number}');
    expect(outcomes(json(...call))).toEqual({ a: 'no-text' });
    const read = json(...call, '--ocr');
    expect(outcomes(read)).toEqual({ a: '2031-03-04 Harbour Water W-1042' });
    expect(read.changes[0].warning.code).toBe('ocr');
  });
});

describe('choosing by text', () => {
  const long = pdfOf(['One', 'Two', 'Three', 'Four', 'Harbour Water'].map((text) => drawing([[60, 70, text]])));
  const mail = `Subject: Bill\nX-Tag: kept\nContent-Transfer-Encoding: base64\n\n${Buffer.from('Harbour Water').toString('base64')}\n`;
  const files = { 'a.pdf': water, 'b.pdf': power, 'c.pdf': long, 'd.eml': mail, 'e.txt': 'Harbour Water', 'f.pdf': paper() };

  test('--containing and extract see all pages', () => {
    const { json, run } = workspace(files);
    const chosen = (...flags) => Object.keys(outcomes(json('rename', 's/^/x/', 't', ...flags)));
    expect(chosen('--containing', 'Harbour Water', '--documents')).toEqual(['a', 'c', 'd', 'e']);
    expect(chosen('--containing', 'Harbour Water', '--containing', 'X-Tag')).toEqual(['d']);
    expect(chosen('--not-containing', 'Harbour Water', '--documents')).toEqual(['b']);
    expect(run('extract', '--matches', 'Invoice number: .*', 't', '--documents').stdout).toMatch(/number: W-1042\n.*number: 77810\n$/);
  });

  test('each rule can ask for a text, and a scan that might hold it is told', () => {
    const rules = ['Harbour Water', 'Northern Power'].map((containing) => ({
      kind: 'moveInto',
      folder: containing.split(' ')[1],
      containing,
    }));
    const { run, tree } = workspace(files, { 'r.json': JSON.stringify({ version: 3, rules }) });
    const before = tree();
    expect(run('run', 'r.json', 't', '--apply').stderr).toMatch(/f\.pdf.*no text/s);
    const moved = { 'a.pdf': 'Water/', 'b.pdf': 'Power/', 'c.pdf': 'Water/', 'd.eml': 'Water/', 'e.txt': 'Water/', 'f.pdf': '' };
    expect(tree()).toEqual(Object.fromEntries(Object.entries(moved).map(([name, folder]) => [folder + name, before[name]])));
  });
});

describe('by example, from inside the file', () => {
  const byExample = (files, ...examples) => workspace(files).json('rename', ...examples.flatMap((pair) => ['--example', ...pair]), 't');
  const bills = { 'scan1.pdf': water, 'scan2.pdf': power };

  test.each([
    ['2031-03-04 Harbour Water W-1042', '2031-05-17 Northern Power 77810'],
    ['harbour-water_04.03.31', 'northern-power_17.05.31'],
    ['Harbour Water/Paid March 2031', 'Northern Power/Paid May 2031'],
    ['20310304 scan1', '20310517 scan2'],
    ['001 W-1042', '002 77810'],
  ])('%s', (typed, other) => {
    expect(outcomes(byExample({ ...bills, 'notes.txt': '' }, ['scan1.pdf', `${typed}.pdf`]))).toEqual({ scan1: typed, scan2: other });
  });

  test('two senders that label their number differently take one example each', () => {
    const gas = (number) => bill('City Gas', number, '1 June 2031', 'Our ref');
    const result = byExample(
      { ...bills, 'scan3.pdf': gas('G7'), 'scan4.pdf': gas('G8') },
      ['scan1.pdf', 'Harbour Water W-1042.pdf'],
      ['scan3.pdf', 'City Gas G7.pdf'],
    );
    expect(outcomes(result)).toMatchObject({ scan2: 'Northern Power 77810', scan4: 'City Gas G8' });
  });

  test('fixed words that the paper holds name only the papers that hold them', () => {
    const result = byExample({ ...bills, 'scan3.pdf': bill('Harbour Water', 'W-2000', '5 June 2031') }, ['scan1.pdf', 'Water W-1042.pdf']);
    expect(outcomes(result)).toEqual({ scan1: 'Water W-1042', scan3: 'Water W-2000' });
  });

  test('a date that is not the paper’s own never becomes fixed text', () => {
    const { status, stderr } = workspace(bills).run('rename', '--example', 'scan1.pdf', '2032-06-30 W-1042.pdf', 't');
    expect([status, stderr]).toEqual([2, expect.stringContaining('not sure to be its own date')]);
  });

  test('a day that equals its month leaves the order in doubt', () => {
    const { example } = byExample({ ...bills, 'scan1.pdf': bill('Harbour Water', '1', '3 March 2031') }, ['scan1.pdf', '03-03-2031.pdf']);
    expect(example.doubtful.map(stem)).toEqual(['scan2']);
  });

  test('a photo’s date and a song’s tags', () => {
    const photo = (taken) => jpeg(tiff({ 0x8769: { directory: { 0x9003: taken } } }));
    const photos = { 'IMG_41.jpg': photo('2031:07:14 10:20:30'), 'IMG_42.jpg': photo('2031:07:15 11:00:05') };
    expect(outcomes(byExample(photos, ['IMG_41.jpg', 'Rome 2031-07-14 10.20.30.jpg'])).IMG_42).toBe('Rome 2031-07-15 11.00.05');
    const song = (title, track) => flac([`TITLE=${title}`, 'ARTIST=The Tides', `TRACKNUMBER=${track}`]);
    expect(outcomes(byExample({ 'a.flac': song('Ebb', 7), 'b.flac': song('Flow', 3) }, ['a.flac', '07 The Tides - Ebb.flac'])).b).toBe(
      '03 The Tides - Flow',
    );
  });
});
