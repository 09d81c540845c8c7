import { spawnSync } from 'node:child_process';
import fs from 'node:fs';
import path from 'node:path';
import { describe, expect, onTestFinished, test, vi } from 'vitest';
import { loadKoffi } from '../../../electron/engine/system/native/binaries';
import { withRetries } from '../../../electron/engine/system/io/busy';
import { provenCalls, systemCall } from '../../../electron/engine/system/native/calls';
import { createDisk, realDisk } from '../../../electron/engine/system/io/disk';
import { flushAll } from '../../../electron/engine/system/io/flushes';
import { posixBindings } from '../../../electron/engine/system/native/posix-calls';
import { withRenameProof } from '../../../electron/engine/system/native/rename-proof';
import { CLI, workspace } from '../../support/cli';
import { onContents, onNames, startEngine } from '../../support/engine';
import { observedDisk, systemError } from '../../support/faulty-disk';
import { layTree, readTree, tempFolder } from '../../support/tree';
import { mountExfat, mountSmallDisk } from '../../support/volumes';

const onLinux = test.runIf(process.platform === 'linux');
const withRename = (call) => createDisk(provenCalls(() => ({ renameExclusively: () => withRenameProof(call) })));

function spyOn(object, name) {
  const spy = vi.spyOn(object, name);
  onTestFinished(() => spy.mockRestore());
  return spy;
}

describe('a rename', () => {
  let refusals = 0;
  test.each([
    ['through the system’s call', realDisk],
    ['where koffi does not load', createDisk(provenCalls(() => ({})))],
    ['where the system lacks the call', createDisk(provenCalls(() => posixBindings(null)))],
    ['where the call overwrites, and so fails its proof', withRename((from, to) => !fs.renameSync(from, to))],
    [
      'where the volume refuses the call',
      withRename((from, to) => (to.includes('proof') ? systemCall('renameExclusively')(from, to) : !++refusals)),
    ],
  ])('%s never overwrites', (way, disk) => {
    const root = layTree(tempFolder(), { a: 'a', taken: 't', 'empty/': '', 'dir/in': 'i' });
    for (const [from, to] of [
      ['a', 'taken'],
      ['dir', 'empty'],
    ])
      expect(() => disk.rename(`${root}/${from}`, `${root}/${to}`)).toThrow(expect.objectContaining({ code: 'EEXIST' }));
    expect(() => disk.rename(`${root}/gone`, `${root}/b`)).toThrow(expect.objectContaining({ code: 'ENOENT' }));
    disk.rename(`${root}/a`, `${root}/é`);
    expect(readTree(root)).toEqual({ é: 'a', taken: 't', 'empty/': '', 'dir/in': 'i' });
    if (way.includes('refuses')) expect(refusals).toBe(4);
  });

  onLinux('through the system’s call needs no look at its target, and takes names that are not UTF-8', () => {
    const root = layTree(tempFolder(), { 'caf\udce9': '1' });
    const look = spyOn(fs, 'lstatSync');
    realDisk.rename(`${root}/caf\udce9`, `${root}/th\udce9`);
    expect(look).not.toHaveBeenCalled();
    expect(() => realDisk.rename(`${root}/th\udce9`, `${root}/cut\0off`)).toThrow();
    expect(readTree(root)).toEqual({ 'th\udce9': '1' });
  });
});

test('the built command line works without koffi and ripgrep, and says that it lacks them', () => {
  const bare = `${tempFolder()}/dist`;
  fs.cpSync(path.dirname(CLI), bare, { recursive: true, filter: (file) => !/renderer|\.draft$/.test(path.basename(file)) });
  const { runWith, tree } = workspace({ x: 'was x', y: 'was y' }, {}, [process.execPath, `${bare}/cli.js`]);
  const run = (...args) => runWith({ env: { NODE_PATH: undefined } }, ...args);
  expect(run('--version', '--verbose').stdout).toMatch(/^\S+\n(?:.*: no\n){3,}$/);
  run('rename', 'y/xy/yx/', 't', '--apply');
  expect(tree()).toEqual({ y: 'was x', x: 'was y' });
  run('undo');
  expect(tree()).toEqual({ x: 'was x', y: 'was y' });
});

