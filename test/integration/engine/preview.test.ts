import fs from 'node:fs';
import { describe, expect, test } from 'vitest';
import { Scan } from '../../../electron/engine/preview/scan/scan';
import { MAX_WATCHED_FOLDERS } from '../../../electron/engine/preview/scan/source-watcher';
import { filtersSchema } from '#shared/options';
import { makeRecipe } from '#shared/recipe';
import { newRule } from '#shared/rules/kinds/index';
import { onContents, onNames, startEngine, viewOf } from '../../support/engine';
import { layTree, tempFolder } from '../../support/tree';

const empty = (...names) => Object.fromEntries(names.map((name) => [name, '']));
const own = (...names) => Object.fromEntries(names.map((name) => [name, name]));
const names = async (rig, view) => (await rig.rows(view)).map((row) => row.relativePath);
const NUMBER = onNames('s/.*/${n}/', { part: 'stem' });

describe('choosing files', () => {
  const FILES = {
    ...empty('f10', 'F2', 'a.log', '.env', '.git/x', 'build/o', 'src/a.TS', 'src/keep.log', 'src/deep/b.ts'),
    '.gitignore': '*.log\nbuild/\n',
    'src/.gitignore': '!keep.log\n',
  };

  test.each([
    [{}, ['F2', 'f10', 'src/a.TS', 'src/keep.log', 'src/deep/b.ts']],
    [{ depth: 1, ignored: true }, ['a.log', 'F2', 'f10']],
    [{ depth: 1, hidden: true }, ['.env', '.gitignore', 'F2', 'f10']],
    [{ include: ['*.ts'] }, ['src/a.TS', 'src/deep/b.ts']],
    [{ exclude: ['deep', 'f*'] }, ['src/a.TS', 'src/keep.log']],
    [{ kinds: 'folders', hidden: true }, ['src', 'src/deep']],
  ])('%j', async (filters, expected) => {
    const rig = startEngine(FILES);
    await rig.preview([], { filters });
    expect(await names(rig)).toEqual(expected);
  });

  test('what is left out is counted and listed with its reason', async () => {
    const rig = startEngine(FILES);
    expect(await rig.preview([])).toMatchObject({ files: 5, skipped: 5 });
    const listed = (await rig.rows({ show: 'skipped' })).map((row) => `${row.relativePath} ${row.note.code}`);
    expect(listed).toEqual(['.env hidden', '.gitignore hidden', 'a.log ignored', 'build ignored', 'src/.gitignore hidden']);
  });

  test('a file named outright is taken though hidden, and a missing one is a problem', async () => {
    const rig = startEngine(FILES);
    expect(await rig.preview([], { paths: [`${rig.root}/.env`, `${rig.root}/nope`] })).toMatchObject({ files: 2, problems: 1 });
    expect(await rig.row('nope')).toMatchObject({ note: { code: 'missing' } });
  });

  test('a list does not lead into .git', async () => {
    const rig = startEngine(FILES);
    expect(await rig.preview([], { paths: [`${rig.root}/.git`, `${rig.root}/.git/x`, `${rig.root}/F2`] })).toMatchObject({
      files: 1,
      skipped: 2,
    });
  });

  test('a folder above the data folder keeps its name', async () => {
    const root = layTree(tempFolder(), { 'a/home/': '', 'a/a.txt': '' });
    const rig = startEngine({}, { root, home: `${root}/a/home` });
    await rig.preview(onNames('s/a/b/'), { filters: { kinds: 'both' } });
    expect([await names(rig, { show: 'changed' }), await names(rig, { show: 'skipped' })]).toEqual([['a/a.txt'], ['a', 'a/home']]);
  });

  test('a row of a table that names no file is listed', async () => {
    const rig = startEngine(empty('a'));
    expect(
      await rig.preview(
        newRule('map', {
          rows: [
            ['a', 'b'],
            ['typo', 'c'],
          ],
        }),
      ),
    ).toMatchObject({ skipped: 1, totals: { renames: 1 } });
    expect(await names(rig, { show: 'skipped' })).toEqual(['typo']);
  });

  test('given files are followed to their new names', async () => {
    const rig = startEngine(empty('a', 'c'), { watchSources: true });
    await rig.run(onNames('s/a/b/'), { paths: [`${rig.root}/a`, `${rig.root}/c`] });
    expect(rig.events).toContainEqual({ kind: 'sources', paths: [`${rig.root}/b`, `${rig.root}/c`] });
    expect(await rig.engine.settled({})).toMatchObject({ files: 2, problems: 0 });
  });

  test('the history is never part of a batch', async () => {
    const root = tempFolder();
    const rig = startEngine({ a: 'x', 'home/history/b': 'x' }, { root, home: `${root}/home` });
    await rig.preview([], { filters: { kinds: 'both' } });
    expect(await names(rig)).toEqual(['a']);
  });

  test('too many files are refused, not cut short', async () => {
    const scan = new Scan({
      paths: [layTree(tempFolder(), empty('a', 'b', 'c'))],
      filters: filtersSchema.parse({}),
      home: '/none',
      maxFiles: 2,
    });
    await expect(scan.finished).rejects.toThrow(/more than 2 files/);
  });
});

