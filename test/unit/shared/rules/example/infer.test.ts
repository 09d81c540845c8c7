import fs from 'node:fs';
import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { heldOutTasks, thirdTasks } from './more-tasks';
import { attempt, score } from './score';
import { parseTasks, shortTasks } from './short-tasks';
import { heldOutStringTasks, stringTasks } from './string-tasks';
import { laterTasks, tasks } from './tasks';

const page = fs.readFileSync(`${__dirname}/../../../../../docs/names.md`, 'utf8');

/** `line` is old and wanted paths, of which the first `count` are the examples. */
async function infer(line, count = 1) {
  const [{ names }] = parseTasks(`-|${line}`);
  const { inference, paths } = await attempt(names, names.slice(0, count));
  return { ...inference, paths: paths?.map((path) => path?.normalize()), wanted: names.map(([from, to = from]) => to) };
}

describe('the manual', () => {
  test.each([
    ['Strings, tuned against', stringTasks],
    ['Strings, never tuned against', heldOutStringTasks],
    ['Folders, tuned against', [...tasks, ...laterTasks, ...thirdTasks, ...shortTasks]],
    ['Folders, never tuned against', heldOutTasks],
  ])('states the score of the tasks: %s', async (label, list) => {
    const row = page.split('\n').find((line) => line.startsWith(`| ${label}`));
    expect(Object.values(await score(list))).toEqual(row.match(/\d+/g).map(Number));
  });

  test('lists what is inferred', async () => {
    const rows = [...page.matchAll(/\| `(.+?)` +\| `(.+?)` +\| `(.+?)` +\| `(.+?)` +\|/g)];
    expect(rows.length).toBeGreaterThan(10);
    for (const [, from, to, other, wanted] of rows) expect((await infer(`${from}>${to}|${other}`)).paths).toEqual([to, wanted]);
  });
});

test.each([
  ['a season is no counter', 'Episode 1.mkv>S01E01.mkv|Episode 2.mkv>S01E02.mkv|Episode 7.mkv>S01E07.mkv'],
  ['January is no counter', 'invoice.pdf>2024-01-15 invoice.pdf|lease.pdf>2024-01-15 lease.pdf'],
  ['a rule is as wide as the folder', 'beach.png>view 54.png|img_2291.png>view 55.png|Shot 2019-08-01.png>view 56.png'],
  ['a folder gives its number', 'Season 1/ep 3.mkv>Season 1/S01E03.mkv|Season 2/ep 11.mkv>Season 2/S02E11.mkv'],
  ['signs that a rule would read stay text', 'Mar [x].txt>R&D/03 $ ${x}.txt|Dec [x].txt>R&D/12 $ ${x}.txt'],
  ['a subtitle keeps its language', 'Bay - 1x01 - Storm.mkv>Bay - 1x01.mkv|Subs/Bay - 1x02 - Calm.fr.srt>Subs/Bay - 1x02.fr.srt'],
  [
    'a language is no word of the title',
    'The.Bay.S01E01.720p.mkv>S01E01 The Bay.mkv|The.Bay.S01E02.720p.pt-BR.forced.srt>S01E02 The Bay.pt-BR.forced.srt',
  ],
  ['text goes before the language', 'Bay.mkv>Bay (2031).mkv|Noon.de.srt>Noon (2031).de.srt'],
  ['an example may change a language', 'Bay.eng.srt>Bay.en.srt|Noon.eng.srt>Noon.en.srt'],
  ['a decomposed accent is one letter', 'e\u0301te\u0301_3.txt>3 été.txt|mai_4.txt>4 mai.txt'],
])('%s', async (_, line) => {
  const { paths, wanted } = await infer(line);
  expect(paths).toEqual(wanted);
});

test('an example that is not the first file keeps its own number', async () => {
  const names = ['IMG_2724.jpg', 'IMG_2725.jpg', 'IMG_2731.jpg'].map((name, index) => [name, `Trip ${index + 1}.jpg`]);
  expect((await attempt(names, [names[2]])).paths).toEqual(['Trip 1.jpg', 'Trip 2.jpg', 'Trip 3.jpg']);
});

test.each([
  ['by a narrower pattern', 'a_1.txt>a-1.txt|read_me.txt>read_me.txt|b_2.txt>b-2.txt'],
  ['by an exception, and takes no number', 'a.jpg>1.jpg|b, [c].jpg>b, [c].jpg|d.jpg>2.jpg'],
  ['in a folder', 'x/a.jpg>x/new a.jpg|x/b.jpg>x/b.jpg|y/b.jpg>y/new b.jpg'],
])('a pinned name stays %s', async (_, line) => {
  const { paths, wanted, unfit } = await infer(line, 2);
  expect([paths, unfit]).toEqual([wanted, []]);
});

test('each type of file can have a rule of its own', async () => {
  const { paths, wanted } = await infer('a.jpg>photo a.jpg|b.txt>b notes.txt|c.jpg>photo c.jpg|d.txt>d notes.txt', 2);
  expect(paths).toEqual(wanted);
});

test.each([
  [
    'another order',
    '24.11.2023 bill.pdf>bill 2023.pdf|tax_2021_final.pdf>2021-TAX.pdf|03.01.2024 rent.pdf>rent 2024.pdf|fee_2019_draft.pdf>2019-FEE.pdf',
  ],
  ['an area code', '131.580.5287>131-580-5287|519-5633>425-519-5633|204.118.9921>204-118-9921|877-1020>425-877-1020'],
  ['another camera', 'IMG_0012.jpg>Rome 12.jpg|DSC_0400.jpg>Oslo 400.jpg|IMG_0013.jpg>Rome 13.jpg|DSC_0401.jpg>Oslo 401.jpg'],
  ['a name of its own', 'IMG_1.jpg>Rome 1.jpg|cover, [a].jpg>folder.jpg|IMG_2.jpg>Rome 2.jpg|IMG_3.jpg>Rome 3.jpg'],
  ['new names that look like the other kind', 'a_b.txt>b-a.txt|c-d.txt>C_D.txt|e_f.txt>f-e.txt|g-h.txt>G_H.txt'],
])('a second example that needs %s gets a second rule', async (_, line) => {
  const { paths, wanted, unfit } = await infer(line, 2);
  expect([paths, unfit]).toEqual([wanted, []]);
});

