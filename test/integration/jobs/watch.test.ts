import fs from 'node:fs';
import { setTimeout as sleep } from 'node:timers/promises';
import { test } from 'vitest';
import { SETTLE_MS } from '../../../electron/engine/tasks/watch/arrivals';
import { makeRecipe } from '#shared/recipe';
import { newRule } from '#shared/rules/kinds/index';
import { onContents, onNames, startEngine } from '../../support/engine';
import { quickDisk, systemError } from '../../support/faulty-disk';
import { layTree } from '../../support/tree';

/** It would change its own output again, were it given the chance. */
const prefix = () => onNames('s/^/x-/');

async function startWatch({ onTestFinished, expect }, files, rules, { dryRun = false, filters, recipe, ...options } = {}) {
  const started = startEngine(files, { onTestFinished, ...options });
  const { engine, root, events } = started;
  const watch = await engine.startWatch({ folder: root, recipe: makeRecipe({ name: 'Test', rules, filters, ...recipe }), dryRun });
  const runs = () => events.flatMap((event) => (event.kind === 'watch-run' ? [event.run] : []));
  const until = (read) => expect.poll(read, { timeout: 60_000 });
  const drop = (arrivals) => layTree(root, arrivals);
  /** A file that arrives later is dealt with later, so once it has been, nothing earlier is still to come. */
  async function flush(name) {
    await sleep(SETTLE_MS / 2);
    drop({ [name]: '' });
    await until(() => runs().some(({ changes }) => changes.some(({ path }) => path === `${root}/${name}`))).toBe(true);
  }
  return { ...started, watch, runs, until, drop, flush };
}

test.concurrent('runs on arrivals only, never on its own output, and each run is a batch', async (context) => {
  const { engine, tree, drop, until, flush, runs } = await startWatch(context, { old: 'o' }, [prefix(), onContents('s/$/!/')]);
  drop({ 'sub/a': 'a', '.hidden': 'h', 'b.crdownload': 'b' });
  await until(() => runs().length).toBe(1);
  await flush('z');
  context.expect(tree()).toEqual({ old: 'o', 'sub/x-a': 'a!', '.hidden': 'h', 'b.crdownload': 'b', 'x-z': '' });
  context.expect((await engine.history({})).batches).toHaveLength(2);
});

test.runIf(process.platform === 'linux').concurrent('takes an arrival whose name is not UTF-8, once', async (context) => {
  const { tree, drop, until, flush, runs } = await startWatch(context, { 'caf\udce8': 'old' }, [prefix()]);
  await sleep(100);
  drop({ 'caf\udce9': 'new' });
  await until(() => runs().length).toBe(1);
  await flush('z');
  context.expect(tree()).toEqual({ 'caf\udce8': 'old', 'x-caf\udce9': 'new', 'x-z': '' });
});

const ALBUM_RULES = [newRule('newName', { template: 'Trip ${n}' }), newRule('moveInto', { folder: 'Sorted', under: 'top' })];
const ONLY_PHOTOS = { filters: { include: ['*.jpg', '*.mov'] }, recipe: { options: { companions: true } } };

test.concurrent('holds a photo back while its video downloads', async (context) => {
  const { root, tree, drop, until, runs } = await startWatch(context, {}, ALBUM_RULES, ONLY_PHOTOS);
  drop({ 'a.mov.crdownload': 'film', 'a.jpg': 'a', 'b.jpg': 'b' });
  await until(() => runs().length).toBe(1);
  context.expect(tree()).toEqual({ 'a.mov.crdownload': 'film', 'a.jpg': 'a', 'Sorted/Trip 1.jpg': 'b' });
  fs.renameSync(`${root}/a.mov.crdownload`, `${root}/a.mov`);
  await until(tree).toEqual({ 'Sorted/Trip 1.jpg': 'b', 'Sorted/Trip 2.jpg': 'a', 'Sorted/Trip 2.mov': 'film' });
});

test.concurrent('keeps a photo with a sidecar that comes after its run, or before it', async (context) => {
  const { tree, drop, until, runs } = await startWatch(context, {}, ALBUM_RULES, ONLY_PHOTOS);
  drop({ 'in/b.xmp': 'early', 'in/a.jpg': 'a' });
  await until(() => runs().length).toBe(1);
  drop({ 'in/a.jpg.xmp': 'late', 'in/b.jpg': 'b' });
  await until(tree).toEqual({
    'in/': '',
    'Sorted/Trip 1.jpg': 'a',
    'Sorted/Trip 1.jpg.xmp': 'late',
    'Sorted/Trip 2.jpg': 'b',
    'Sorted/Trip 2.xmp': 'early',
  });
});

test.concurrent('edits a late subtitle like any other', async (context) => {
  const rules = [...ALBUM_RULES, onContents('s/$/!/', { only: '*.srt' })];
  const { tree, drop, until, runs } = await startWatch(context, {}, rules, { recipe: ONLY_PHOTOS.recipe });
  drop({ 'a.mkv': 'film' });
  await until(() => runs().length).toBe(1);
  drop({ 'a.en.srt': 'hello' });
  await until(tree).toEqual({ 'Sorted/Trip 1.mkv': 'film', 'Sorted/Trip 1.en.srt': 'hello!' });
});

