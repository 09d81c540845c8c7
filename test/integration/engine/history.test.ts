import { execFileSync } from 'node:child_process';
import fs from 'node:fs';
import { describe, expect, test } from 'vitest';
import { newRule } from '#shared/rules/kinds/index';
import { HistoryStore } from '../../../electron/engine/batch/history/store';
import { onContents, onNames, startEngine } from '../../support/engine';
import { quickDisk } from '../../support/faulty-disk';
import { layTree, readTree, tempFolder } from '../../support/tree';

const states = async (rig) => (await rig.engine.history({})).batches.map(({ id, state }) => `${id} ${state}`);

describe('undo and redo', () => {
  test('work after a restart, and undo restores the modified time', async () => {
    const first = startEngine({ 'cat.md': 'a cat' });
    fs.utimesSync(`${first.root}/cat.md`, 1234567.25, 1234567.25);
    await first.run(newRule('replace', { find: 'cat', replace: 'dog', target: 'both' }));
    await first.engine.close();
    const rig = startEngine({}, { root: first.root, home: first.home });
    expect(await rig.undo({ dryRun: true })).toMatchObject({ kind: 'done', totals: { renames: 1, edits: 1, changed: 1 } });
    expect(rig.tree()).toEqual({ 'dog.md': 'a dog' });
    for (let round = 0; round < 2; round++) {
      await rig.undo();
      expect(rig.tree()).toEqual({ 'cat.md': 'a cat' });
      expect(fs.statSync(`${rig.root}/cat.md`).mtimeMs).toBeCloseTo(1234567250, 2);
      expect(await rig.undo()).toMatchObject({ kind: 'nothing' });
      await rig.redo();
      expect(rig.tree()).toEqual({ 'dog.md': 'a dog' });
    }
  });

  test('name what changed, offer the rest, and can finish later', async () => {
    const rig = startEngine({ a: 'red', b: 'red' });
    await rig.run([onContents('s/red/blue/'), onNames('s/$/2/')]);
    layTree(rig.root, { a2: 'mine' });
    expect(await rig.undo()).toMatchObject({ kind: 'blocked', rest: 1, problems: [{ path: `${rig.root}/a2`, code: 'changed' }] });
    expect(rig.tree()).toEqual({ a2: 'mine', b2: 'blue' });
    expect(await rig.undo({ skip: true })).toMatchObject({ kind: 'done', batch: { state: 'partly-undone' } });
    expect(rig.tree()).toEqual({ a2: 'mine', b: 'red' });
    layTree(rig.root, { a2: 'blue' });
    await rig.undo();
    expect(rig.tree()).toEqual({ a: 'red', b: 'red' });
    layTree(rig.root, { b: 'mine' });
    expect(await rig.redo()).toMatchObject({ kind: 'blocked', rest: 1 });
    await rig.redo({ skip: true });
    expect(rig.tree()).toEqual({ a2: 'blue', b: 'mine' });
  });

  test('take an older batch only if later ones left its files alone', async () => {
    const rig = startEngine({ a: 'A', c: 'C', x: 'X' });
    await rig.run(onNames('s/x/y/'));
    await rig.engine.refresh({});
    await rig.run(onNames('s/a/b/'));
    await rig.engine.refresh({});
    await rig.run(onNames('y/bc/cb/'));
    expect(await rig.undo({ id: '2' })).toMatchObject({ kind: 'blocked', problems: [{ message: expect.stringContaining('Batch 3') }] });
    await rig.undo({ id: '1' });
    expect(rig.tree()).toEqual({ c: 'A', b: 'C', x: 'X' });
    expect(await states(rig)).toEqual(['3 applied', '2 applied', '1 undone']);
  });

  test('keep a new folder that has gained a file, and make again one that was removed', async () => {
    const rig = startEngine({ 'old/a': '1' });
    await rig.run(onNames('s|old|new|', { part: 'path' }));
    fs.rmdirSync(`${rig.root}/old`);
    layTree(rig.root, { 'new/mine': '2' });
    await rig.undo();
    expect(rig.tree()).toEqual({ 'old/a': '1', 'new/mine': '2' });
  });

  test('do not remove a piece that was edited since', async () => {
    const rig = startEngine({ a: '1\n-\n2\n' });
    await rig.run(newRule('split', { by: 'pattern', at: '-', outFolder: 'out' }));
    layTree(rig.root, { 'out/a-002': 'mine' });
    await rig.undo({ skip: true });
    expect(rig.tree()).toEqual({ a: '1\n-\n2\n', 'out/a-002': 'mine' });
  });
});

