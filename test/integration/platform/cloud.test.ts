/** No cloud is to be had here, so the system is made to say that each file with `far` in its name is in one. A read shows in the access time. */
import fs from 'node:fs';
import { expect, test, vi } from 'vitest';
import { extractMethods } from '#shared/protocol/extract';
import { newRule } from '#shared/rules/kinds/index';
import { Neighbours } from '../../../electron/engine/formats/text/neighbours';
import { ripgrepPath } from '../../../electron/engine/system/native/binaries';
import { onContents, onNames, startEngine } from '../../support/engine';
import { shot } from '../../support/holiday';
import { layTree, readTree, tempFolder } from '../../support/tree';

vi.mock('../../../electron/engine/system/native/calls', async (original) => {
  const calls = await original();
  const cloudFiles = (folder) =>
    new Map(fs.readdirSync(folder).flatMap((name) => (name.includes('far') ? [[name, fs.statSync(`${folder}/${name}`).size]] : [])));
  return { ...calls, systemCall: (name) => (name === 'cloudFiles' ? cloudFiles : calls.systemCall(name)) };
});

const PHOTO = shot('Canon', '2031:07:14 10:00:00');
const BY_DATE = newRule('newName', { template: '${taken:yyyy} ${n}' });
const DOWNLOAD = { filters: { download: true } };

/** Gives a function that names the files that were read since it was last called. */
function watchReads(context, root, names) {
  context.skip(process.platform !== 'linux', 'Elsewhere access times come late, and indexers move them too.');
  const reads = () =>
    names.filter((name) => {
      const { atimeMs, mtime } = fs.statSync(`${root}/${name}`);
      fs.utimesSync(`${root}/${name}`, 0, mtime);
      return atimeMs > 0;
    });
  reads();
  fs.readFileSync(`${root}/${names[0]}`);
  if (reads().length === 0) context.skip('This volume keeps no access times.');
  return reads;
}

function setUp(context, files, options) {
  const rig = startEngine(files, options);
  const skipped = async () => Object.fromEntries((await rig.rows({ show: 'skipped' })).map((row) => [row.relativePath, row.note.code]));
  return { ...rig, skipped, reads: watchReads(context, rig.root, Object.keys(files)) };
}

test('a search passes over what is in the cloud, counts the download without photos, and reads it when asked', async (context) => {
  const files = { 'far.jpg': PHOTO, 'far.txt': 'old text', 'near.txt': 'old', 'sub/far.log': 'old' };
  const rig = setUp(context, files);
  expect(await rig.preview(onContents('s/old/new/', { except: '*.log' }))).toMatchObject({ inCloud: { files: 1, bytes: 8 } });
  expect(await rig.skipped()).toEqual({ 'far.jpg': 'binary', 'far.txt': 'in-cloud' });
  expect(rig.reads()).toEqual(['near.txt']);
  await rig.run(onContents('s/old/new/'), DOWNLOAD);
  expect(rig.tree()).toMatchObject({ 'far.txt': 'new text', 'near.txt': 'new', 'sub/far.log': 'new' });
});

test('ripgrep, the choice by text, extract and the guess of an encoding leave it unread too', async (context) => {
  const rig = setUp(context, { 'far.txt': 'old', 'near.txt': 'old' }, { ripgrep: { executable: ripgrepPath, afterFiles: 0 } });
  const pairs = Array.from({ length: 20 }, (_, index) => [`word${index}`, 'x']);
  await rig.preview(newRule('pairs', { target: 'contents', pairs }));
  expect(await rig.skipped()).toEqual({ 'far.txt': 'in-cloud' });
  expect(await rig.preview(onNames('s/^/a/'), { filters: { containing: ['old'] } })).toMatchObject({ files: 1, inCloud: { files: 1 } });
  await rig.engine.extract(extractMethods.extract.params.parse({ paths: [rig.root], filters: {}, query: { pattern: 'old' } }));
  expect(await rig.engine.extractSettled({})).toMatchObject({ total: 1, skipped: 1 });
  await new Neighbours().settle(`${rig.root}/other.txt`, Buffer.from('caf\xe9', 'latin1'), []);
  expect(rig.reads()).toEqual(['near.txt']);
});

test('a photo whose date cannot be read is passed over, also behind a link, and shows no thumbnail', async (context) => {
  const rig = setUp(context, { 'a far 2020-01-01.jpg': PHOTO, 'b.jpg': PHOTO });
  fs.symlinkSync('a far 2020-01-01.jpg', `${rig.root}/link.jpg`);
  const status = await rig.preview(BY_DATE, { options: { companions: true } });
  const path = `${rig.root}/a far 2020-01-01.jpg`;
  expect(await rig.skipped()).toMatchObject({ 'a far 2020-01-01.jpg': 'in-cloud', 'link.jpg': 'in-cloud' });
  expect(status.problems).toBe(0);
  expect(await rig.engine.thumbnail({ path })).toBeNull();
  expect((await rig.engine.details({ path, withHashes: true })).thumbnail).toBeNull();
  await rig.engine.readColumn({ column: 'taken' });
  expect(rig.reads().filter((name) => name.includes('far'))).toEqual([]);
});

