import fs from 'node:fs';
import { expect, test, vi } from 'vitest';
import { savedPlace } from '../../../electron/main/window-place';
import { frozenRoot, SAMPLES, startOnSample } from '../../support/samples';
import { layTree, readTree } from '../../support/tree';

const FROZEN_ROOT = frozenRoot(1);

vi.mock('electron', () => {
  const display = () => ({ workArea: { x: 0, y: 0, width: 1920, height: 1080 } });
  return { app: { getPath: () => 'test/samples/data-v1/window' }, screen: { getDisplayMatching: display, getPrimaryDisplay: display } };
});

function openSample() {
  const started = startOnSample(1, readTree(`${SAMPLES}/files-v1`));
  return { ...started, filesIn: (folder) => readTree(`${started.root}/${folder}`) };
}

const stored = (file) => JSON.parse(fs.readFileSync(`${SAMPLES}/data-v1/${file}`, 'utf8'));

test('the history opens whole', async () => {
  const { engine } = openSample();
  const history = await engine.history({});
  expect(history).toMatchObject({ unreadable: [], limitBytes: 500 * 2 ** 20 });
  expect(history.batches.map(({ state }) => state)).toEqual(['interrupted', 'partly-undone', 'undone', 'applied', 'applied']);
  for (const batch of history.batches) {
    const { version, ...summary } = stored(`history/${batch.id}/batch.json`);
    expect(batch).toMatchObject(summary);
    expect({ version, ...(await engine.batchRecipe({ id: batch.id })) }).toMatchObject(stored(`history/${batch.id}/origin.json`));
  }
  const { rows } = await engine.batchRows({ id: '3', start: 0, count: 10 });
  expect(rows).toMatchObject([{ path: `${FROZEN_ROOT}/undone/old.txt`, newPath: `${FROZEN_ROOT}/undone/newer.txt`, edits: 1 }]);
});

// The sample’s journals hold paths that Windows cannot have.
test.skipIf(process.platform === 'win32')('the interrupted batch is recovered, and then the others are undone and redone', async () => {
  const { recover, undo, redo, filesIn, root } = openSample();
  const done = { kind: 'done', left: [] };
  expect(await recover()).toMatchObject([{ batchId: '5', restored: true, notes: [] }]);
  expect(filesIn('interrupted')).toEqual({ 'old.txt': 'old and old\n', 'left.txt': 'L\n', 'right.txt': 'R\n' });

  expect(await undo({ id: '1' })).toMatchObject(done);
  expect(filesIn('applied')).toEqual({
    'old/old.txt': 'old text\r\nmore old text\r\n',
    'left.txt': 'L\n',
    'right.txt': 'R\n',
    'menu.txt': Buffer.from('old café\n', 'latin1'),
  });
  expect(fs.statSync(`${root}/applied/menu.txt`).mtime).toEqual(new Date('2020-02-03T04:05:06Z'));

  expect(await undo({ id: '2' })).toMatchObject(done);
  expect(filesIn('split')).toEqual({ 'book.txt': 'one\n--\ntwo\n' });

  expect(await redo({ id: '3' })).toMatchObject(done);
  expect(filesIn('undone')).toEqual({ 'newer.txt': 'newer\n' });

  expect(await undo({ id: '4' })).toMatchObject({ kind: 'blocked' });
  layTree(root, { 'partly-undone/newer-2.txt': 'newer 2\n' });
  expect(await undo({ id: '4' })).toMatchObject(done);
  expect(filesIn('partly-undone')).toEqual({ 'old-1.txt': 'old 1\n', 'old-2.txt': 'old 2\n' });
});

test('settings, a saved recipe and the window’s place open whole', async () => {
  const { engine } = openSample();
  expect(await engine.settings({})).toMatchObject({ settings: stored('settings.json'), unreadable: null });
  expect(await engine.recipes({})).toMatchObject({ recipes: [stored('recipes/swap-sides-f2059d55.json')], unreadable: [] });
  expect({ version: 1, ...savedPlace() }).toEqual(stored('window/place.json'));
});
