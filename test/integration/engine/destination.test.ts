import fs from 'node:fs';
import { describe, expect, test } from 'vitest';
import { invert } from '#shared/plan/invert';
import { Move } from '#shared/plan/move';
import { joinPath } from '#shared/plan/names';
import { emptyPlan } from '#shared/plan/plan';
import { describeBytes } from '#shared/progress';
import { onContents, onNames, startEngine } from '../../support/engine';
import { observedDisk, quickDisk, systemError, withSecondVolume } from '../../support/faulty-disk';
import { layTree, readTree } from '../../support/tree';
import { mountExfat, mountSmallDisk } from '../../support/volumes';

const THEN = new Date('2020-02-03T04:05:06Z');
const under = (folder, files) => Object.fromEntries(Object.entries(files).map(([name, data]) => [`${folder}/${name}`, data]));

/** An engine with these files in card/ and lib/, and calls that send the first to the second. */
function startImport(card, lib = {}, engineOptions = {}) {
  const started = startEngine({ ...under('card', card), 'lib/': '', ...under('lib', lib) }, { disk: quickDisk, ...engineOptions });
  const { root } = started;
  const recipe = ({ filters, ...options } = {}) => ({ paths: [`${root}/card`], filters, options: { out: `${root}/lib`, ...options } });
  return {
    ...started,
    card: () => readTree(`${root}/card`),
    lib: () => readTree(`${root}/lib`),
    look: (rules = [], options) => started.preview(rules, recipe(options)),
    send: (rules = [], options) => started.run(rules, recipe(options)),
    skipped: async () => Object.fromEntries((await started.rows({ show: 'skipped' })).map((row) => [row.relativePath, row.note.message])),
  };
}