test('a film stays with its subtitle in the cloud, and only the subtitle counts as a download', async (context) => {
  const rig = setUp(context, { 'a.mp4': 'film', 'a.far.srt': 'words', 'b.mp4': 'other' });
  const status = await rig.preview(newRule('newName', { template: '${n} ${hash.md5}' }), { options: { companions: true } });
  expect(status).toMatchObject({ totals: { renames: 1 }, inCloud: { files: 1, bytes: 5 } });
  expect(await rig.skipped()).toEqual({ 'a.mp4': 'in-cloud', 'a.far.srt': 'in-cloud' });
  expect((await rig.row('b.mp4')).newRelativePath).toMatch(/^1 /);
});

test('a plain rename reads nothing, and renames what is in the cloud too', async (context) => {
  const rig = setUp(context, { 'far.jpg': PHOTO, 'far.mov': 'film', 'near.jpg': PHOTO, 'near.cr2': PHOTO });
  const status = await rig.preview(onNames('s/^/x-/'), { options: { companions: true } });
  expect(status).toMatchObject({ totals: { renames: 4 }, skipped: 0 });
  expect(rig.reads()).toEqual([]);
});

test('a copy passes over it, and so does an import whose twin at the destination cannot be compared', async (context) => {
  const rig = setUp(context, { 'far.txt': 'cloud', 'one.txt': 'same', 'two.txt': 'new file' });
  const out = tempFolder();
  layTree(out, { 'far-one.txt': 'same' });
  const readsThere = watchReads(context, out, ['far-one.txt']);
  await rig.preview(onNames('s/^one/far-one/'), { options: { out, onConflict: 'number' } });
  expect(await rig.skipped()).toEqual({ 'far.txt': 'in-cloud', 'one.txt': 'in-cloud' });
  await rig.applyLatest();
  expect([rig.reads(), readsThere()]).toEqual([['two.txt'], []]);
  expect(readTree(out)).toEqual({ 'far-one.txt': 'same', 'two.txt': 'new file' });
});

test('links in the cloud are not followed, and that is told', async (context) => {
  const rig = setUp(context, { 'a.png': '', 'far.md': '![](a.png)', 'near.md': '![](a.png)' });
  const status = await rig.preview(onNames('s/^a.png/b.png/'), { options: { updateLinks: true } });
  expect(status).toMatchObject({ totals: { edits: 1 }, inCloud: { files: 1, bytes: 10 } });
  expect(rig.reads()).not.toContain('far.md');
});

test('only with links to update does a given file lead into the folders beside it', async (context) => {
  const rig = setUp(context, { 'a.png': '', 'beside.md': '![](a.png)', 'sub/deep.md': '![](../a.png)' });
  const paths = [`${rig.root}/a.png`];
  const { previewId } = await rig.preview(onNames('s/^a/b/'), { paths });
  expect(await rig.engine.brokenLinks({ previewId, maxFiles: 100 })).toEqual({ count: 1 });
  expect(rig.reads()).toEqual(['beside.md']);
  expect(await rig.preview(onNames('s/^a/b/'), { paths, options: { updateLinks: true } })).toMatchObject({ totals: { edits: 2 } });
});

test('a large photo or video is called binary unopened, but not a file that may be source code', async (context) => {
  const large = 'old\n'.repeat(70_000);
  const rig = setUp(context, { 'a.JPG': large, 'b.mov': large, 'c.mts': large, 'd.ts': large, 'pointer.png': 'old' });
  expect(await rig.preview(onContents('1s/old/new/'))).toMatchObject({ totals: { editedFiles: 3 }, skippedFor: { binary: 2 } });
  expect(await rig.preview(onNames('s/^/a/'), { filters: { containing: ['old'] } })).toMatchObject({ files: 3 });
  expect(rig.reads()).toEqual(['c.mts', 'd.ts', 'pointer.png']);
});

test('the stub that iCloud leaves for a file is named as that, and is not renamed with the hidden files', async (context) => {
  const rig = setUp(context, { '.a.jpg.icloud': 'bplist00', '.icloud': '' });
  expect(await rig.preview(onNames('s/$/x/'), { filters: { hidden: true } })).toMatchObject({ totals: { renames: 1 } });
  expect(await rig.skipped()).toEqual({ '.a.jpg.icloud': 'cloud-stub' });
});

test('a file that has gone to the cloud since a line was typed in it is not downloaded, and the typing waits', async (context) => {
  const { engine, root, preview, row, reads, applyLatest, tree } = setUp(context, { 'far.txt': 'old\n' });
  const finding = newRule('replace', { find: 'old', target: 'contents', findOnly: true });
  await preview(finding, DOWNLOAD);
  const { place } = await engine.readLine({ path: `${root}/far.txt`, number: 1 });
  await engine.adjust({ kind: 'lines', lines: [{ place, text: 'typed' }] });
  await engine.settled({});
  reads();
  await preview(finding);
  expect(await row('far.txt')).toMatchObject({ status: 'problem', note: { message: expect.stringContaining('only in the cloud') } });
  await expect(engine.adjust({ kind: 'placeLines', path: place.path })).rejects.toThrow('only in the cloud');
  expect(reads()).toEqual([]);
  await preview(finding, DOWNLOAD);
  await applyLatest();
  expect(tree()).toEqual({ 'far.txt': 'typed\n' });
});
