import fs from 'node:fs';
import { describe, expect, test } from 'vitest';
import { groupWatchRuns } from '#shared/history-words';
import { makeRecipe } from '#shared/recipe';
import { newRule } from '#shared/rules/kinds/index';
import { onContents, onNames, startEngine } from '../../support/engine';
import { quickDisk } from '../../support/faulty-disk';
import { layTree, readTree, tempFolder } from '../../support/tree';
import { exfatCard } from '../../support/volumes';

const FOLDERS = { filters: { kinds: 'folders' } };

/** Applies each of `batches`, which are a rule or a rule and a recipe. */
async function afterBatches(files, batches, disk = quickDisk) {
  const rig = startEngine(files, { disk });
  const next = async (rule, recipe) => {
    if (rig.events.length > 0) await rig.engine.refresh({});
    await rig.run(rule, recipe);
  };
  for (const batch of batches) await next(...[batch].flat());
  return { ...rig, next };
}

describe('a chain', () => {
  const renames = [onNames('s/a/b/;s/x/y/'), onNames('s/b/c/'), onNames('s/c/d/')];

  test('is checked whole before a file is touched', async () => {
    let moves = 0;
    const rig = await afterBatches({ a: '1', x: '2' }, renames, {
      ...quickDisk,
      rename: (...paths) => (moves++, quickDisk.rename(...paths)),
    });
    layTree(rig.root, { x: 'new' });
    moves = 0;
    expect(await rig.undo({ id: '1', chain: true })).toMatchObject({ kind: 'blocked', problems: [{ code: 'target-exists' }] });
    expect(moves).toBe(0);
  });

  test('is put back whole after a fault in its last batch', async () => {
    const rename = (from, to) => {
      if (to.endsWith('/x')) throw Object.assign(new Error('I/O error'), { code: 'EIO' });
      quickDisk.rename(from, to);
    };
    const rig = await afterBatches({ a: '1', x: '2' }, renames, { ...quickDisk, rename });
    expect(await rig.undo({ id: '1', chain: true })).toMatchObject({ kind: 'rolled-back' });
    expect(rig.tree()).toEqual({ d: '1', y: '2' });
    expect((await rig.engine.history({})).batches.map(({ state }) => state)).toEqual(['applied', 'applied', 'applied']);
  });

  test('works on a card that was plugged in again, in its place or another', async (context) => {
    const before = { 'DCIM/a.jpg': 'one', 'DCIM/x.txt': 'red' };
    const [card, slot] = [exfatCard(context, 'CARD', before), tempFolder()];
    card.plug(slot);
    const paths = [`${slot}/DCIM`];
    const rules = [[onNames('s/^a/b/'), onContents('s/red/tan/')], [onNames('s/^b/c/;s/^x/y/')], [onContents('s/tan/blue/')]];
    const rig = await afterBatches(
      {},
      rules.map((stack) => [stack, { paths }]),
    );
    for (const folder of [slot, tempFolder()]) {
      card.pull();
      card.plug(folder);
      const outcome = await rig.undo({ id: '1', chain: true });
      expect(outcome.kind, JSON.stringify(outcome)).toBe('done');
      expect(readTree(folder)).toEqual(before);
      for (let left = rules.length; left > 0; left--) expect(await rig.redo()).toMatchObject({ kind: 'done' });
    }
  });

  test('takes a batch that holds an old name, and not one that has let it go', async () => {
    const scripts = ['s/a/b/;s/c/d/', 's/x/a/', 's/y/c/', 's/c/z/'];
    const rig = await afterBatches(
      { a: 'A', c: 'C', x: 'X', y: 'Y' },
      scripts.map((script) => onNames(script)),
    );
    expect(await rig.undo({ id: '1', chain: true })).toMatchObject({ chain: [{ batch: { id: '2' } }] });
    expect(rig.tree()).toEqual({ a: 'A', c: 'C', x: 'X', z: 'Y' });
  });
});

test('redo does not move the file that another undo has put under the name', async () => {
  const rig = await afterBatches({ a: 'A', b: 'B' }, [onNames('y/ab/ba/'), onNames('s/b/c/')]);
  await rig.undo();
  await rig.undo();
  expect(await rig.redo({ id: '2' })).toMatchObject({ kind: 'blocked' });
  expect(rig.tree()).toEqual({ a: 'A', b: 'B' });
});

test('a copy is not redone from an original that was edited by hand after a redo', async () => {
  const rig = await afterBatches({ a: 'x' }, [onContents('s/x/y/'), [onNames('s/a/b/'), { options: { out: 'o' } }]]);
  for (const action of ['undo', 'undo', 'redo']) await rig[action]();
  layTree(rig.root, { a: 'z' });
  expect(await rig.redo()).toMatchObject({ kind: 'blocked', problems: [{ code: 'changed' }] });
});