onLinux('extended attributes move to another volume and back, and a volume without them still takes the file', async (context) => {
  const rig = startEngine({ a: 'a', b: 'b' });
  mountSmallDisk(context, `${rig.root}/far`);
  const attributes = (file) =>
    spawnSync('getfattr', ['-d', '-e', 'hex', file], { cwd: rig.root, encoding: 'utf8' }).stdout.match(/^user.*/gm);
  const set = (file, name, value) => spawnSync('setfattr', ['-n', name, '-v', value, `${rig.root}/${file}`]).status === 0;
  if (!set('a', 'user.tags', '0x00ff0a') || !set('a', 'user.empty', '') || !set('far', 'user.try', '1'))
    context.skip('needs setfattr, and attributes on tmpfs and the temporary folder');
  fs.chmodSync(`${rig.root}/a`, 0o444);
  const before = attributes('a');
  expect(before).toHaveLength(2);
  await rig.run(onNames('s|^|far/|'));
  expect([attributes('far/a'), attributes('far/b')]).toEqual([before, null]);
  await rig.undo();
  expect(attributes('a')).toEqual(before);

  const card = layTree(mountExfat(context), { a: '' });
  expect(() => realDisk.copyExtendedAttributes(`${rig.root}/a`, `${card}/a`)).not.toThrow();
});

describe.skipIf(process.platform === 'win32')('where a full flush is dear, as on macOS', () => {
  const likeMac = () => createDisk(provenCalls(() => posixBindings(loadKoffi()), ['flushToDevice']));

  test('a batch takes as many of them for 40 edits as for 2', async () => {
    const full = spyOn(fs, 'fsync');
    const counts = [];
    for (const count of [2, 40]) {
      const files = (text) => Object.fromEntries(Array.from({ length: count }, (_, number) => [number, text]));
      const rig = startEngine(files('red'), { disk: likeMac() });
      full.mockClear();
      await rig.run(onContents('s/red/blue/'));
      expect(rig.tree()).toEqual(files('blue'));
      counts.push(full.mock.calls.length);
    }
    expect(counts[1]).toBe(counts[0]);
  });

  onLinux('each device gets one, after its files, even if one of them has gone', async (context) => {
    const folders = [tempFolder(), mountSmallDisk(context)].map((folder) => layTree(folder, { a: '', b: '', c: '' }));
    const calls = [];
    const disk = observedDisk((_, file, _kind, isOneOfMany) => {
      if (!isOneOfMany && calls.length === 6) fs.rmSync(file);
      calls.push(isOneOfMany ? 'cheap' : fs.existsSync(file) ? path.dirname(file) : 'gone');
    }, likeMac());
    await flushAll(
      disk,
      folders.flatMap((folder) => ['a', 'b', 'c'].map((name) => `${folder}/${name}`)),
      'file',
    );
    expect(calls.slice(0, 7)).toEqual([...Array(6).fill('cheap'), 'gone']);
    expect(calls.slice(7).sort()).toEqual(folders.sort());
  });
});

test('a fault that only looks like a busy file is not waited for at every file', () => {
  const wait = spyOn(Atomics, 'wait').mockReturnValue('timed-out');
  const disk = withRetries(
    observedDisk(() => {
      throw systemError('EBUSY');
    }),
  );
  const waitsAfter = (calls) => {
    for (let call = 0; call < calls; call++) expect(() => disk.remove('file')).toThrow('EBUSY');
    return wait.mock.calls.length;
  };
  expect([waitsAfter(1), waitsAfter(2), waitsAfter(100)]).toEqual([6, 18, 18]);
});

describe('a given path', () => {
  test.for([
    [
      'fails',
      () => {
        throw systemError('EISDIR');
      },
    ],
    ['leads nowhere', () => Buffer.from('/no/such/device')],
  ])('is kept where the search for its real path %s', async ([, realpath]) => {
    const rig = startEngine({ 'd/a': '1', a: '2' });
    spyOn(fs.realpathSync, 'native').mockImplementation(realpath);
    await rig.run(onNames('s/a/b/'), { paths: [`${rig.root}/d`, `${rig.root}/a`] });
    expect(rig.tree()).toEqual({ 'd/b': '1', b: '2' });
  });

  test('in another case than exFAT has is renamed from its true name, once, and undo brings that back', async (context) => {
    const before = { 'Trip/Holiday.JPG': 'a', 'Trip/Été': 'a', 'Trip/1': 'a' };
    const rig = startEngine(before, { root: mountExfat(context) });
    const paths = ['trip/1', 'trip/holiday.jpg', 'TRIP/HOLIDAY.jpg', 'trip/éTÉ'].map((way) => `${rig.root}/${way}`);
    await rig.run([onNames('s/^/x /'), onContents('s/a/aa/')], { paths });
    expect(rig.tree()).toEqual({ 'Trip/x Holiday.JPG': 'aa', 'Trip/x Été': 'aa', 'Trip/x 1': 'aa' });
    await rig.undo();
    expect(rig.tree()).toEqual(before);
  });

  onLinux('keeps its case where both spellings are files', async () => {
    const rig = startEngine({ a: 'small', A: 'large' });
    await rig.run(onNames('s/$/x/'), { paths: [`${rig.root}/a`] });
    expect(rig.tree()).toEqual({ ax: 'small', A: 'large' });
  });
});