describe('order', () => {
  test.each([
    [{ sort: 'size' }, { 1: 'c', 2: 'aa', 3: 'bbb' }],
    [{ sort: 'mtime' }, { 1: 'bbb', 2: 'c', 3: 'aa' }],
    [{ reverse: true }, { 1: 'c', 2: 'bbb', 3: 'aa' }],
  ])('%j', async (options, after) => {
    const rig = startEngine({ a: 'aa', b: 'bbb', c: 'c' });
    ['b', 'c', 'a'].forEach((name, day) => fs.utimesSync(`${rig.root}/${name}`, 1e9 + day * 1e5, 1e9 + day * 1e5));
    await rig.run(NUMBER, { options });
    expect(rig.tree()).toEqual(after);
  });

  test('a counter runs on across batches of rows', async () => {
    const numbers = Array.from({ length: 3000 }, (_, index) => index + 1);
    const rig = startEngine(empty(...numbers.map((number) => `f${number}`)));
    await rig.preview(NUMBER);
    expect((await rig.rows()).map((row) => row.newRelativePath)).toEqual(numbers.map(String));
  });

  test('sidecars share a stem and a number, even when the rule names only one of them', async () => {
    const rig = startEngine(own('a.cr2', 'a.cr2.xmp', 'a.jpg', 'b.jpg', 'b.xmp', 'c.txt'));
    await rig.run({ ...NUMBER, only: '*.jpg' }, { options: { sidecars: true } });
    expect(rig.tree()).toEqual({
      '1.cr2': 'a.cr2',
      '1.cr2.xmp': 'a.cr2.xmp',
      '1.jpg': 'a.jpg',
      '2.jpg': 'b.jpg',
      '2.xmp': 'b.xmp',
      'c.txt': 'c.txt',
    });
  });

  test('sidecars whose name is taken get one number', async () => {
    const rig = startEngine(own('a.jpg', 'b.jpg', 'b.xmp'));
    await rig.run(onNames('s/.*/x/', { part: 'stem' }), { options: { sidecars: true, onConflict: 'number' } });
    expect(rig.tree()).toEqual({ 'x.jpg': 'a.jpg', 'x (2).jpg': 'b.jpg', 'x (2).xmp': 'b.xmp' });
  });
});

describe('choices', () => {
  test('unticking all the changed rows takes in those that the preview has yet to find', async () => {
    const rig = startEngine({ a: 'x', b: 'x', c: '' });
    await rig.engine.preview({ paths: [rig.root], recipe: makeRecipe({ rules: [onContents('s/x/y/')] }) });
    await rig.engine.adjust({ kind: 'tickRange', view: viewOf({ show: 'changed' }), ticked: false });
    expect(await rig.engine.settled({})).toMatchObject({ phase: 'ready', totals: { changed: 0 } });
    expect((await rig.rows()).map((row) => row.ticked)).toEqual([false, false, true]);
  });

  test('ticks, names by hand and a dragged order outlast new rules, and numbering skips unticked files', async () => {
    const rig = startEngine(own('a', 'b', 'c', 'd'));
    await rig.preview(onNames('s/$/x/'));
    await rig.engine.adjust({ kind: 'tick', paths: [`${rig.root}/b`], ticked: false });
    await rig.engine.adjust({ kind: 'name', path: `${rig.root}/c`, name: 'mine' });
    await rig.engine.adjust({ kind: 'reorder', paths: [`${rig.root}/d`], before: `${rig.root}/a` });
    await rig.run(NUMBER);
    expect(rig.tree()).toEqual({ 1: 'd', 2: 'a', b: 'b', mine: 'c' });
  });

  test('a range is ticked within its view', async () => {
    const rig = startEngine(own('a1', 'b', 'a2', 'a3'));
    await rig.preview(onNames('s/a/z/'));
    await rig.engine.adjust({ kind: 'tickRange', view: viewOf(), ticked: false });
    await rig.engine.settled({});
    await rig.engine.adjust({ kind: 'tickRange', view: viewOf({ show: 'changed', descending: true }), first: 0, last: 1, ticked: true });
    await rig.applyLatest();
    expect(rig.tree()).toEqual({ a1: 'a1', b: 'b', z2: 'a2', z3: 'a3' });
  });

  test('one change of several in a line is left out, also after a new replacement', async () => {
    const rig = startEngine({ a: 'é cat cat\ncat\n' });
    const path = `${rig.root}/a`;
    const replace = (word) => newRule('replace', { find: 'cat', replace: word, target: 'contents' });
    await rig.preview(replace('dog'));
    const { blocks } = await rig.engine.diff({ path, start: 0, count: 10, context: 1 });
    await rig.engine.adjust({ kind: 'tickChanges', path, ids: [blocks[0].changes[1].id], ticked: false });
    expect((await rig.run(replace('mouse'))).totals.edits).toBe(2);
    expect(rig.tree()).toEqual({ a: 'é mouse cat\nmouse\n' });
    expect(await rig.engine.batchDiff({ id: '1', path, start: 0, count: 10, context: 1 })).toMatchObject({ kind: 'text', changeCount: 2 });
  });

  test('a skipped file keeps its contents as well as its name', async () => {
    const rig = startEngine({ a: 'red', b: 'x', c: 'red' });
    await rig.run([onNames('s/a/b/'), onContents('s/red/blue/')], { options: { onConflict: 'skip' } });
    expect(rig.tree()).toEqual({ a: 'red', b: 'x', c: 'blue' });
  });
});