describe('a journal that cannot be used', () => {
  const rewrite = (change) => (file) => fs.writeFileSync(file, change(fs.readFileSync(file, 'utf8')));

  test.each([
    ['state.json', rewrite(() => '{"vers'), /damaged/],
    ['state.json', fs.rmSync, /missing/],
    ['batch.json', rewrite((text) => text.replace('"version":1', '"version":99')), /newer version/],
    ['run-1.jsonl', rewrite((text) => text.replace('/b"', '/z"')), /damaged/],
    ['run-1.jsonl', rewrite((text) => text.slice(0, -20)), /damaged/],
    ['contents.pack', rewrite((text) => text.replace('red', 'rod')), /damaged/],
    ['contents.pack', rewrite(() => ''), /cannot be read/],
  ])('is reported and kept, and the others still work: %s, case %#', async (file, damage, reason) => {
    const rig = startEngine({ a: 'A', b: 'red' });
    await rig.run(onNames('s/a/c/'));
    await rig.engine.refresh({});
    await rig.run(onContents('s/red/blue/'));
    damage(`${rig.home}/history/2/${file}`);
    const kept = readTree(`${rig.home}/history/2`);
    const outcome = await rig.undo();
    expect(outcome.kind).toBe('blocked');
    expect(JSON.stringify(outcome)).toMatch(reason);
    await rig.undo({ id: '1' });
    expect(rig.tree()).toEqual({ a: 'A', b: 'blue' });
    expect(readTree(`${rig.home}/history/2`)).toEqual(kept);
  });
});

describe('the size limit', () => {
  test('drops the oldest first, never the newest, and warns beforehand', async () => {
    const rig = startEngine({ a: `${'x'.repeat(100_000)}\n` }, { disk: quickDisk });
    await rig.engine.setHistoryLimit({ bytes: 250_000 });
    for (const script of ['s/$/1/', 's/$/2/']) await rig.run(onContents(script));
    const { previewId } = await rig.preview(onContents('s/$/3/'));
    expect((await rig.engine.forecast({ previewId })).warnings).toEqual([
      expect.stringMatching(/oldest batch can then no longer be undone/),
    ]);
    await rig.applyLatest();
    expect(await states(rig)).toEqual(['3 applied', '2 applied']);
    expect(await rig.engine.setHistoryLimit({ bytes: 1 })).toMatchObject({ limitBytes: 1, batches: [{ id: '3' }] });
    await rig.undo();
    expect(rig.tree()).toEqual({ a: `${'x'.repeat(100_000)}12\n` });
  });

  test('holds at most 5,000 batches, however small', () => {
    const store = new HistoryStore(quickDisk, tempFolder());
    for (let id = 5001; id > 0; id--) store.journals.push({ id, state: { bytes: 1 } });
    expect([store.surplus(), store.surplus(1)]).toMatchObject([[{ id: 1 }], [{ id: 2 }, { id: 1 }]]);
  });

  test('clearing leaves the files alone, and no id comes twice', async () => {
    const rig = startEngine({ a: 'x' });
    await rig.run(onContents('s/x/y/'));
    expect(await rig.engine.clearHistory({})).toMatchObject({ batches: [], bytes: 0 });
    expect((await rig.run(onContents('s/y/z/'))).batch.id).toBe('2');
  });
});

test.skipIf(process.platform === 'win32')('only its user can read the history', async () => {
  const rig = startEngine({ a: 'x' });
  await rig.run(onContents('s/x/y/'));
  for (const path of ['', 'history', 'history/1', 'history/1/contents.pack'])
    expect(fs.statSync(`${rig.home}/${path}`).mode & 0o77).toBe(0);
});

describe('export', () => {
  const numbers = Array.from({ length: 40 }, (_, line) => `${line}\n`).join('');

  test('as a patch gives git the same change', async () => {
    const odd = process.platform === 'win32' ? 'é' : 'é\n';
    const before = { 'a b.txt': numbers, [odd]: Buffer.from('caf\xe9 3\r\nend 3', 'latin1'), 'd/same': 'x', gone: '7\n' };
    const rig = startEngine(before);
    await rig.run([onContents('s/3/three/;/^7$/d;20a more'), onNames('s/a/z/')]);
    const [copy, file] = [layTree(tempFolder(), before), `${tempFolder()}/batch.patch`];
    await rig.engine.exportBatch({ id: '1', format: 'patch', file });
    execFileSync('git', ['-c', 'core.autocrlf=false', 'apply', '--whitespace=nowarn', file], { cwd: copy });
    expect(readTree(copy)).toEqual(rig.tree());
  });

  test('as CSV lists each file, and no cell is a formula', async () => {
    const rig = startEngine({ '=1+1': 'x x', 'a,b': '' });
    await rig.run([onContents('s/x/y/g'), onNames('s/^/@/')]);
    const file = `${tempFolder()}/batch.csv`;
    await rig.engine.exportBatch({ id: '1', format: 'csv', file });
    const { root } = rig;
    expect(fs.readFileSync(file, 'utf8')).toBe(
      `\ufeffold path,new path,edits\n${root}/=1+1,${root}/@=1+1,2\n"${root}/a,b","${root}/@a,b",0\n`,
    );
  });
});

test.skipIf(process.platform === 'win32')('a batch cannot move a link on the way to the data folder', async () => {
  const root = layTree(tempFolder(), { 'real/': '', link: { link: 'real' } });
  const { preview, applyLatest } = startEngine({}, { root, home: `${root}/link/home` });
  await preview(onNames('s/link/moved/'));
  expect(await applyLatest()).toMatchObject({ kind: 'blocked', problems: [{ path: `${root}/link` }] });
  expect(fs.readdirSync(root).sort()).toEqual(['link', 'real']);
});
