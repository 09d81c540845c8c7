import fs from 'node:fs';
import { describe, expect, test } from 'vitest';
import { onContents, onNames, startEngine } from '../../support/engine';
import { observedDisk, quickDisk, systemError } from '../../support/faulty-disk';
import { layTree, readTree, tempFolder } from '../../support/tree';
import { exfatCard, mountExfat, mountSmallDisk } from '../../support/volumes';

const photos = (word) => Object.fromEntries([1, 2, 3, 4].map((number) => [`DCIM/100/IMG_${number}.JPG`, `${word} ${number}`]));
const [MINE, THEIRS] = [photos('mine'), photos('hers')];

/** Dies once two files have left their place. */
function dyingDisk() {
  let removed = 0;
  return observedDisk((name, path) => {
    if (removed === 2 && name !== 'close') throw systemError('EIO');
    if (name === 'remove' && /IMG_/.test(path)) removed++;
  });
}

describe('a move from a real card', () => {
  async function importing(context, { disk = quickDisk, serial = undefined } = {}) {
    const [mine, theirs] = [exfatCard(context, 'MY CARD', MINE, serial), exfatCard(context, 'OTHER', THEIRS, serial)];
    const first = startEngine({}, { disk });
    const { root, home } = first;
    const [slot, pics] = [`${root}/slot`, `${root}/pics`];
    mine.plug(slot);
    await first.preview([], { paths: [slot], options: { out: pics, move: true } });
    const outcome = await first.applyLatest();
    mine.pull();
    return { ...startEngine({}, { root, home, disk: quickDisk }), mine, theirs, slot, pics, outcome };
  }

  test.for([
    ['its own id', undefined, /the disk “MY CARD” \([\dA-F]{4}-[\dA-F]{4}\) that was at .*\/slot\./],
    ['the id of every card of its camera', '0x12345678', /the disk “MY CARD” \(1234-5678\)/],
    ['a journal that does not name it', undefined, /the disk that held .*\/slot\./],
  ])('that was killed waits for the card with %s', async ([kind, serial, name], context) => {
    const { mine, theirs, slot, pics, home, outcome, recover } = await importing(context, { disk: dyingDisk(), serial });
    expect(outcome).toMatchObject({ kind: 'stuck', message: expect.stringMatching(/no copies of moved or renamed files/) });
    if (kind.includes('journal')) fs.rmSync(`${home}/history/1/disks.json`);
    const imported = readTree(pics);
    const waits = async (waitsFor, dryRun = false) => {
      const [recovery] = await recover({ dryRun });
      expect(recovery).toMatchObject({ restored: false, waitsFor, message: expect.stringMatching(name) });
      expect(recovery.message).toContain(`Of its 4 files, 2 are in ${pics} and 2 are on that disk.`);
      expect(readTree(pics)).toEqual(imported);
    };
    await waits('absent-disk', true);
    await waits('absent-disk');
    expect(readTree(slot)).toEqual({});
    theirs.plug(slot);
    await waits('right-disk');
    expect(readTree(slot)).toEqual(THEIRS);
    theirs.pull();
    mine.plug(slot);
    expect(await recover()).toMatchObject([{ restored: true, notes: [] }]);
    expect([readTree(slot), fs.existsSync(pics)]).toEqual([MINE, false]);
  });

  test('is undone and redone only on that card, wherever it is plugged in', async (context) => {
    const { mine, theirs, slot, pics, root, undo, redo } = await importing(context);
    const message = expect.stringContaining(`4 are in ${pics} and none is on that disk`);
    expect(await undo({ skip: true })).toMatchObject({ kind: 'blocked', waitsFor: 'absent-disk', message });
    theirs.plug(slot);
    expect(await undo()).toMatchObject({ waitsFor: 'right-disk', problems: [{ path: slot, message: 'Another disk is there now.' }] });
    mine.plug(`${root}/slot 2`);
    expect(await undo()).toMatchObject({ kind: 'done', notice: expect.stringContaining(`${root}/slot 2`) });
    expect([readTree(slot), readTree(`${root}/slot 2`), fs.existsSync(pics)]).toEqual([THEIRS, MINE, false]);
    mine.pull();
    expect(await redo()).toMatchObject({ kind: 'blocked', waitsFor: 'right-disk' });
    theirs.pull();
    mine.plug(slot);
    expect(await redo()).toMatchObject({ kind: 'done' });
    expect([readTree(slot), readTree(pics)]).toEqual([{ 'DCIM/100/': '' }, MINE]);
  });

  test('is undone onto a new card only if the person says so, and from then on that is its card', async (context) => {
    const { mine, slot, undo, redo } = await importing(context);
    const blank = exfatCard(context, 'NEW', {});
    blank.plug(slot);
    expect(await undo()).toMatchObject({ kind: 'blocked' });
    expect(await undo({ thisDisk: true })).toMatchObject({ kind: 'done' });
    expect(readTree(slot)).toEqual(MINE);
    blank.pull();
    mine.plug(slot);
    expect(await redo()).toMatchObject({ kind: 'blocked', message: expect.stringContaining('“NEW”') });
  });
});