test('views filter, search and sort, and each rule counts its files', async () => {
  const rig = startEngine({ ...empty('a1', 'a2', 'keep', 'z9'), text: 'a' });
  const rules = [onNames('s/a\\d/same/'), newRule('replace', { find: 'a', replace: 'o', target: 'both' })];
  expect(await rig.preview(rules)).toMatchObject({ problems: 2, clashes: 2, filesByRule: { [rules[0].id]: 2, [rules[1].id]: 3 } });
  expect(await names(rig, { show: 'problems' })).toEqual(['a1', 'a2']);
  expect(await names(rig, { show: 'changed' })).toEqual(['text']);
  expect(await names(rig, { search: 'SOME' })).toEqual(['a1', 'a2']);
  expect(await names(rig, { sortBy: 'newName' })).toEqual(['keep', 'a1', 'a2', 'text', 'z9']);
});

test('a bad rule is located, and the files are still listed', async () => {
  const rig = startEngine(empty('a'));
  const rule = onNames('s/(a/b/');
  expect(await rig.preview(rule)).toMatchObject({ phase: 'invalid', faults: [{ ruleId: rule.id, field: 'script' }] });
  expect(await names(rig)).toEqual(['a']);
});

test('a patch too large for memory goes through a scratch file, which is removed', async () => {
  const rig = startEngine({ a: 'k;v\n'.repeat(600_000) });
  await rig.run(onContents('s/;/, /'));
  expect(fs.readFileSync(`${rig.root}/a`, 'utf8') === 'k, v\n'.repeat(600_000)).toBe(true);
  expect(fs.readdirSync(`${rig.home}/scratch`)).toHaveLength(1);
  await rig.engine.close();
  expect(fs.readdirSync(`${rig.home}/scratch`)).toEqual([]);
});

describe('outside changes', () => {
  const patiently = { timeout: 30_000 };

  test('reach the preview', async () => {
    const rig = startEngine({ 'd/a': 'green' }, { watchSources: true });
    await rig.preview(onContents('s/red/blue/'));
    layTree(rig.root, { 'd/new': 'red' });
    await expect.poll(async () => (await rig.engine.settled({})).totals.edits, patiently).toBe(1);
    layTree(rig.root, { 'd/a': 'red' });
    await expect.poll(async () => (await rig.engine.settled({})).totals.edits, patiently).toBe(2);
  });

  test('are followed in a folder of 6,000 photos', async () => {
    const rig = startEngine(empty(...Array.from({ length: 6000 }, (_, index) => `${index}.jpg`)), { watchSources: true });
    expect(await rig.preview(onNames('s/^new/old/'))).toMatchObject({ watchNotice: null });
    for (const [count, name] of ['new.jpg', 'newer.jpg'].entries()) {
      layTree(rig.root, { [name]: '' });
      await expect.poll(async () => (await rig.engine.settled({})).totals.changed, patiently).toBe(count + 1);
    }
  });

  test('to a file that was named alone reach it, and so does its removal', async () => {
    const rig = startEngine({ a: 'green' }, { watchSources: true });
    await rig.preview(onContents('s/red/blue/'), { paths: [`${rig.root}/a`] });
    layTree(rig.root, { beside: 'red', a: 'red' });
    await expect.poll(async () => (await rig.engine.settled({})).totals.edits, patiently).toBe(1);
    fs.rmSync(`${rig.root}/a`);
    await expect.poll(() => rig.engine.settled({}), patiently).toMatchObject({ problems: 1 });
  });

  test.runIf(process.platform === 'linux')('are followed only up to a stated number of folders', async () => {
    const rig = startEngine(empty(...Array.from({ length: MAX_WATCHED_FOLDERS }, (_, index) => `${index}/`)), { watchSources: true });
    expect((await rig.preview([])).watchNotice).toMatch(/over 5,000 folders/);
  });
});
