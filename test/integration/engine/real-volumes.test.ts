import fs from 'node:fs';
import { describe, expect, test } from 'vitest';
import { realDisk } from '../../../electron/engine/system/io/disk';
import { onContents, onNames, startEngine } from '../../support/engine';
import { observedDisk, withSecondVolume } from '../../support/faulty-disk';
import { mountExfat, mountSmallDisk } from '../../support/volumes';

describe('a real disk of 1 MiB', () => {
  const FILES = { a: 'x\n'.repeat(50_000), b: 'x\n'.repeat(50_000) };

  test('too small for the result: the batch is refused, with a warning beforehand', async (context) => {
    const rig = startEngine(FILES, { root: mountSmallDisk(context) });
    const { previewId } = await rig.preview(onContents('s/x/a much longer line/'));
    expect(await rig.engine.forecast({ previewId })).toMatchObject({
      hasRoom: false,
      warnings: [expect.stringMatching(/disk is too full/)],
    });
    expect(await rig.applyLatest()).toMatchObject({ kind: 'blocked', problems: [{ path: rig.root, code: 'no-room' }] });
    expect(rig.tree()).toEqual(FILES);
  });

  test('too small for the journal: nothing is touched', async (context) => {
    const large = { a: 'x'.repeat(2 ** 21) };
    const rig = startEngine(large, { home: mountSmallDisk(context) });
    await rig.preview(onContents('s/x/y/'));
    expect(await rig.applyLatest()).toMatchObject({ kind: 'blocked', problems: [{ code: 'no-room' }] });
    expect(rig.tree()).toEqual(large);
  });

  test('that fills up during the batch, journal and all: it rolls back', async (context) => {
    const volume = mountSmallDisk(context);
    const fillUp = (call, path, mode) => {
      if (call === 'open' && mode === 'update' && path.endsWith('/b') && !fs.existsSync(`${volume}/filler`)) {
        fs.writeFileSync(`${volume}/filler`, Buffer.alloc(realDisk.volume(volume).freeBytes - 8192));
      }
    };
    const files = { a: 'x\n'.repeat(10_000), b: 'x\n'.repeat(10_000) };
    const rig = startEngine(files, { root: `${volume}/files`, home: `${volume}/home`, disk: observedDisk(fillUp, realDisk) });
    await rig.preview(onContents('s/x/longer/'));
    expect(await rig.applyLatest()).toMatchObject({
      kind: 'rolled-back',
      message: expect.stringContaining(`${rig.root}/b: The disk is full.`),
    });
    expect(rig.tree()).toEqual(files);
  });

  test('mounted inside the folder: files move there and back with their mode and time, or not at all', async (context) => {
    const rig = startEngine({ a: 'small', link: { link: 'a' }, large: 'x'.repeat(2 ** 21) });
    const before = { ...rig.tree(), 'far/': '' };
    mountSmallDisk(context, `${rig.root}/far`);
    fs.chmodSync(`${rig.root}/a`, 0o751);
    fs.utimesSync(`${rig.root}/a`, 1000, 1000);
    await rig.run(onNames('/large/!s|^|far/|'));
    expect(rig.tree()).toEqual({ 'far/a': 'small', 'far/link': { link: 'a' }, large: before.large });
    expect(fs.statSync(`${rig.root}/far/a`)).toMatchObject({ mode: 0o100751, mtimeMs: 1_000_000 });
    await rig.undo();
    expect(rig.tree()).toEqual(before);

    await rig.engine.refresh({});
    await rig.preview(onNames('s|^|far/|'));
    expect(await rig.applyLatest()).toMatchObject({ kind: 'blocked', message: expect.stringMatching(/not enough room/) });
    expect(rig.tree()).toEqual(before);
  });

  test('mounted inside the folder: a folder cannot move there, and the preview says so', async (context) => {
    const rig = startEngine({ a: '1', 'd/b': '2' });
    mountSmallDisk(context, `${rig.root}/far`);
    const [rule, filters] = [onNames('s/^a/c/;s|^d$|far/new/d|'), { kinds: 'both' }];
    expect(await rig.preview(rule, { filters })).toMatchObject({ problems: 1 });
    expect(JSON.stringify(await rig.row('d'))).toContain('Only files and links');
    await rig.run(rule, { filters, options: { onConflict: 'skip' } });
    expect(rig.tree()).toEqual({ c: '1', 'd/b': '2', 'far/': '' });
  });
});

test('a folder that cannot move to a second mount of the same volume has its batch rolled back', async () => {
  const rig = startEngine({ a: '1', 'd/b': '2', 'far/': '' }, { disk: withSecondVolume(realDisk) });
  await rig.preview(onNames('s/^a/c/;s|^d$|far/d|'), { filters: { kinds: 'both' } });
  expect(await rig.applyLatest()).toMatchObject({ kind: 'rolled-back', message: expect.stringContaining('Only files and links') });
  expect(rig.tree()).toEqual({ a: '1', 'd/b': '2', 'far/': '' });
});

describe('a real exFAT volume', () => {
  test('takes changes of case alone, swaps and edits, and their undo', async (context) => {
    const before = { 'MENU.txt': 'red', 'Dir/Über': '1', x: 'was x', Y: 'was Y' };
    const rig = startEngine(before, { root: mountExfat(context) });
    await rig.run([onNames('s/.*/\\L&/;y/xy/yx/;s/tyt/txt/'), onContents('s/red/blue/')], { filters: { kinds: 'both' } });
    expect(rig.tree()).toEqual({ 'menu.txt': 'blue', 'dir/über': '1', y: 'was x', x: 'was Y' });
    await rig.undo();
    expect(rig.tree()).toEqual(before);
  });

  test('finds clashes of case, and what Windows forbids, in the preview', async (context) => {
    const rig = startEngine({ 1: '', 2: '', 3: '', 4: '', TAKEN: '' }, { root: mountExfat(context) });
    await rig.preview(onNames('s/1/taken/;s/2/É/;s/3/é/;s/4/what?/'));
    expect((await rig.rows({ show: 'problems' })).map((row) => row.note.code)).toEqual([
      'target-exists',
      'same-target',
      'same-target',
      'illegal-name',
    ]);
  });
});