test.concurrent('waits until a file has stopped growing', async (context) => {
  const { root, tree, until } = await startWatch(context, {}, [prefix()]);
  for (let count = 0; count < 30; count++) {
    fs.appendFileSync(`${root}/a`, 'a');
    await sleep(SETTLE_MS / 15);
  }
  await until(tree).toEqual({ 'x-a': 'a'.repeat(30) });
});

test.concurrent('leaves what another engine’s undo puts back, but takes a new file of that name', async (context) => {
  const { root, home, tree, drop, until, flush, runs } = await startWatch(context, {}, [prefix()]);
  drop({ a: 'first' });
  await until(() => runs().length).toBe(1);
  await startEngine({}, { root, home, onTestFinished: context.onTestFinished }).undo();
  await flush('z');
  context.expect(tree()).toEqual({ a: 'first', 'x-z': '' });
  fs.rmSync(`${root}/a`);
  await sleep(SETTLE_MS / 2);
  drop({ a: 'second' });
  await until(tree).toEqual({ 'x-a': 'second', 'x-z': '' });
});

test.concurrent('does not split its own pieces', async (context) => {
  const { tree, drop, until, runs } = await startWatch(context, {}, [newRule('split', { by: 'brackets' })]);
  drop({ a: '(1)(2)' });
  await until(() => runs().length).toBe(1);
  await sleep(SETTLE_MS / 2);
  drop({ b: '(3)' });
  await until(() => runs().length).toBe(2);
  context.expect(tree()).toEqual({ a: '(1)(2)', b: '(3)', 'pieces/a-001': '(1)', 'pieces/a-002': '(2)', 'pieces/b-001': '(3)' });
});

test.concurrent('reports a problem, does the rest, and goes on', async (context) => {
  const { engine, root, tree, drop, flush } = await startWatch(context, { 'x-a': 'taken' }, [prefix()]);
  drop({ a: 'a', b: 'b' });
  await flush('z');
  context.expect(tree()).toEqual({ 'x-a': 'taken', a: 'a', 'x-b': 'b', 'x-z': '' });
  context.expect((await engine.watches({}))[0].problems).toMatchObject([{ path: `${root}/a`, code: 'target-exists' }]);
});

test.concurrent('a batch that rolls back is reported once, and not tried for ever', async (context) => {
  const rename = (from, to) => {
    if (to.endsWith('/x-b')) throw systemError('EIO');
    quickDisk.rename(from, to);
  };
  const { tree, drop, until, flush, runs, engine, watch } = await startWatch(context, {}, [prefix()], { disk: { ...quickDisk, rename } });
  await engine.pauseWatch(watch);
  drop({ a: 'a', b: 'b' });
  await until(async () => (await engine.watches({}))[0].waiting).toBe(2);
  await engine.resumeWatch(watch);
  await until(() => runs().length).toBe(1);
  await flush('z');
  context.expect([runs().map(({ batch }) => batch !== null), tree()]).toEqual([[false, true], { a: 'a', b: 'b', 'x-z': '' }]);
  context.expect(runs()[0].problems[0].message).toMatch(/input\/output error/);
});

test.concurrent('a pause holds arrivals back, and the person’s own preview is untouched', async (context) => {
  const { engine, watch, tree, drop, until, preview, applyLatest } = await startWatch(context, { mine: 'm' }, [prefix()]);
  const status = await preview(onNames('s/mine/ours/'));
  await engine.pauseWatch(watch);
  drop({ a: 'a' });
  await until(() => engine.watches({})).toMatchObject([{ recipeName: 'Test', paused: true, waiting: 1 }]);
  await sleep(SETTLE_MS * 1.5);
  context.expect(tree()).toEqual({ mine: 'm', a: 'a' });
  await engine.resumeWatch(watch);
  await until(() => engine.watches({})).toMatchObject([{ paused: false, waiting: 0, batches: 1 }]);
  await engine.stopWatch(watch);
  context.expect([await engine.settled({}), await engine.watches({})]).toEqual([status, []]);
  await applyLatest();
  context.expect(tree()).toEqual({ ours: 'm', 'x-a': 'a' });
});

test.concurrent('a dry run tells what it would do, within the recipe’s filters', async (context) => {
  const { root, tree, drop, flush, runs } = await startWatch(context, {}, [prefix()], { dryRun: true, filters: { include: ['*.pdf'] } });
  drop({ 'a.txt': '' });
  await flush('b.pdf');
  context.expect(runs()).toMatchObject([{ batch: null, changes: [{ newPath: `${root}/x-b.pdf` }] }]);
  context.expect(tree()).toEqual({ 'a.txt': '', 'b.pdf': '' });
});

test('a watch that could do nothing is refused', async ({ expect }) => {
  const { engine, root } = startEngine({ file: '' });
  const start = (folder, rules) => engine.startWatch({ folder, recipe: makeRecipe({ rules }), dryRun: false });
  await expect(start(`${root}/file`, [prefix()])).rejects.toThrow(/is not a folder/);
  await expect(start(root, [onNames('s/(/x/')])).rejects.toThrow(/Rule 1 has a mistake/);
  await expect(start(root, [])).rejects.toThrow(/no rule/);
  expect(await engine.watches({})).toEqual([]);
});