describe('copies', () => {
  test('take every file under its new path, with its time unless edited, and are undone and redone', async () => {
    const big = Buffer.alloc(3_000_000, 0xfe).fill(0, 0, 9);
    const card = { 'red/red.txt': 'red\n', 'red/big.bin': big, 'same.txt': 'x', empty: '', 'locked.txt': 'red', link: { link: 'empty' } };
    const { root, home, send, undo, redo, engine, ...trees } = startImport(card);
    for (const name of ['red/red.txt', 'same.txt']) fs.utimesSync(`${root}/card/${name}`, THEN, THEN);
    fs.chmodSync(`${root}/card/locked.txt`, 0o400);
    fs.linkSync(`${root}/card/red/red.txt`, `${root}/card/twin`);
    const before = trees.card();
    const { totals, batch } = await send([onNames('s/red/tan/'), onContents('s/red/tan/')], { filters: { kinds: 'both' } });
    const copied = { 'tan/tan.txt': 'tan\n', 'tan/big.bin': big, 'same.txt': 'x', empty: '', 'locked.txt': 'tan', twin: 'tan\n' };
    expect([trees.card(), trees.lib()]).toEqual([before, copied]);
    expect(totals).toMatchObject({ renames: 0, copies: 6, copiedBytes: 3_000_012, editedFiles: 3, changed: 6 });
    expect(fs.statSync(`${root}/lib/same.txt`).mtime).toEqual(THEN);
    expect(fs.statSync(`${root}/lib/tan/tan.txt`).mtime).not.toEqual(THEN);
    expect(fs.statSync(`${root}/lib/locked.txt`).mode & 0o777).toBe(process.platform === 'win32' ? 0o666 : 0o600);
    expect(fs.statSync(`${home}/history/1/contents.pack`).size).toBeLessThan(100);
    expect(JSON.stringify(await engine.batchDiff({ id: batch.id, path: `${root}/card/twin`, start: 0, count: 9, context: 0 }))).toMatch(
      /red.*tan/,
    );

    expect(await undo()).toMatchObject({ kind: 'done' });
    expect([trees.card(), trees.lib()]).toEqual([before, {}]);
    expect(await redo()).toMatchObject({ kind: 'done' });
    expect([trees.card(), trees.lib()]).toEqual([before, copied]);
  });

  test('stay on undo where the original or the copy is not as it was', async () => {
    const { root, send, undo, redo, lib, engine } = startImport({ gone: '1', swapped: '2', edited: '3', 'red.txt': 'red', fine: '5' });
    await send(onContents('s/red/tan/'));
    const { mtime } = fs.statSync(`${root}/card/swapped`);
    // The edit gives the same copy from this original too, but the first one's bytes would be lost with it.
    layTree(root, { 'card/swapped': '9', 'lib/edited': '8', 'card/red.txt': 'tan' });
    fs.utimesSync(`${root}/card/swapped`, mtime, mtime);
    fs.rmSync(`${root}/card/gone`);
    expect(await undo()).toMatchObject({ kind: 'blocked', rest: 1 });
    expect((await undo({ skip: true })).left).toHaveLength(4);
    expect(lib()).toEqual({ gone: '1', swapped: '2', edited: '8', 'red.txt': 'tan' });
    const { rows } = await engine.batchRows({ id: '1', start: 0, count: 9, withStates: true });
    expect(rows.filter(({ state }) => state === 'undone')).toMatchObject([{ path: `${root}/card/fine`, newPath: `${root}/lib/fine` }]);

    layTree(root, { 'card/fine': 'another photo' });
    expect(await redo()).toMatchObject({ kind: 'blocked', problems: [{ code: 'changed' }] });
  });

  test('stay on undo where a link leads the original’s path to the copy itself', async () => {
    const { root, send, undo, lib } = startImport({ a: '1' });
    await send();
    fs.rmSync(`${root}/card`, { recursive: true });
    fs.symlinkSync('lib', `${root}/card`);
    expect(await undo()).toMatchObject({ kind: 'blocked' });
    expect(lib()).toEqual({ a: '1' });
  });

  test('are not made from a file that changed since the preview, nor over one that appeared', async () => {
    for (const [change, lib] of [
      [{ 'card/a': 'rod' }, {}],
      [{ 'card/b': 'longer' }, {}],
      [{ 'lib/b': 'mine' }, { b: 'mine' }],
    ]) {
      const started = startImport({ a: 'red', b: '2' });
      fs.utimesSync(`${started.root}/card/a`, THEN, THEN);
      await started.look(onContents('s/red/tan/'));
      layTree(started.root, change);
      fs.utimesSync(`${started.root}/card/a`, THEN, THEN);
      expect((await started.applyLatest()).kind).toMatch(/blocked|rolled-back/);
      expect(started.lib()).toEqual(lib);
    }
  });

  test('are read back', async () => {
    const garble = (fd, bytes, position) =>
      quickDisk.write(fd, Buffer.from(bytes).equals(Buffer.from('photo')) ? Buffer.from('phoTo') : bytes, position);
    const { look, applyLatest, lib } = startImport({ a: 'photo' }, {}, { disk: { ...quickDisk, write: garble } });
    await look();
    expect(await applyLatest()).toMatchObject({
      kind: 'rolled-back',
      message: expect.stringMatching(/card\/a: Its copy, when read back, differs/),
    });
    expect(lib()).toEqual({});
  });

  test('tell their bytes as they go', async () => {
    const { send, events } = startImport({ a: 'x'.repeat(5000) });
    await send();
    expect(events.find(({ progress }) => progress?.step === 'copying').progress.bytes).toEqual({ done: 0, total: 5000, secondsLeft: null });
    expect(describeBytes({ done: 2 ** 29, total: 2 ** 31, secondsLeft: 170 })).toBe('512 MiB of 2 GiB, about 3 minutes left');
  });
});

