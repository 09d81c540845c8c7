/** Emptied folders, modified times, duplicates, and the filters by age and size. */
import fs from 'node:fs';
import { describe, expect, test } from 'vitest';
import { momentOf } from '#shared/ages-and-sizes';
import { newRule } from '#shared/rules/kinds/index';
import { sortDownloads } from '#shared/starters';
import { docx, paragraph, run as text } from '../../support/documents';
import { onContents, onNames, startEngine } from '../../support/engine';
import { quickDisk } from '../../support/faulty-disk';
import { mp4 } from '../../support/films';
import { jpeg, tiff } from '../../support/photos';
import { startOnSample } from '../../support/samples';
import { layTree } from '../../support/tree';

const LONG_AGO = new Date('2020-02-03T04:05:06Z');
const shot = (time, offset) => jpeg(tiff({ 0x8769: { directory: { 0x9003: time, ...(offset && { 0x9011: offset }) } } }));
const flatten = newRule('moveInto', { under: 'top' });
const removing = { options: { removeEmptied: true } };

function start(files, old = []) {
  const rig = startEngine(files, { disk: quickDisk });
  for (const name of old) fs.utimesSync(`${rig.root}/${name}`, LONG_AGO, LONG_AGO);
  return { ...rig, stat: (name) => fs.statSync(`${rig.root}/${name}`) };
}

describe('emptied folders', () => {
  test('only what the batch empties goes, and undo brings back the modes and the litter', async () => {
    const kept = { 'c/.secret': 's', 'd/was empty/': '', 'e/Thumbs.db': 'e' };
    const before = { ...kept, 'a/b/1': '1', 'a/b/.DS_Store': 'view', 'a/desktop.ini': 'i', 'c/2': '2', 'd/3': '3' };
    const { root, preview, applyLatest, undo, redo, tree, stat, engine } = start(before);
    fs.chmodSync(`${root}/a/b`, 0o2770);
    const { mode } = stat('a/b');
    expect(await preview(flatten, removing)).toMatchObject({
      emptied: [`${root}/a`, `${root}/a/b`],
      totals: { emptiedFolders: 2, changed: 3 },
    });
    // A file manager rewrites its notes whenever it likes.
    fs.writeFileSync(`${root}/a/b/.DS_Store`, 'newer view');
    const after = { ...kept, 1: '1', 2: '2', 3: '3' };
    expect(await applyLatest()).toMatchObject({ kind: 'done', totals: { emptiedFolders: 2, newFiles: 0 } });
    expect(tree()).toEqual(after);
    expect((await engine.batchRows({ id: '1', start: 0, count: 9 })).total).toBe(3);
    for (const view of ['newer view', 'changed before the redo']) {
      await undo();
      expect(tree()).toEqual({ ...before, 'a/b/.DS_Store': view });
      expect(stat('a/b').mode).toBe(mode);
      fs.writeFileSync(`${root}/a/b/.DS_Store`, 'changed before the redo');
      expect(await redo()).toMatchObject({ kind: 'done', totals: { emptiedFolders: 2 } });
      expect(tree()).toEqual(after);
    }
  });

  test('a folder stays if it is given, gains a file, or holds one that came after the preview', async () => {
    const { root, preview, applyLatest, tree } = start({
      'given/1': '1',
      'top/a/2': '2',
      'top/b/3': '3',
      'top/c/4': '4',
      'top/c/Thumbs.db': 't',
    });
    const rule = onNames('s|^a/|b/|;t;s|.*/||', { part: 'path' });
    await preview(rule, { paths: [`${root}/given`, `${root}/top`], options: { removeEmptied: true } });
    layTree(root, { 'top/c/late': 'late' });
    await applyLatest();
    expect(tree()).toEqual({ 'given/1': '1', 'top/b/2': '2', 'top/3': '3', 'top/4': '4', 'top/c/late': 'late', 'top/c/Thumbs.db': 't' });
  });

  test('under a renamed folder, and after a move to a destination', async () => {
    const before = { 'card/p/q/1': '1', 'card/p/q/.DS_Store': 'v', 'card/p/2': '2' };
    const { root, run, undo, tree } = start(before);
    await run(onNames('s|^p$|P2|;s|q/1|1|', { part: 'path' }), { ...removing, paths: [`${root}/card`], filters: { kinds: 'both' } });
    expect(tree()).toEqual({ 'card/P2/1': '1', 'card/P2/2': '2' });
    await undo();
    expect(tree()).toEqual(before);
    await run([], { paths: [`${root}/card`], options: { removeEmptied: true, out: `${root}/out`, move: true } });
    expect(tree()).toEqual({ 'card/': '', 'out/p/q/1': '1', 'out/p/2': '2' });
    await undo();
    expect(tree()).toEqual(before);
  });

  test('litter never stands in the way of an undo, and waits with a file that is skipped', async () => {
    const before = { 'a/1': '1', 'a/.DS_Store': 'a', 'b/2': '2', 'b/.DS_Store': 'b' };
    const { root, run, undo, tree } = start(before);
    await run(flatten, removing);
    layTree(root, { 'a/.DS_Store': 'newer' });
    fs.renameSync(`${root}/2`, `${root}/away`);
    expect((await undo({ skip: true })).left).toHaveLength(1);
    expect(tree()).toEqual({ 'a/1': '1', 'a/.DS_Store': 'newer', away: '2' });
    fs.renameSync(`${root}/away`, `${root}/2`);
    await undo();
    expect(tree()).toEqual({ ...before, 'a/.DS_Store': 'newer' });
  });
});

