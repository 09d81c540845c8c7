import { describe, expect, test } from 'vitest';
import { workspace } from '../../support/cli';
import { layTree, readTree, tempFolder } from '../../support/tree';

const sameAsNames = (...names) => Object.fromEntries(names.map((name) => [name, name]));
/** Each file under the name that it has now, holding the one that it had. */
const movesOf = (tree) => Object.fromEntries(Object.entries(tree).flatMap(([path, text]) => (path.endsWith('/') ? [] : [[text, path]])));

function expectMoves(args, moves, { beside = {}, env = {} } = {}) {
  const { runWith, tree } = workspace(sameAsNames(...Object.keys(moves)), beside);
  const { status, stderr } = runWith({ env }, ...args, 't', '--apply');
  expect([status, movesOf(tree())], stderr).toEqual([0, moves]);
}

function expectRefusal(args, names, message, { beside = {}, env = {} } = {}) {
  const { runWith, tree } = workspace(sameAsNames(...names), beside);
  const before = tree();
  const { status, stderr } = runWith({ env }, ...args, 't', '--apply');
  expect([status > 0, stderr, tree()]).toEqual([true, expect.stringMatching(message), before]);
}

describe('--example', () => {
  test.each([
    ['by its way from the given folder', ['a/x.txt', 'a_x.txt'], { 'a/x.txt': 'a_x.txt', 'b/y.txt': 'b_y.txt' }],
    ['by its name', ['x.txt', 'new x.txt'], { 'a/x.txt': 'a/new x.txt', 'b/y.txt': 'b/new y.txt' }],
    ['by its way from here', ['t/a/x.txt', 't/a/new x.txt'], { 'a/x.txt': 'a/new x.txt', 'b/y.txt': 'b/new y.txt' }],
    ['or names none of the files', ['IMG_1.jpg', 'Rome_1.jpg'], { 'IMG_7.jpg': 'Rome_7.jpg' }],
  ])('finds its file %s', (_, example, moves) => expectMoves(['rename', '--example', ...example], moves));

  test('counts a film and its subtitles as one', () => {
    const moves = { 'ash.mkv': 'Part 1.mkv', 'ash.en.srt': 'Part 1.en.srt', 'elm.mkv': 'Part 2.mkv', 'elm.en.srt': 'Part 2.en.srt' };
    expectMoves(['rename', '--sidecars', '--example', 'elm.mkv', 'Part 2.mkv'], moves);
  });

  test('serves for a second import, which has its file already', () => {
    const { run, root, folder } = workspace(sameAsNames('IMG_1.jpg'));
    const importAll = () => run('rename', '--example', 'IMG_1.jpg', 'Rome_1.jpg', 't', '--out', 'out', '--apply').status;
    expect(importAll()).toBe(0);
    layTree(root, sameAsNames('IMG_2.jpg'));
    expect([importAll(), movesOf(readTree(`${folder}/out`))]).toEqual([0, { 'IMG_1.jpg': 'Rome_1.jpg', 'IMG_2.jpg': 'Rome_2.jpg' }]);
  });

  test('is refused where its file would get another name after all', () => {
    const args = ['rename', '--example', 'a_1.txt', 'a.txt', '--on-conflict', 'number'];
    expectRefusal(args, ['a_1.txt', 'a.txt'], /would be named “a \(2\).txt”, not “a.txt”/);
  });

  test('tells the rule, the names left alone and the doubts', () => {
    const { json, root } = workspace(sameAsNames('1 Intro.mp3', '2 Song 2.mp3', 'cover.jpg'));
    const { example, warnings } = json('rename', 't', '--example', '1 Intro.mp3', '01 Intro.mp3');
    expect(example).toMatchObject({ rule: [{ kind: 'changeNumbers' }], unfit: [`${root}/cover.jpg`], doubtful: [`${root}/2 Song 2.mp3`] });
    expect(warnings).toEqual([{ path: `${root}/2 Song 2.mp3`, code: 'doubt', message: expect.stringContaining('“2 Song 02.mp3”') }]);
  });
});

describe('names as text', () => {
  test('a list gives names in order, and the extension where they lack it', () => {
    const moves = { 'scan2.pdf': 'Lease v1.2.pdf', 'scan10.pdf': 'Tax.PDF' };
    expectMoves(['rename', '--names', 'list.txt'], moves, { beside: { 'list.txt': '\ufeffLease v1.2 \r\nTax.PDF\r\n\r\n' } });
  });

  test('a list of another length is refused', () => {
    expectRefusal(['rename', '--names', 'list.txt'], ['a.pdf', 'b.pdf'], /1 name for 2 files/, { beside: { 'list.txt': 'Lease\n' } });
  });

  test.skipIf(process.platform !== 'linux')('the editor sees each name, and a lost line changes nothing', () => {
    expectMoves(['rename', '--editor'], { 'x/a.jpeg': 'x/b.jpg', 'y/c.txt': 'y/c.txt' }, { env: { VISUAL: 'sed -i s/^a.jpeg/b.jpg/' } });
    expectRefusal(['rename', '--editor'], ['a', 'b'], /1 name for 2 files.*names\.txt/, {
      env: { VISUAL: 'sed -i 1d', TMPDIR: tempFolder() },
    });
    expectRefusal(['rename', '--editor'], ['a'], /“false” failed/, { env: { VISUAL: 'false' } });
  });

  test.skipIf(process.platform !== 'linux')('the editor tells apart the namesakes in two given folders', () => {
    const { runWith, tree } = workspace(sameAsNames('x/a.jpg', 'y/a.jpg'));
    const { status } = runWith({ env: { VISUAL: 'sed -i 2s/a/b/' } }, 'rename', '--editor', 't/x', 't/y', '--apply');
    expect([status, movesOf(tree())]).toEqual([0, { 'x/a.jpg': 'x/b.jpg', 'y/a.jpg': 'y/a.jpg' }]);
  });
});

describe('numbers', () => {
  const allTo = (stem, ...flags) => ['rename', `s/.*/${stem}/`, '--part', 'stem', ...flags];

  test('a clash suffix can number the first too', () => {
    expectMoves(allTo('x', '--clash', '_${n|pad:2}'), { 'a.jpg': 'x.jpg', 'b.jpg': 'x_02.jpg' });
    expectMoves(allTo('x', '--clash', '-${n|letters}', '--clash-first'), { 'a.jpg': 'x-a.jpg', 'b.jpg': 'x-b.jpg', 'c.png': 'x.png' });
    expectRefusal(allTo('x', '--clash', '_copy'), ['a.jpg'], /needs the counter/);
  });

  test('a count goes on after the names of its form, which stay', () => {
    const there = sameAsNames('Trip 001.jpg', 'Trip 007.png');
    expectMoves(allTo('Trip ${n|pad:3}', '--continue'), { ...there, 'Other 99.jpg': 'Trip 008.jpg', 'z.jpg': 'Trip 009.jpg' });
    const moves = { 'a/20.txt': 'a/20.txt', 'a/x.txt': 'a/30.txt', 'b/x.txt': 'b/10.txt' };
    expectMoves(allTo('${n.folder|times:10}', '--continue'), moves);
  });

  test('padding is as wide as the widest, counters included', () => {
    const names = Array.from({ length: 10 }, (_, index) => [
      `p${index * 20}`,
      `${String(index + 1).padStart(2, '0')}-${String(index * 20).padStart(3, '0')}`,
    ]);
    expectMoves(['rename', 's/p(\\d+)/${n|pad:auto}-${1|pad:auto}/'], Object.fromEntries(names));
  });
});