describe('a second import', () => {
  const toDay = onNames('s/^[^.]*/day/');

  test('skips what is there, also under a number, and brings the rest', async () => {
    const { root, send, look, lib, skipped } = startImport({ 'a.jpg': 'A', 'b.jpg': 'B', 'c.jpg': 'C' }, { 'day.jpg': 'O' });
    await send(toDay, { onConflict: 'number' });
    fs.rmSync(`${root}/lib/day (3).jpg`);
    layTree(root, { 'card/0.jpg': '0' });
    const again = startEngine({}, { root });
    await again.run(toDay, { paths: [`${root}/card`], options: { out: `${root}/lib`, onConflict: 'number' } });
    expect(lib()).toEqual({ 'day.jpg': 'O', 'day (2).jpg': 'A', 'day (3).jpg': '0', 'day (4).jpg': 'C', 'day (5).jpg': 'B' });
    await look(toDay, { filters: { depth: 1 } });
    expect(await skipped()).toMatchObject({
      'a.jpg': 'The destination already has it, as “day (2).jpg”.',
      'b.jpg': 'The destination already has it, as “day (5).jpg”.',
    });
  });

  test.each([
    ['a file like another that has a numbered name', { a: 'X', 'a (2)': 'X' }, { 'a (2)': 'X' }, {}, { a: 'X' }],
    ['another suffix for clashes', { 'a.jpg': 'A' }, { 'a.jpg': 'O', 'a_02.jpg': 'A' }, { clash: '_${n|pad:2}' }, {}],
    [
      'a new sidecar of a numbered photo',
      { 'a.jpg': 'A', 'a.xmp': 'x' },
      { 'a.jpg': 'O', 'a (2).jpg': 'A' },
      { sidecars: true },
      { 'a (2).xmp': 'x' },
    ],
    [
      'another photo with the same sidecar',
      { 'a.jpg': 'A', 'a.aae': 'x' },
      { 'a.jpg': 'O', 'a.aae': 'x' },
      { sidecars: true },
      { 'a (2).jpg': 'A', 'a (2).aae': 'x' },
    ],
    ['a sidecar that was edited there', { 'a.cr2': 'A', 'a.cr2.xmp': 'x' }, { 'a.cr2': 'A', 'a.cr2.xmp': 'y' }, { sidecars: true }, {}],
  ])('with %s', async (_, card, there, options, added) => {
    const { look, applyLatest, lib } = startImport(card, there);
    expect(await look([], { onConflict: 'number', ...options })).toMatchObject({ problems: 0 });
    await applyLatest();
    expect(lib()).toEqual({ ...there, ...added });
  });

  test('with counters that go on', async () => {
    const { look, applyLatest, lib } = startImport({ 'a.jpg': 'A', 'b.jpg': 'B' }, { 'Trip 7.jpg': 'A' });
    expect(await look(onNames('s/.*/Trip ${n}/', { part: 'stem' }), { continue: true })).toMatchObject({ problems: 0 });
    await applyLatest();
    expect(lib()).toEqual({ 'Trip 7.jpg': 'A', 'Trip 8.jpg': 'B' });
  });

  test('compares an edited copy, and leaves another file of that name as a problem', async () => {
    const { look, skipped } = startImport({ a: 'red', b: 'red' }, { a: 'tan', b: 'red' });
    expect(await look(onContents('s/red/tan/'))).toMatchObject({ problems: 1, clashes: 1, totals: { changed: 0 } });
    expect(await skipped()).toEqual({ a: 'The destination already has it, as “a”.' });
  });
});