describe('modified times', () => {
  const fromTaken = { options: { setModified: 'taken', undated: 'leave' } };

  test('the true moment where the file gives it, with the shift, and back to the old one', async () => {
    const files = {
      'a.jpg': shot('2031:03:30 09:00:00'),
      'b.jpg': shot('2031:03:30 09:00:00', '+09:00'),
      'c.mp4': mp4('2030-12-31T17:30:00Z'),
      'd.txt': '',
    };
    const { run, undo, redo, stat, preview } = start(files, Object.keys(files));
    const times = () => Object.keys(files).map((name) => stat(name).mtime);
    expect(await preview([], { options: { setModified: 'taken' } })).toMatchObject({ problems: 1 });
    const recipe = { options: { ...fromTaken.options, shift: [{ camera: '', seconds: 60 }] } };
    expect((await run([], recipe)).totals).toMatchObject({ retimes: 3, changed: 3 });
    const set = [new Date(2031, 2, 30, 9, 1), new Date('2031-03-30T00:01:00Z'), new Date('2030-12-31T17:31:00Z'), LONG_AGO];
    expect(times()).toEqual(set);
    await undo();
    expect(times()).toEqual(set.map(() => LONG_AGO));
    await redo();
    expect(times()).toEqual(set);
    expect((await preview([], recipe)).totals.changed).toBe(0);
  });

  test('with an edit and a rename, and on a copy', async () => {
    const { run, undo, stat, tree } = start({ '2031-03-30 a.txt': 'red' }, ['2031-03-30 a.txt']);
    const { totals } = await run([onContents('s/red/tan/'), onNames('s/.* //')], fromTaken);
    expect([totals.changed, tree(), stat('a.txt').mtime]).toEqual([1, { 'a.txt': 'tan' }, new Date(2031, 2, 30)]);
    await undo();
    await run(onNames('s/.* //'), { options: { ...fromTaken.options, out: 'out' } });
    expect([stat('2031-03-30 a.txt').mtime, stat('out/a.txt').mtime]).toEqual([LONG_AGO, new Date(2031, 2, 30)]);
    await undo();
    expect(tree()).toEqual({ '2031-03-30 a.txt': 'red' });
  });

  test('a file that was written to keeps its time, through apply and through undo', async () => {
    const { root, preview, applyLatest, run, undo, stat, engine } = start({ '2031-03-30.txt': '' }, ['2031-03-30.txt']);
    const touch = (year) => fs.utimesSync(`${root}/2031-03-30.txt`, LONG_AGO, new Date(year, 0));
    await preview([], fromTaken);
    touch(2021);
    expect(await applyLatest()).toMatchObject({ kind: 'blocked', problems: [{ code: 'changed' }] });
    await engine.refresh({});
    await run([], fromTaken);
    touch(2022);
    expect(await undo()).toMatchObject({ kind: 'blocked', problems: [{ code: 'changed' }] });
    expect(stat('2031-03-30.txt').mtime).toEqual(new Date(2022, 0));
  });

  test('a file without the date is still renamed, and is told', async () => {
    const { preview, rows } = start({ a: '' });
    await preview(onNames('s/a/b/'), fromTaken);
    expect(await rows()).toMatchObject([{ status: 'changed', newRelativePath: 'b', note: { code: 'undated' } }]);
  });

  test('a token that is no date is refused', async () => {
    expect((await start({ a: '' }).preview([], { options: { setModified: 'size' } })).message).toMatch(
      /can be set from taken, .*not from “size”/,
    );
  });
});

