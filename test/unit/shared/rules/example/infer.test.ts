import fs from 'node:fs';
import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { inferRule } from '#shared/rules/example/infer';
import { heldOutTasks, thirdTasks } from './more-tasks';
import { attempt } from './score';
import { laterTasks, tasks } from './tasks';

const infer = (...pairs) => inferRule(pairs.map(([from, to]) => ({ from, to })));

async function unsolved(list) {
  const names = [];
  for (const task of list) if ((await attempt(task)).misses.length > 0) names.push(task.name);
  return names;
}

describe('the score in docs/rename-by-example.md', () => {
  test('88 of the 90 tasks that were tuned against', async () => {
    const tuned = [...tasks, ...laterTasks, ...thirdTasks];
    expect([tuned.length, await unsolved(tuned)]).toEqual([90, ['locale into a folder', 'track and title from a long name']]);
  });

  test('19 of the 24 held out', async () => {
    expect([heldOutTasks.length, (await unsolved(heldOutTasks)).length]).toEqual([24, 5]);
  });
});

test('each kind in docs/rename-by-example.md is inferred', async () => {
  const page = fs.readFileSync(`${__dirname}/../../../../../docs/rename-by-example.md`, 'utf8');
  const rows = [...page.matchAll(/\| `(.+?)` +\| `(.+?)` +\|/g)].map(([name, from, to]) => ({ name, given: [[from, to]], others: [] }));
  expect([rows.length, await unsolved(rows)]).toEqual([11, []]);
});

test('a rule for months keeps signs that a script would read, and counts across its lines', async () => {
  const given = [['Mar [x].txt', 'R&D/03 $ 1.txt']];
  expect((await attempt({ given, others: [['Dec [x].txt', 'R&D/12 $ 2.txt']] })).misses).toEqual([]);
});

test.each([
  [
    'CAM_20270809_4.jpg',
    '2027-08-09 4.jpg',
    { part: 'stem', find: '^CAM_(\\d{4})(\\d{2})(\\d{2})_(\\d+)$', replace: '$1-$2-$3 $4', only: '' },
  ],
  ['b - a.mp3', 'a - b.mp3', { find: '^(.+?) - (.+)$', replace: '$2 - $1', only: '*.mp3' }],
  ['a b.txt', 'a_b.txt', { find: ' ', replace: '_', regex: false }],
  ['fee (a+b) 7.txt', '$7.txt', { replace: '\\$$1' }],
  ['trips/IMG_5.jpg', 'trips/5.jpg', { find: '^IMG_(\\d+)$', replace: '$1' }],
  ['e\u0301te\u0301_3.txt', '3 été.txt', { replace: '$2 $1' }],
])('%s → %s reads as a person would write it', async (from, to, rule) => {
  expect(await infer([from, to])).toMatchObject({ kind: 'rule', rule: { kind: 'replace', target: 'names', ...rule } });
});

test.each([
  [[['a.txt', 'a.txt']], /same as the old/],
  [[['a.txt', '']], /needs both/],
  [[['a', 'x'.repeat(300)]], /at most 255/],
  [
    [
      ['a.txt', 'b.txt'],
      ['a.txt', 'c.txt'],
    ],
    /disagree/,
  ],
  [[['IMG_1.jpg', 'harbour.jpg']], /keeps nothing/],
  [
    [
      ['p1.jpg', 'cat.jpg'],
      ['p2.jpg', 'dog.jpg'],
    ],
    /No one rule/,
  ],
  [
    [
      ['p_1.jpg', '1.jpg'],
      ['p_2.jpg', 'p_2.jpg'],
    ],
    /No one rule/,
  ],
])('says why no rule fits %j', async (examples, message) => {
  expect(await infer(...examples)).toEqual({ kind: 'none', message: expect.stringMatching(message) });
});

test('any names give either no rule or one that reproduces them', async () => {
  const piece = fc.constantFrom(...'IMG ab Cd é 😀 7 007 2031 _ - . ( ) [ $ \\ & + { ^ |'.split(' '), ' ', '\n', '\udc80');
  const name = fc.array(piece, { minLength: 1, maxLength: 7 });
  let rules = 0;
  const property = fc.asyncProperty(name, name, async (from, extra) => {
    const { rule, misses } = await attempt({ given: [[from.join(''), [...from.slice(1), ...extra, from[0]].join('')]], others: [] });
    if (rule) rules++;
    expect(misses).toEqual(rule ? [] : ['no rule']);
  });
  await fc.assert(property, { seed: 5, numRuns: 300 });
  expect(rules).toBeGreaterThan(150);
});