describe('the destination', () => {
  test('is no source where it lies inside one, and may be relative to it', async () => {
    const { root, card } = startImport({ 'a.txt': '1', 'd/b.txt': '2' });
    for (const [out, kind] of [
      ['sorted/all', 'done'],
      [`${root}/card/sorted/all`, 'nothing'],
    ]) {
      const { preview, applyLatest } = startEngine({}, { root });
      await preview([], { paths: [`${root}/card`], options: { out } });
      expect(await applyLatest()).toMatchObject({ kind });
    }
    expect(card()).toEqual({ 'a.txt': '1', 'd/b.txt': '2', 'sorted/all/a.txt': '1', 'sorted/all/d/b.txt': '2' });
  });

  test('is refused where it is a file, or in the data folder', async () => {
    const { root, home, look } = startImport({ a: '1' }, { file: '' });
    layTree(home, {});
    expect(await look([], { out: `${root}/lib/file/x` })).toMatchObject({
      phase: 'stopped',
      message: expect.stringMatching(/lib\/file is not a folder/),
    });
    expect(await look([], { out: `${home}/history` })).toMatchObject({
      phase: 'stopped',
      message: expect.stringMatching(/own data folder/),
    });
  });

  test('takes moves, edits with them, and leaves behind what is there already', async () => {
    const before = { 'a.txt': 'red', 'd/b': '2', same: '3', link: { link: 'nowhere' } };
    const { send, card, lib, undo } = startImport(before, { same: '3' });
    await send([onNames('s/^a/z/'), onContents('s/red/tan/')], { move: true });
    expect([card(), lib()]).toEqual([
      { 'd/': '', same: '3' },
      { 'z.txt': 'tan', 'd/b': '2', same: '3', link: before.link },
    ]);
    await undo();
    expect([card(), lib()]).toEqual([before, { same: '3' }]);
  });
});

describe('the undo of a move to a destination', () => {
  test.each(['E:/', '//nas/share/'])('leads back to the drive %s', (drive) => {
    const { requests } = invert({ ...emptyPlan(), moves: [Move.between(`${drive}DCIM/a.jpg`, 'C:/Photos/b.jpg', false)] });
    expect(requests.map(({ base, to }) => joinPath(base, to))).toEqual([`${drive}DCIM/a.jpg`]);
  });

  test('waits for a card that is away, and needs no look into the folders above', async () => {
    const disk = observedDisk((name, path) => {
      if (name === 'list' && path.endsWith('/media')) throw systemError('EACCES');
    });
    const { root, run, undo, redo, tree } = startEngine({ 'media/card/d/a': '1' }, { disk });
    await run([], { paths: [`${root}/media/card`], options: { out: `${root}/lib/new`, move: true } });
    fs.rmSync(`${root}/media/card`, { recursive: true });
    expect(await undo()).toMatchObject({ kind: 'blocked', problems: [{ message: expect.stringMatching(/Connect its disk/) }] });
    fs.mkdirSync(`${root}/media/card`);
    await undo();
    expect(tree()).toEqual({ 'media/card/d/a': '1' });
    await redo();
    expect(tree()).toEqual({ 'media/card/': '', 'lib/new/d/a': '1' });
  });
});