describe('duplicates', () => {
  const aside = onNames('s|^|twice/|', { part: 'path' });
  const pairs = async (rig) => Object.fromEntries((await rig.rows()).map((row) => [row.relativePath, row.duplicateOf]));

  test('the original has no copy’s mark, then is the oldest, then has the shortest path', async () => {
    const long = 'x'.repeat(5000);
    const rig = start(
      {
        ...{ 'a (1).pdf': 'a', 'a - Copy.pdf': 'a', 'report (2019).pdf': 'a', 'b.txt': 'b', 'deep/older.txt': 'b' },
        ...{
          'c/long name': 'c',
          'c/short': 'c',
          'end 1': `${long}1`,
          'end 2': `${long}2`,
          'empty 1': '',
          'empty 2': '',
          link: { link: 'b.txt' },
        },
      },
      ['a (1).pdf', 'deep/older.txt', 'c/long name', 'c/short'],
    );
    await rig.preview(aside, { filters: { duplicates: 'only' } });
    expect(await pairs(rig)).toEqual({
      'a (1).pdf': 'report (2019).pdf',
      'a - Copy.pdf': 'report (2019).pdf',
      'b.txt': 'deep/older.txt',
      'c/long name': 'c/short',
    });
  });

  test('a sidecar goes by its photo, and a raw file that is there once holds its JPEG back', async () => {
    const originals = { 'a.jpg': 'A', 'a.xmp': 'same', 'b.jpg': 'B', 'b.xmp': 'same', 'x/b.jpg': 'B', 'x/b.cr2': 'raw' };
    const { run, tree } = start({ ...originals, 'x/a.jpg': 'A', 'x/a.xmp': 'own' }, ['a.jpg', 'b.jpg']);
    await run(aside, { filters: { duplicates: 'only' }, options: { companions: true } });
    expect(tree()).toEqual({ ...originals, 'twice/x/a.jpg': 'A', 'twice/x/a.xmp': 'own' });
  });

  test('an import skips what the library holds anywhere, but not what its wastebasket or the inbox itself holds', async () => {
    const files = { 'inbox/a': 'A', 'inbox/b': 'B', 'inbox/b (1)': 'B', 'inbox/c': 'C', '2020/other': 'A', '.Trash/c': 'C' };
    const { root, run, tree, preview } = start(files);
    const recipe = { paths: [`${root}/inbox`], filters: { duplicates: 'skip' }, options: { out: root } };
    expect((await preview([], recipe)).skippedFor).toEqual({ 'already-there': 1, duplicate: 1 });
    await run([], recipe);
    expect(tree()).toEqual({ ...files, b: 'B', c: 'C' });
  });

  test('downloads are compared with what was sorted before, and never with what was set aside', async () => {
    const staying = {
      'Documents/tax.pdf': 'tax',
      'Duplicates/last.zip': 'last',
      'film.mkv': '',
      'film.mkv.part': 'half',
      'mine/a.txt': 'a',
    };
    const { run, tree } = start({ ...staying, 'tax.pdf': 'tax', 'last.zip': 'last', 'old.exe': 'old' }, ['old.exe', 'Duplicates/last.zip']);
    await run(sortDownloads.recipe.rules);
    expect(tree()).toEqual({ ...staying, 'Duplicates/tax.pdf': 'tax', 'Archives/last.zip': 'last', 'Old files/Installers/old.exe': 'old' });
  });

  test('a stored rule that names no folder for old files keeps to Archive', async () => {
    const { run, tree } = start({ 'old.exe': 'old', 'again.zip': 'zip', 'Archive/Archives/a.zip': 'zip' }, ['old.exe']);
    await run([{ kind: 'sortByKind' }]);
    expect(tree()).toEqual({ 'Archive/Installers/old.exe': 'old', 'Archive/Archives/a.zip': 'zip', 'Duplicates/again.zip': 'zip' });
  });
});

test('ages and sizes choose files, and a companion goes along', async () => {
  const { preview, rows } = start({ 'a.jpg': 'x'.repeat(10), 'a.xmp': '', b: 'x'.repeat(11), c: '' }, ['a.jpg', 'c']);
  const chosen = async (filters) => {
    await preview(onNames('s/^/x/'), { filters, options: { companions: true } });
    return (await rows()).map(({ relativePath }) => relativePath);
  };
  expect(await chosen({ olderThan: '1y' })).toEqual(['a.jpg', 'a.xmp', 'c']);
  expect(await chosen({ newerThan: '2020-02-05', largerThan: 0 })).toEqual(['b']);
  expect(await chosen({ largerThan: 10 })).toEqual(['b']);
  expect(await chosen({ largerThan: 0, smallerThan: 11 })).toEqual(['a.jpg', 'a.xmp']);
  expect(momentOf('1mo', new Date(2031, 2, 31).getTime())).toBe(new Date(2031, 1, 28).getTime());
  expect(momentOf('2031-02-30', 0)).toBeNull();
});