test('names that are as like one example as the other are in doubt', async () => {
  const { paths, doubts } = await infer('oak_1.txt>oak-1.txt|elm_2.txt>2 ELM.txt|ash_3.txt', 2);
  expect([paths, doubts]).toEqual([['oak-1.txt', '2 ELM.txt', 'ash-3.txt'], [{ file: 2, answers: ['ash-3.txt', '3 ASH.txt'] }]]);
});

test.each([
  ['2013-06-09.txt>Week 23 2013.txt|1991-02-04.txt', ['Week 23 1991.txt', 'Week 6 1991.txt']],
  ['x/Bay - 1 - Storm.mkv>Bay 1.mkv|y/Bay - 2 - Calm.fr.srt', ['Bay 2.srt', 'Bay 2.fr.srt']],
  ['0.256.txt>26%.txt|0.5.txt', ['27%.txt', '0.5.txt']],
  ['Ada Lund.txt>Lund.txt|Ivo Jun Park.txt', ['Park.txt', 'Jun Park.txt']],
  ['cup X.txt>cup front.txt|rope Y.txt', ['rope front.txt', 'rope Y.txt']],
])('%s can be read in two ways, and says so', async (line, answers) => {
  expect((await infer(line)).doubts).toEqual([{ file: 1, answers: expect.arrayContaining(answers) }]);
});

test('where likely rules disagree, the file gets their answers, and a pick settles it', async () => {
  const line = 'budget.pdf>Annex A budget.pdf|map.pdf>Annex B map.pdf|staff.pdf>Annex C staff.pdf';
  expect((await infer(line)).doubts[0]).toEqual({ file: 1, answers: ['Annex A map.pdf', 'Annex B map.pdf'] });
  const { paths, wanted, doubts } = await infer(line, 2);
  expect([paths, doubts]).toEqual([wanted, []]);
});

test('it tells which names the rule leaves alone', async () => {
  expect(await infer('PXL_20240316.jpg>2024-03-16.jpg|PXL_20231201.jpg|cover.jpg')).toMatchObject({ changed: 2, unfit: [2] });
});

test.each([
  ['b - a.mp3>a - b.mp3|d - c e.mp3', { kind: 'fields', delimiter: ' - ', action: 'swap', fields: '1, 2' }],
  ['a b.txt>a_b.txt|c d e.txt', { kind: 'replace', find: ' ', replace: '_', regex: false }],
  ['pear.jpg>crop_pear.jpg|plum.jpg', { kind: 'insert', text: 'crop_' }],
  ['IMG_27.jpg>001.jpg|IMG_31.jpg', { kind: 'number', at: 'replace', padding: 3 }],
  ['Dawn 2006.mkv>Dawn (2006).mkv|Noon 2016.mkv', { kind: 'replace', wildcard: true }],
])('%s comes as a form', async (line, rule) => {
  expect((await infer(line)).rules).toMatchObject([rule]);
});

test('a pattern is as short as the names allow, and says what its parts are', async () => {
  const { rules, origins } = await infer(
    'The.Bay.S01E01.Low.Tide.720p.WEB.x264-GRP.mkv>The Bay - S01E01 - Low Tide.mkv|The.Bay.S01E02.A.Long.Night.720p.WEB.x264-GRP.mkv|The.Bay.S01E03.Salt.1080p.WEB.x264-GRP.mkv',
  );
  expect(rules.map(({ find }) => find)).toEqual([String.raw`^(.+?)\.(S\d+E\d+)\.(.+?)\.\d+p.*?$`]);
  expect(origins[rules[0].id].parts.map(({ text }) => text)).toEqual(['The.Bay', 'S01E01', 'Low.Tide']);
});

test.each([
  ['a.txt>a.txt', /same as the old/],
  ['a.txt>', /needs both/],
  [`a>${'x'.repeat(300)}`, /at most 255/],
  ['IMG_1.jpg>harbour.jpg', /keeps nothing/],
  ['p1.jpg>cat.jpg|p2.jpg>dog.jpg', /keep nothing of the old ones/],
  ['ash.png>7.png|elm.png>1.png|sun.png>3.png', /follow the order/],
])('says why no rule fits %s', async (line, message) => {
  expect(await infer(line, 3)).toMatchObject({ kind: 'none', message: expect.stringMatching(message) });
});

test('any names give either no rule or one that gives the example its name', async () => {
  const piece = fc.constantFrom(...'IMG ab Cd é 😀 7 007 2031 _ - . ( ) [ $ \\ & + { ^ | * ?'.split(' '), ' ', '\n', '\udc80');
  const name = fc.array(piece, { minLength: 1, maxLength: 7 });
  let rules = 0;
  const property = fc.asyncProperty(name, name, async (from, extra) => {
    const names = [[from.join(''), [...from.slice(1), ...extra, from[0]].join('')], [`${extra.join('')}x`]];
    const { paths } = await attempt(names, [names[0]]);
    if (paths) rules++;
    expect(paths?.[0] ?? names[0][1]).toBe(names[0][1]);
  });
  await fc.assert(property, { seed: 5, numRuns: 120 });
  expect(rules).toBeGreaterThan(80);
});