describe('nothing is lost', () => {
  /** Dies, with all later calls, just after the first rename of a file into the destination. */
  function dyingDisk() {
    let isDead = false;
    return observedDisk((name, _from, to) => {
      if (isDead && name !== 'close') throw systemError('EIO');
      isDead ||= name === 'rename' && /\/lib\/[^.]/.test(to);
    });
  }

  // Windows renames no folder with an open file in it, which is how the card is pulled here.
  test.skipIf(process.platform === 'win32').each([false, true])('when the card is pulled halfway (move: %s)', async (move) => {
    let pull;
    const disk = withSecondVolume(observedDisk((name, path) => name === 'open' && path.endsWith('/far/b') && pull?.()));
    const { root, preview, applyLatest, recover, tree } = startEngine({ 'far/a': '1', 'far/b': '2', 'lib/': '' }, { disk });
    await preview([], { paths: [`${root}/far`], options: { out: `${root}/lib/new`, move } });
    pull = () => (pull = fs.renameSync(`${root}/far`, `${root}/pocket`));
    expect(await applyLatest()).toMatchObject({ kind: move ? 'stuck' : 'rolled-back' });
    fs.renameSync(`${root}/pocket`, `${root}/far`);
    await recover();
    expect(tree()).toEqual({ 'far/a': '1', 'far/b': '2', 'lib/': '' });
  });

  test('when the card is wiped between a kill and the recovery', async () => {
    const { root, home, look, applyLatest, lib } = startImport({ a: '1', b: '2' }, {}, { disk: dyingDisk() });
    await look();
    await applyLatest();
    fs.rmSync(`${root}/card`, { recursive: true });
    expect(await startEngine({}, { root, home }).recover()).toMatchObject([{ restored: true, notes: [{ path: `${root}/lib/a` }] }]);
    expect(lib()).toEqual({ a: '1' });
  });

  test('when a kill finds the folder emptied by the moves', async () => {
    const { root, home, look, applyLatest, card } = startImport({ a: '1' }, {}, { disk: dyingDisk() });
    await look([], { move: true });
    await applyLatest();
    expect(card()).toEqual({});
    expect(await startEngine({}, { root, home }).recover()).toMatchObject([{ restored: true, notes: [] }]);
    expect(card()).toEqual({ a: '1' });
  });

  test.for([false, true])('on a real disk that is too small, or fills meanwhile (move: %s)', async (move, context) => {
    const out = mountSmallDisk(context);
    const files = { a: 'a'.repeat(600_000), b: 'b'.repeat(600_000) };
    for (const [disk, kind] of [
      [quickDisk, 'blocked'],
      [{ ...quickDisk, volume: () => ({ type: 0, freeBytes: Infinity }) }, 'rolled-back'],
    ]) {
      const { look, applyLatest, card } = startImport(files, {}, { disk });
      await look([], { out, move });
      expect(await applyLatest()).toMatchObject({ kind, message: expect.stringMatching(/room|full/) });
      expect([card(), readTree(out)]).toEqual([files, {}]);
    }
  });

  test('onto a real exFAT volume, which spells names its own way', async (context) => {
    const out = layTree(mountExfat(context), { 'DAY/A.JPG': '1' });
    const { send, undo } = startImport({ 'day/a.jpg': '1', 'day/b.jpg': '2' });
    await send([], { out });
    expect(readTree(out)).toEqual({ 'DAY/A.JPG': '1', 'DAY/b.jpg': '2' });
    await undo();
    expect(readTree(out)).toEqual({ 'DAY/A.JPG': '1' });
  });
});

describe('an edit that keeps the modified time', () => {
  const keeping = { options: { keepModified: true } };

  test('keeps it through undo and redo, and in a copy', async () => {
    const { root, run, undo, redo, send, card } = startImport({ a: 'red' });
    fs.utimesSync(`${root}/card/a`, THEN, THEN);
    for (const [step, text] of [
      [() => run(onContents('s/red/tan/'), keeping), 'tan'],
      [undo, 'red'],
      [redo, 'tan'],
    ]) {
      await step();
      expect([card(), fs.statSync(`${root}/card/a`).mtime]).toEqual([{ a: text }, THEN]);
    }
    await send(onContents('s/tan/sky/'), keeping.options);
    expect(fs.statSync(`${root}/lib/a`).mtime).toEqual(THEN);
  });

  test('is noticed by another preview, by its Apply and by an earlier batch’s undo, though the size is the same too', async () => {
    const { root, home, run, undo, tree } = startEngine({ a: 'one red' });
    await run(onContents('s/one/two/'));
    fs.utimesSync(`${root}/a`, new Date(), THEN);
    const [blind, watching] = [false, true].map((watchSources) => startEngine({}, { root, home, watchSources }));
    for (const { preview } of [blind, watching]) expect((await preview(onContents('s/red/sky/'))).totals.changed).toBe(1);
    await startEngine({}, { root, home }).run(onContents('s/red/tan/'), keeping);

    await expect.poll(async () => (await watching.engine.settled({})).totals.changed, { timeout: 15_000 }).toBe(0);
    expect(await blind.applyLatest()).toMatchObject({ kind: 'blocked' });
    expect(await undo({ id: '1' })).toMatchObject({ kind: 'blocked' });
    expect(tree()).toEqual({ a: 'two tan' });
  });
});
