/** What macOS and Windows do differently, imitated at the seams of `system/`. Neither system has run these. */
import fs from 'node:fs';
import { afterEach, expect, test, vi } from 'vitest';
import { restoreLink } from '../../../electron/engine/batch/steps/relinks';
import { stampOf } from '../../../electron/engine/system/io/stamp';
import { removeOwn } from '../../../electron/engine/system/remove-own';
import { onContents, onNames, startEngine } from '../../support/engine';
import { quickDisk, systemError } from '../../support/faulty-disk';
import { layTree, readTree, tempFolder } from '../../support/tree';

vi.mock('../../../electron/engine/system/native/calls', async (original) => {
  const calls = await original();
  const marked = (word) => (folder) => fs.readdirSync(folder).filter((name) => name.includes(word));
  const imitated = { lockedNames: marked('locked'), hiddenNames: marked('flagged') };
  return { ...calls, systemCall: (name) => imitated[name] ?? calls.systemCall(name) };
});

afterEach(() => vi.restoreAllMocks());

const notesOf = async ({ rows }, show) => Object.fromEntries((await rows({ show })).map((row) => [row.relativePath, row.note.message]));

/** A module of `system/`, loaded anew as on another system. */
async function loadedOn(system, load) {
  vi.resetModules();
  vi.doMock('../../../electron/engine/system/platform', () => ({ isMac: false, isWindows: false, isLinux: false, [system]: true }));
  return load().finally(() => vi.doUnmock('../../../electron/engine/system/platform'));
}

test('programs’ settings in a home folder are left alone, and a person’s own Library is not', async () => {
  const spared = { 'ann/Library/Preferences/a': 'old', 'ben/AppData/Roaming/a': 'old', 'flagged/a': 'old' };
  const rig = startEngine({ ...spared, 'Library/Novels/a': 'old' });
  await rig.run(onContents('s/old/new/'));
  expect(rig.tree()).toEqual({ ...spared, 'Library/Novels/a': 'new' });
});

test('._x is never planned where x is there', async () => {
  const rig = startEngine({ 'a.jpg': '1', '._a.jpg': '2', '._alone': '3' });
  await rig.preview(onNames('s/a/b/'), { filters: { hidden: true } });
  expect(await notesOf(rig, 'skipped')).toEqual({ '._a.jpg': expect.stringContaining('macOS moves it') });
  await rig.run(onNames('s/a/b/'), { filters: { hidden: true } });
  expect(rig.tree()).toEqual({ 'b.jpg': '1', '._a.jpg': '2', '._blone': '3' });
});

test('a locked file is a problem in the preview, with its way out', async () => {
  const rig = startEngine({ 'a locked': '', 'a free': '', 'locked, but stays': '' });
  await rig.preview(onNames('s/^a/b/'));
  expect(await notesOf(rig, 'problems')).toEqual({ 'a locked': expect.stringContaining('Get Info') });
});

test('on macOS a refusal is not waited for, and names both ways out', async () => {
  const { isBusy, problemOf } = await loadedOn('isMac', () => import('../../../electron/engine/system/errors'));
  expect([isBusy({ code: 'EPERM' }), isBusy({ code: 'EBUSY' })]).toEqual([false, true]);
  expect(problemOf({ code: 'EPERM' }).message).toMatch(/Get Info.*Privacy & Security/);
});

test('a file that was just written has no stamp, also where the disk keeps no change time', () => {
  const onFat = (ageMs) => stampOf({ ino: 1, size: 1, ctimeMs: 0, mtimeMs: Date.now() - ageMs });
  expect([onFat(500), onFat(-1500)]).toEqual([null, null]);
  expect([onFat(60_000), onFat(-3_600_000)]).toEqual([expect.any(String), expect.any(String)]);
});

test('the lock is released where rmSync does nothing', async () => {
  const rig = startEngine({ a: '' }, { home: `${tempFolder()}/Zoë` });
  vi.spyOn(fs, 'rmSync').mockImplementation(() => undefined);
  await rig.run(onNames('s/a/b/'));
  expect(fs.readdirSync(`${rig.home}/locks`)).toEqual([]);
});

test('removing a folder of Rebatch’s own follows no link out of it', () => {
  const root = layTree(tempFolder(), { 'kept/a': '1', 'öwn/in/b': '2', 'öwn/out': { link: '../kept' } });
  for (const path of ['öwn', 'absent']) removeOwn(`${root}/${path}`);
  expect(readTree(root)).toEqual({ 'kept/a': '1' });
});

test('an emptied folder goes where the system removes ._x along with x', async () => {
  const before = { 'in/a': '1', 'in/.DS_Store': 'view', 'in/._.DS_Store': 'attributes' };
  const remove = (path) => {
    quickDisk.remove(path);
    fs.rmSync(path.replace(/[^/]+$/, '._$&'), { force: true });
  };
  const rig = startEngine(before, { disk: { ...quickDisk, remove } });
  await rig.run(onNames('s|in/||', { part: 'path' }), { options: { removeEmptied: true } });
  expect(rig.tree()).toEqual({ a: '1' });
  await rig.undo();
  expect(rig.tree()).toEqual(before);
});

test('on Windows a folder that is marked as read-only is removed', async () => {
  const [{ realDisk }, { createAsyncDisk }] = await loadedOn('isWindows', async () => [
    await import('../../../electron/engine/system/io/disk'),
    await import('../../../electron/engine/system/io/async-disk'),
  ]);
  const root = layTree(tempFolder(), { 'a/': '', 'b/': '' });
  const { rmdirSync } = fs;
  const unlessMarked = (path) => {
    if ((fs.statSync(path).mode & 0o200) === 0) throw systemError('EPERM');
    rmdirSync(path);
  };
  vi.spyOn(fs, 'rmdirSync').mockImplementation(unlessMarked);
  vi.spyOn(fs.promises, 'rmdir').mockImplementation(async (path) => unlessMarked(path));
  for (const name of ['a', 'b']) fs.chmodSync(`${root}/${name}`, 0o555);
  realDisk.removeFolder(`${root}/a`);
  await createAsyncDisk().removeFolder(`${root}/b`);
  expect(readTree(root)).toEqual({});
});

test('on Windows a rollback gives back a link for a folder, though that folder has yet to get its old name', async () => {
  const { realDisk } = await loadedOn('isWindows', () => import('../../../electron/engine/system/io/disk'));
  const root = layTree(tempFolder(), { 'new/': '', link: { link: 'new' } });
  const makeLink = vi.spyOn(fs, 'symlinkSync');
  restoreLink({ ...quickDisk, makeLink: realDisk.makeLink }, { path: `${root}/link`, from: 'old', to: 'new' }, `${root}/draft`);
  expect([readTree(root).link, makeLink.mock.lastCall[2]]).toEqual([{ link: 'old' }, 'dir']);
});