describe('a partial undo', () => {
  const shots = { 'a.jpg': '1', 'a.cr2': '2', 'b.jpg': '3', 'b.cr2': '4' };

  test('keeps companions together, and the rest still knows the later batch', async () => {
    const rig = await afterBatches(shots, [onNames('s/^/x/'), onNames('s/xa.jpg/c.jpg/')]);
    expect(await rig.undo({ id: '1', skip: true })).toMatchObject({ batch: { title: 'a.jpg → xa.jpg, and 3 more' } });
    expect(rig.tree()).toEqual({ 'c.jpg': '1', 'xa.cr2': '2', 'b.jpg': '3', 'b.cr2': '4' });
    await rig.undo({ id: '1', chain: true });
    expect(rig.tree()).toEqual(shots);
  });

  test('is not held back by a companion that was deleted', async () => {
    const rig = await afterBatches(shots, [onNames('s/^/x/')]);
    fs.rmSync(`${rig.root}/xa.jpg`);
    await rig.undo({ skip: true });
    expect(rig.tree()).toEqual({ 'a.cr2': '2', 'b.jpg': '3', 'b.cr2': '4' });
  });
});

describe('finding a file', () => {
  const find = async ({ engine, root }, text) =>
    (await engine.findInHistory({ text })).files.map(({ names }) => names.map(({ path, how }) => `${how} ${path.slice(root.length + 1)}`));

  test('follows it through its folder, a copy and an undo', async () => {
    const rig = await afterBatches({ 'd/IMG_É.jpg': '1', 'd/other': '2' }, [
      onNames('s/IMG_É/rome/'),
      [onNames('s/d/e/'), FOLDERS],
      [onNames('s/rome/forum/'), { filters: { include: ['*.jpg'] }, options: { out: 'o' } }],
    ]);
    await rig.undo();
    const original = ['found d/IMG_É.jpg', 'renamed d/rome.jpg', 'renamed e/rome.jpg'];
    const copy = [...original, 'copied o/e/forum.jpg', 'removed o/e/forum.jpg'];
    expect(await find(rig, 'img_e\u0301')).toEqual([original, copy]);
    expect(await find(rig, 'FORUM.')).toEqual([copy]);
    expect(await find(rig, `${rig.root}/e/other`)).toEqual([['found d/other', 'renamed e/other']]);
  });

  test('tells apart two files that had one name', async () => {
    const rig = await afterBatches({ 'IMG_1.jpg': '1' }, [onNames('s/IMG_1/rome/')]);
    layTree(rig.root, { 'IMG_1.jpg': '2' });
    await rig.next(onNames('s/IMG_1/paris/'));
    expect(await find(rig, 'img_1.')).toEqual(['rome', 'paris'].map((name) => ['found IMG_1.jpg', `renamed ${name}.jpg`]));
  });
});

test.each([
  [newRule('moveInto', { folder: '${ext}' }), 'a.txt → txt/a.txt, and 1 more'],
  [newRule('replace', { find: 'red', replace: 'tan', target: 'contents' }), '“red” → “tan” in a.txt'],
  [newRule('replace', { find: 'r.d', replace: 'tan', target: 'contents', regex: true }), 'a.txt edited'],
])('Confirm and History have the same title: case %#', async (rule, title) => {
  const { engine, preview, applyLatest, home } = startEngine({ 'a.txt': 'red', 'b.txt': '' }, { disk: quickDisk });
  const { previewId } = await preview(rule);
  expect(await engine.forecast({ previewId })).toMatchObject({ title });
  expect(await applyLatest()).toMatchObject({ batch: { title } });
  // Earlier releases stored none.
  const file = `${home}/history/1/batch.json`;
  fs.writeFileSync(file, JSON.stringify({ ...JSON.parse(fs.readFileSync(file, 'utf8')), title: undefined }));
  expect(await engine.history({})).toMatchObject({ batches: [{ title }] });
});

test('the runs of a watch are one group', async () => {
  const { engine, root, tree } = await afterBatches({ first: '' }, [onNames('s/first/second/')]);
  await engine.startWatch({ folder: root, recipe: makeRecipe({ name: 'Tidy', rules: [onNames('s/^in/out/')] }), dryRun: false });
  for (const number of [1, 2]) {
    layTree(root, { [`in${number}`]: 'x' });
    await expect
      .poll(async () => (await engine.history({})).batches[0], { timeout: 20_000 })
      .toMatchObject({ id: `${number + 1}`, state: 'applied' });
  }
  expect(tree()).toEqual({ second: '', out1: 'x', out2: 'x' });
  const groups = groupWatchRuns((await engine.history({})).batches);
  expect(groups.map((group) => group.map(({ watch }) => watch))).toEqual([['Tidy', 'Tidy'], [undefined]]);
});
