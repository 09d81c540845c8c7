import fs from 'node:fs';
import path from 'node:path';
import { expect, onTestFinished, test, vi } from 'vitest';
import { createAsyncDisk } from '../../../electron/engine/system/io/async-disk';
import { numberedFiles, workspace } from '../../support/cli';
import { onContents, onNames, startEngine } from '../../support/engine';
import { layTree, readTree, tempFolder } from '../../support/tree';
import { mountSlowShare } from '../../support/volumes';

const FILES = 40;
const LARGE = 'red and more\n'.repeat(100_000);
const files = (stem, word) =>
  Object.fromEntries(Array.from({ length: FILES }, (_, number) => [`${number % 8}/${stem}${number}`, `${word} ${number}\n`]));
const RULES = [onContents('s/red/crimson/'), onNames('s/a/b/')];

/** The tree is read on the server's side, where no cache can hide anything. */
async function onShare(context, tree, options) {
  const server = layTree(tempFolder(), tree);
  const rig = startEngine({}, { root: await mountSlowShare(context, server), ...options });
  return { ...rig, server, tree: () => readTree(server) };
}

/** Calls `watch` with the target folders of all renames under way, whenever one begins. */
function watchRenames(watch) {
  const { rename } = fs.promises;
  const underWay = [];
  const spy = vi.spyOn(fs.promises, 'rename').mockImplementation((from, to) => {
    underWay.push(path.dirname(to));
    watch([...underWay]);
    return rename(from, to).finally(() => underWay.splice(underWay.indexOf(path.dirname(to)), 1));
  });
  onTestFinished(() => spy.mockRestore());
}

test('a rename on another thread never overwrites, and names its fault', async () => {
  const root = layTree(tempFolder(), { a: 'a', taken: 't' });
  const disk = createAsyncDisk();
  const results = await Promise.allSettled([disk.rename(`${root}/a`, `${root}/taken`), disk.rename(`${root}/gone`, `${root}/b`)]);
  expect(results.map(({ reason }) => reason?.code)).toEqual(['EEXIST', 'ENOENT']);
  await disk.rename(`${root}/a`, `${root}/é`);
  expect(readTree(root)).toEqual({ é: 'a', taken: 't' });
});

test('on a slow share, renames overlap but never into one folder, and undo brings back contents and times', async (context) => {
  const before = { ...files('a', 'red'), long: LARGE };
  const rig = await onShare(context, before);
  const then = new Date('2020-02-03T04:05:06Z');
  fs.utimesSync(`${rig.server}/0/a0`, then, then);
  const seen = [];
  watchRenames((folders) => seen.push(folders));
  await rig.run(RULES);
  expect(rig.tree()).toEqual({ ...files('b', 'crimson'), long: LARGE.replaceAll('red', 'crimson') });
  expect(await rig.undo()).toMatchObject({ kind: 'done' });
  expect(rig.tree()).toEqual(before);
  expect(fs.statSync(`${rig.server}/0/a0`).mtime).toEqual(then);
  expect(seen).toHaveLength(2 * FILES);
  expect(seen.some((folders) => folders.length > 1)).toBe(true);
  expect(seen.filter((folders) => new Set(folders).size < folders.length)).toEqual([]);
});

test('on a slow share, copies are made and undone', async (context) => {
  const before = { ...files('a', 'red'), long: LARGE };
  const server = tempFolder();
  const out = await mountSlowShare(context, server);
  const rig = startEngine(before);
  await rig.run(onNames('s/a/b/'), { options: { out } });
  expect(readTree(server)).toEqual({ ...files('b', 'red'), long: LARGE });
  expect(await rig.undo()).toMatchObject({ kind: 'done' });
  expect([readTree(server), rig.tree()]).toEqual([{}, before]);
});

test('on a slow share, files that changed since the preview stop the batch, and are named in order', async (context) => {
  const rig = await onShare(context, files('a', 'red'));
  await rig.preview(RULES);
  const changed = { '0/a8': 'RED 8\n', '3/a3': 'RED 3\n', '7/a7': 'RED 7\n' };
  layTree(rig.server, changed);
  const problems = Object.keys(changed).map((name) => ({ path: `${rig.root}/${name}`, code: 'changed' }));
  expect(await rig.applyLatest()).toMatchObject({ kind: 'blocked', problems });
  expect(rig.tree()).toEqual({ ...files('a', 'red'), ...changed });
});

test.for([
  ['a target that appears', { '7/b39': 'mine' }],
  ['Cancel', {}],
])('on a slow share, %s among the moves rolls every lane back', async ([why, intruder], context) => {
  const rig = await onShare(context, files('a', 'red'));
  await rig.preview(RULES);
  let isFirst = true;
  watchRenames(() => {
    if (isFirst && why === 'Cancel') void rig.engine.cancel({});
    if (isFirst) layTree(rig.server, intruder);
    isFirst = false;
  });
  expect(await rig.applyLatest()).toMatchObject({ kind: 'rolled-back' });
  expect(rig.tree()).toEqual({ ...files('a', 'red'), ...intruder });
});

test('on a slow share, a kill among the edits is repaired', async (context) => {
  const server = layTree(
    tempFolder(),
    numberedFiles(100, (number) => `${number % 8}/a${number}`),
  );
  const before = readTree(server);
  const share = await mountSlowShare(context, server);
  const { start, run } = workspace({});
  const { child, ended } = start('edit', 's/^/new /', share, '--apply');
  const watcher = fs.watch(`${server}/0`, () => child.kill('SIGKILL'));
  await ended.finally(() => watcher.close());
  expect(readTree(server)).not.toEqual(before);
  // It recovers first. On a busy machine the signal may come after the commit, and only then is there a batch to undo.
  expect(run('undo').status).toBe(0);
  expect(readTree(server)).toEqual(before);
});