test('a chain on a card is undone where the card is now', async (context) => {
  const card = exfatCard(context, 'CARD', { 'd/a': '1' });
  const { root, run, undo, tree, engine } = startEngine({}, { disk: quickDisk });
  card.plug(`${root}/E`);
  for (const script of ['s/a/b/', 's/b/c/']) {
    await run(onNames(script), { paths: [`${root}/E`] });
    await engine.refresh({});
  }
  card.pull();
  card.plug(`${root}/F`);
  expect(await undo({ id: '1', chain: true })).toMatchObject({ kind: 'done' });
  expect(tree()).toEqual({ 'E/': '', 'F/d/a': '1' });
});

test('a disk that was mounted over a batch’s folder since gets none of its files', async (context) => {
  const { root, run, undo, tree } = startEngine({ 'in/a': '1' }, { disk: quickDisk });
  await run([], { paths: [`${root}/in`], options: { out: `${root}/out`, move: true } });
  mountSmallDisk(context, `${root}/in`);
  expect(await undo()).toMatchObject({ kind: 'blocked', waitsFor: 'right-disk' });
  expect(tree()).toEqual({ 'in/': '', 'out/a': '1' });
});

describe('a move to exFAT', () => {
  test('and its undo leave each file its mode and its exact time, or the time of a later edit', async (context) => {
    const out = mountExfat(context);
    const { root, run, undo, redo } = startEngine({ secret: '1', ancient: '2', edited: 'red', later: '4' }, { disk: quickDisk });
    const set = (name, mode, seconds) => (fs.chmodSync(`${root}/${name}`, mode), fs.utimesSync(`${root}/${name}`, seconds, seconds));
    const get = (name) => [fs.statSync(`${root}/${name}`).mode & 0o777, Math.round(fs.statSync(`${root}/${name}`).mtimeMs)];
    for (const name of ['secret', 'edited', 'later']) set(name, 0o600, 1_600_000_001.125);
    set('ancient', 0o444, 1000);
    await run(onContents('s/red/crimson/'), { options: { out, move: true } });
    fs.utimesSync(`${out}/later`, 1_700_000_000, 1_700_000_000);
    await undo();
    expect(['secret', 'edited', 'ancient', 'later'].map(get)).toEqual([
      [0o600, 1_600_000_001_125],
      [0o600, 1_600_000_001_125],
      [0o444, 1_000_000],
      [0o600, 1_700_000_000_000],
    ]);
    set('secret', 0o640, 1_650_000_001.5);
    await redo();
    await undo();
    expect(get('secret')).toEqual([0o640, 1_650_000_001_500]);
  });

  test('of a symbolic link is a problem in the preview', async (context) => {
    const out = mountExfat(context);
    const { preview, row, applyLatest, tree } = startEngine({ a: '1', link: { link: 'a' } }, { disk: quickDisk });
    const options = { out: `${out}/new`, move: true };
    await preview([], { options });
    expect(await row('link')).toMatchObject({ status: 'problem', note: { message: expect.stringMatching(/symbolic link.*cannot hold/) } });
    await preview([], { options: { ...options, onConflict: 'skip' } });
    expect(await applyLatest()).toMatchObject({ kind: 'done' });
    expect([tree(), readTree(out)]).toEqual([{ link: { link: 'a' } }, { 'new/a': '1' }]);
  });
});

test.for([
  ['cleared', (engine) => engine.clearHistory({}), []],
  ['limited', (engine) => engine.setHistoryLimit({ bytes: 1 }), ['2']],
])('a history on a full disk can be %s', async ([, shrink, ids], context) => {
  const home = mountSmallDisk(context);
  const { engine, run } = startEngine({ a: 'x' }, { home, disk: quickDisk });
  for (const script of ['s/x/y/', 's/y/z/']) await run(onContents(script));
  expect(() => fs.writeFileSync(`${home}/filler`, Buffer.alloc(2 ** 20))).toThrow(/ENOSPC/);
  const { batches, limitBytes } = await shrink(engine);
  expect(batches.map(({ id }) => id)).toEqual(ids);
  expect(await engine.history({})).toMatchObject({ limitBytes });
  fs.rmSync(`${home}/filler`);
  expect((await run(onContents('s/z/x/'))).batch.id).toBe('3');
});

test('litter goes with a batch’s new folder, and stays in one that holds a person’s file', async () => {
  const { root, run, undo, redo, tree } = startEngine({ a: '1', b: '2' }, { root: tempFolder(), disk: quickDisk });
  await run(onNames('s|.*|all/&/&|'));
  const kept = { 'all/.DS_Store': 'x', 'all/b/Thumbs.db': 'x', 'all/b/.mine': 'x' };
  layTree(root, { ...kept, 'all/a/.DS_Store': 'x', 'all/a/desktop.ini': '' });
  expect(await undo()).toMatchObject({ totals: { changed: 2, newFiles: 0 } });
  expect(tree()).toEqual({ ...kept, a: '1', b: '2' });
  await redo();
  expect(tree()).toEqual({ ...kept, 'all/a/a': '1', 'all/b/b': '2' });
});
