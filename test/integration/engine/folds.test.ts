import { expect, test } from 'vitest';
import { newRule } from '#shared/rules/kinds/index';
import { onNames, startEngine, viewOf } from '../../support/engine';

const empty = (...names) => Object.fromEntries(names.map((name) => [name, '']));
const FILES = empty('a1.jpg', 'a1.xmp', 'b1', 'b2', 'b3', 'b4', 'b5', 'ca.txt');
const TOGETHER = { options: { companions: true } };

const lines = async (rig, opened = []) =>
  (await rig.rows({ opened })).map((row) => row.unchangedRun ?? [row.relativePath, ...(row.companions?.names ?? [])].join('+'));

test('runs fold only once a rule does something, and what was chosen by hand keeps its line', async () => {
  const rig = startEngine(FILES);
  const name = async (path, to) => {
    await rig.engine.adjust({ kind: 'name', path: `${rig.root}/${path}`, name: to });
    await rig.engine.settled({});
  };
  const unfolded = ['a1.jpg+a1.xmp', 'b1', 'b2', 'b3', 'b4', 'b5', 'ca.txt'];
  await rig.preview([], TOGETHER);
  await name('a1.jpg', 'mine.jpg');
  expect(await lines(rig)).toEqual(unfolded);
  await rig.preview(onNames('s/a/z/'), TOGETHER);
  expect(await lines(rig)).toEqual(['a1.jpg+a1.xmp', 5, 'ca.txt']);
  expect(await lines(rig, [`${rig.root}/b1`])).toEqual(unfolded);
  await name('b3', 'mine');
  expect(await lines(rig)).toEqual(unfolded);
});

test('a companion with a problem has a line of its own', async () => {
  const rig = startEngine({ ...FILES, 'z1.xmp': '' });
  await rig.preview(onNames('s/^a/z/'), TOGETHER);
  expect((await lines(rig)).slice(0, 2)).toEqual(['a1.jpg', 'a1.xmp']);
});

test('a copy takes all that is folded, and a paste names the photo alone', async () => {
  const rig = startEngine(FILES);
  await rig.preview(onNames('s/a/z/'), TOGETHER);
  const view = viewOf({ opened: [] });
  expect(await rig.engine.rowsAsText({ view, first: 0, last: 1, cells: 'paths' })).toMatchObject({ count: 7 });
  const { names } = await rig.engine.readPastedNames({ view, first: 0, text: 'one\ntwo\n' });
  expect(names.map(({ path, name }) => [path.slice(rig.root.length + 1), name])).toEqual([
    ['a1.jpg', 'one.jpg'],
    ['b1', 'two'],
  ]);
});

test('causes are counted whole, listed in part, and skipped one at a time', async () => {
  const rig = startEngine(empty('a1', 'a2', 'a3', 'b', 'b1', '.hidden'));
  await rig.preview(onNames('s/\\d//'));
  const causes = async (counts = {}) =>
    (await rig.engine.causes({ search: '', count: 1, counts })).map(({ kind, code, files, items }) => [kind, code, files, items.length]);
  const others = [
    ['problem', 'target-exists', 1, 1],
    ['skipped', 'hidden', 1, 1],
  ];
  expect(await causes({ 'same-target': 2 })).toEqual([['problem', 'same-target', 3, 2], ...others]);
  await rig.engine.adjust({ kind: 'tickRange', view: viewOf({ show: 'problems', code: 'same-target' }), ticked: false });
  expect(await causes()).toEqual(others);
});

test('a rename inside a renamed folder is no move', async () => {
  const rig = startEngine(empty('a/deep/a1', 'a/x.md'));
  const rules = [onNames('s/^a/z/'), newRule('moveInto', { folder: 'notes', under: 'top', only: '*.md' })];
  expect(await rig.preview(rules, { filters: { kinds: 'both' } })).toMatchObject({ totals: { renames: 3 }, moves: 1 });
});