test('extensions are corrected from each file’s own contents', async () => {
  const [photo, letter] = [shot('2031:03:30 09:00:00'), docx(paragraph(text('Dear')))];
  const sound = { 'a.xmp': '<x/>', 'BMW.txt': 'BMW, and other cars', README: 'text', 'b.JPEG': photo };
  const { run, tree } = start({ ...sound, 'a.heic': photo, 'letter.doc': letter, 'Party 3.May': photo, invoice: '%PDF-1.4\n' });
  await run(newRule('extension', { action: 'correct' }), { options: { companions: true } });
  expect(tree()).toEqual({ ...sound, 'a.jpg': photo, 'letter.docx': letter, 'Party 3.May.jpg': photo, 'invoice.pdf': '%PDF-1.4\n' });
});

test.runIf(process.platform === 'linux')('new folders and names are checked against other systems', async () => {
  const { preview, rows } = start({ 1: '', 2: '', 3: '', 4: '', 5: '', 6: '', 'docs/x': '', 'Old?/x': '', README: '', Ärger: '' });
  await preview(onNames('s|1|aux/deep/1|;s|2|Docs/2|;s|3|readme|;s|4|Old?/4|;s|5|ärger|;s|6|Six|;s|^Ärger|Ärger|'));
  const warned = (await rows()).flatMap(({ relativePath, warnings }) => warnings.map(({ code }) => `${relativePath} ${code}`));
  expect(warned).toEqual(['1 windows-name', '2 case-twin', '3 case-twin', '5 case-twin']);
  expect((await preview(onNames('s/README/readme/'))).warned).toBe(0);
});

// The sample’s journals hold paths that Windows cannot have.
test.skipIf(process.platform === 'win32')('the frozen sample of version 3 opens whole, and is undone and redone', async () => {
  const after = { 'flat/1.txt': '1\n', 'dated/a.txt': 'a\n' };
  const { engine, root, undo, redo, tree } = startOnSample(3, after);
  const stat = (name) => fs.statSync(`${root}/${name}`);
  const set = new Date('2031-03-30T00:00:00Z');
  fs.utimesSync(`${root}/dated/a.txt`, set, set);
  const { batches, unreadable } = await engine.history({});
  expect([batches.map(({ totals }) => totals), unreadable]).toMatchObject([[{ retimes: 1 }, { emptiedFolders: 2 }], []]);
  expect((await engine.batchRecipe({ id: '1' })).recipe.options.removeEmptied).toBe(true);
  for (const id of ['1', '2']) expect(await undo({ id })).toMatchObject({ kind: 'done', left: [] });
  expect(tree()).toEqual({ 'flat/a/b/1.txt': '1\n', 'flat/a/b/.DS_Store': 'view\n', 'dated/2031-03-30 a.txt': 'a\n' });
  expect(stat('dated/2031-03-30 a.txt').mtime).toEqual(LONG_AGO);
  expect(stat('flat/a/b').mode & 0o777).toBe(0o750);
  for (const id of ['1', '2']) await redo({ id });
  expect([tree(), stat('dated/a.txt').mtime]).toEqual([after, set]);
});

test.each([
  ['scans in a folder each', ['a/1.pdf', 'b/2.pdf', 'c/d/3.pdf', 'e/4.jpg'], { nested: { files: 4, folders: 4 } }],
  ['a web site', ['a/index.html', 'b/index.html', 'c/index.html', 'd/index.html'], {}],
  ['a project', ['a/1.ts', 'b/2.ts', 'c/3.ts', 'd/4.md'], {}],
  ['albums', [...'abcd'].flatMap((album) => [1, 2, 3].map((song) => `${album}/${song}.mp3`)), {}],
  ['garbled names among sound ones', ['CafÃ©.txt', 'Cafe\u0301 2.txt', '100% São.txt'], { garbled: 1 }],
])('the jobs that are offered for %s', async (_, paths, signs) => {
  const { preview, engine } = start(Object.fromEntries(paths.map((path) => [path, ''])));
  await preview([]);
  expect(await engine.folderSigns({})).toEqual({ downloads: 0, garbled: 0, nested: null, ...signs });
});
