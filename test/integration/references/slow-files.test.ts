/** No file keeps a parser busy for just as long on every computer, so the worker is made to report that one has. */
import { expect, onTestFinished, test, vi } from 'vitest';
import { RuleWorker, Runaway } from '../../../electron/engine/preview/workers/rule-worker';
import { onNames, startEngine } from '../../support/engine';

const FILES = { 'old.css': '', 'quick.html': '<link href="old.css">', 'slow.html': '<link href="old.css">' };
const MENDED = { 'new.css': '', 'quick.html': '<link href="new.css">', 'slow.html': '<link href="new.css">' };
const RENAME = onNames('s/old/new/');

function hangAtSlowFile(task) {
  const { run } = RuleWorker.prototype;
  const spy = vi.spyOn(RuleWorker.prototype, 'run').mockImplementation(function (name, params) {
    const paths = name === task ? (params.paths ?? params.files.map(({ path }) => path)) : [];
    const index = paths.findIndex((path) => path.endsWith('slow.html'));
    return index < 0 ? run.call(this, name, params) : Promise.reject(new Runaway(index, { code: 'time-limit', message: '' }));
  });
  onTestFinished(() => spy.mockRestore());
  return spy;
}

test.each(['findLinks', 'findSpots'])('a file that hangs %s blocks the batch, until it is tried again', async (task) => {
  const spy = hangAtSlowFile(task);
  const { engine, preview, rows, applyLatest, tree } = startEngine(FILES);
  await preview(RENAME, { options: { updateLinks: true } });
  expect(await rows({ show: 'problems' })).toMatchObject([
    { relativePath: 'slow.html', note: { message: expect.stringContaining('read in time') } },
  ]);
  expect(await applyLatest()).toMatchObject({ kind: 'blocked' });
  expect(tree()).toEqual(FILES);

  spy.mockRestore();
  await engine.refresh({});
  expect(await applyLatest()).toMatchObject({ kind: 'done' });
  expect(tree()).toEqual(MENDED);
});

test.each(['unticked', 'skipped'])('it is listed and stops nothing once it is %s', async (way) => {
  hangAtSlowFile('findLinks');
  const { engine, root, preview, rows, applyLatest, tree } = startEngine(FILES);
  await preview(RENAME, { options: { updateLinks: true, onConflict: way === 'skipped' ? 'skip' : 'stop' } });
  if (way === 'unticked') await engine.adjust({ kind: 'tick', paths: [`${root}/slow.html`], ticked: false });
  await engine.settled({});
  expect(await rows({ show: 'skipped' })).toMatchObject([{ relativePath: 'slow.html', note: { code: 'links' } }]);
  expect(await applyLatest()).toMatchObject({ kind: 'done' });
  expect(tree()).toEqual({ ...MENDED, 'slow.html': FILES['slow.html'] });
});
