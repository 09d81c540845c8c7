import fs from 'node:fs';
import { setTimeout as sleep } from 'node:timers/promises';
import { describe, expect, test, vi } from 'vitest';
import * as order from '../../../electron/engine/preview/order/order';
import { realDisk } from '../../../electron/engine/system/io/disk';
import { folderStamp } from '../../../electron/engine/system/volumes/folder-stamp';
import { Pace } from '../../../electron/engine/system/pace';
import { FolderViews } from '../../../electron/engine/system/volumes/folder-views';
import { renameRange } from '../../../electron/engine/system/io/rename-range';
import { Move } from '#shared/plan/move';
import { makeRecipe } from '#shared/recipe';
import { numberedFiles } from '../../support/cli';
import { onNames, startEngine, viewOf } from '../../support/engine';
import { layTree, readTree, tempFolder } from '../../support/tree';

const NFS = 0x6969;

describe('the second listing of a large folder', () => {
  async function viewed(context, disk = realDisk) {
    const base = tempFolder();
    const files = numberedFiles(120, (number) => `a${number}`);
    const folder = layTree(`${base}/one/in`, files);
    layTree(`${base}/other/in`, { ...files, more: '' });
    await sleep(150);
    if (!folderStamp(realDisk, folder, Date.now())) context.skip('needs a temporary folder whose volume keeps change times');
    const views = new FolderViews(disk);
    views.view(folder);
    async function check() {
      let listings = 0;
      const holds = await new Pace().run(views.stillHold({ ...disk, list: (path) => (listings++, disk.list(path)) }));
      return { holds, listings };
    }
    return { base, folder, check };
  }

  test('is spared where nothing has changed', async (context) => {
    expect(await (await viewed(context)).check()).toEqual({ holds: true, listings: 0 });
  });

  test('is made on a share', async (context) => {
    const { check } = await viewed(context, { ...realDisk, volume: () => ({ type: NFS, freeBytes: Infinity }) });
    expect(await check()).toEqual({ holds: true, listings: 1 });
  });

  test.for([
    ['a new file', ({ folder }) => fs.writeFileSync(`${folder}/new`, '')],
    [
      'a rename whose modified time was put back',
      ({ folder }) => {
        const { atime, mtime } = fs.statSync(folder);
        fs.renameSync(`${folder}/a1`, `${folder}/b1`);
        fs.utimesSync(folder, atime, mtime);
      },
    ],
    [
      'another folder above it',
      ({ base }) => {
        fs.renameSync(`${base}/one`, `${base}/gone`);
        fs.renameSync(`${base}/other`, `${base}/one`);
      },
    ],
  ])('finds %s', async ([, change], context) => {
    const rig = await viewed(context);
    change(rig);
    await sleep(150);
    expect(await rig.check()).toEqual({ holds: false, listings: 1 });
  });

  test('is not spared by a change time of the same moment', () => {
    const folder = tempFolder();
    expect(folderStamp(realDisk, folder, fs.statSync(folder).ctimeMs + 20)).toBeNull();
  });
});

test.skipIf(process.platform !== 'linux')('a run of renames takes odd names and other folders, and stops at a name that is taken', () => {
  const root = layTree(tempFolder(), { 'a/1': '1', 'a/\udce9': '2', 'a/3': '3', 'b/4': '4', 'b/5': '5', 'b/taken': 't', 'b/6': '6' });
  const pairs = ['a/1 a/é', 'a/\udce9 a/\udcea', 'a/3 b/3', 'b/4 b/four', 'b/5 b/taken', 'b/6 b/six'];
  const moves = pairs.map((pair) => Move.between(...pair.split(' ').map((path) => `${root}/${path}`), false));
  let moved = 0;
  expect(() => renameRange(moves, 0, moves.length, () => ++moved > 0)).toThrow(expect.objectContaining({ code: 'EEXIST' }));
  expect(moved).toBe(4);
  expect(readTree(root)).toEqual({ 'a/é': '1', 'a/\udcea': '2', 'b/3': '3', 'b/four': '4', 'b/5': '5', 'b/taken': 't', 'b/6': '6' });
});

test('the first rows get their names before the companions are found, and the plan keeps those together', async () => {
  const pairs = (word) => numberedFiles(300, (number) => `${word}${number >> 1}.${number % 2 ? 'jpg' : 'cr2'}`);
  const { engine, root, applyLatest, tree } = startEngine(pairs('a'));
  const recipe = makeRecipe({ rules: [onNames('s/^a/b/', { only: '*.cr2' })], options: { companions: true } });
  const firstNames = async () => (await engine.rows({ view: viewOf(), start: 0, count: 2 })).rows.map((row) => row.newRelativePath);
  // The stage that finds the companions waits until the rows have been read.
  let early;
  const { putInOrder } = order;
  vi.spyOn(order, 'putInOrder').mockImplementationOnce(async (...args) => {
    early = await firstNames();
    return putInOrder(...args);
  });
  await engine.preview({ paths: [root], recipe });
  await engine.settled({});
  expect(early).toEqual(['b0.cr2', null]);
  expect(await firstNames()).toEqual(['b0.cr2', 'b0.jpg']);
  await applyLatest();
  expect(tree()).toEqual(pairs('b'));
});
