import fs from 'node:fs';
import { test } from 'vitest';
import { makeRecipe } from '#shared/recipe';
import { onContents, onNames, startEngine } from '../../support/engine';
import { quickDisk, systemError } from '../../support/faulty-disk';
import { layTree, readTree, tempFolder } from '../../support/tree';
import { mountLikeNetwork } from '../../support/volumes';

/** It would change its own output again, were it given the chance. */
const recipe = () => makeRecipe({ name: 'Test', rules: [onNames('s/^/x-/'), onContents('s/$/!/')] });

function rigOf({ onTestFinished, expect }, files, options = {}) {
  const rig = startEngine(files, { onTestFinished, disk: quickDisk, ...options });
  const { engine, root, home } = rig;
  return {
    ...rig,
    until: (read) => expect.poll(read, { timeout: 60_000 }),
    watch: (fields = {}) => engine.startWatch({ folder: root, recipe: recipe(), dryRun: false, remember: true, ...fields }),
    remembered: async () => (await engine.rememberedWatches({})).watches,
    async resume() {
      const [{ key }] = await this.remembered();
      return engine.restartWatch({ key });
    },
    async restart() {
      await engine.close();
      return rigOf({ onTestFinished, expect }, {}, { root, home });
    },
  };
}

test.concurrent('one busy file holds up no other, is told of once, and is tried again', async (context) => {
  let isBusy = true;
  const rename = (from, to) => {
    if (isBusy && from.endsWith('/b')) throw systemError('EBUSY');
    quickDisk.rename(from, to);
  };
  const { engine, root, watch, until, tree } = rigOf(context, {}, { disk: { ...quickDisk, rename } });
  await watch();
  layTree(root, { a: 'a', b: 'b', c: 'c' });
  await until(tree).toEqual({ 'x-a': 'a!', b: 'b', 'x-c': 'c!' });
  await until(() => engine.watches({})).toMatchObject([{ waiting: 1, problems: [{ path: `${root}/b` }] }]);
  isBusy = false;
  await until(tree).toEqual({ 'x-a': 'a!', 'x-b': 'b!', 'x-c': 'c!' });
  await until(() => engine.watches({})).toMatchObject([{ waiting: 0, problems: [{ path: `${root}/b` }] }]);
});

test.concurrent('a Safari download is taken only when it has left its folder', async (context) => {
  const { root, watch, until, tree } = rigOf(context, {});
  await watch();
  const download = { 'a.pdf.download/a.pdf': 'a', 'a.pdf.download/Info.plist': 'i' };
  layTree(root, { ...download, b: 'b' });
  await until(tree).toEqual({ ...download, 'x-b': 'b!' });
  fs.renameSync(`${root}/a.pdf.download/a.pdf`, `${root}/a.pdf`);
  fs.rmSync(`${root}/a.pdf.download`, { recursive: true });
  await until(tree).toEqual({ 'x-a.pdf': 'a!', 'x-b': 'b!' });
});

test.concurrent('on a mount that raises no events, arrivals are found by polling', async (context) => {
  const behind = layTree(tempFolder(), { 'in/old': 'o' });
  const { watch, until } = rigOf(context, {}, { root: mountLikeNetwork(context, behind) });
  await watch();
  layTree(behind, { 'in/a': 'a' });
  await until(() => readTree(behind)).toEqual({ 'in/old': 'o', 'in/x-a': 'a!' });
});

test.concurrent('a resumed watch takes what arrived meanwhile or was still waiting, and nothing else', async (context) => {
  const first = rigOf(context, { edited: 'e', 'folder/old': 'o', 'film.part': 'f' });
  const { root, tree, until } = first;
  await first.watch();
  layTree(root, { a: 'a', undone: 'u' });
  await until(() => first.engine.watches({})).toMatchObject([{ batches: 1 }]);
  layTree(root, { waiting: 'w' });
  await until(() => first.engine.watches({})).toMatchObject([{ waiting: 1 }]);
  context.expect(await first.remembered()).toEqual([]);

  const second = await first.restart();
  await second.undo();
  layTree(root, { edited: 'edited', 'new/b': 'b' });
  fs.utimesSync(`${root}/new/b`, 1000, 1000);
  fs.renameSync(`${root}/folder`, `${root}/renamed`);
  fs.renameSync(`${root}/film.part`, `${root}/film`);
  context.expect(await second.remembered()).toMatchObject([{ folder: root, recipe: { name: 'Test' } }]);
  const { id } = await second.resume();
  await until(() => second.engine.watches({})).toMatchObject([{ batches: 1, waiting: 0 }]);
  context
    .expect(tree())
    .toEqual({ a: 'a', undone: 'u', edited: 'edited', 'renamed/old': 'o', 'x-film': 'f!', 'x-waiting': 'w!', 'new/x-b': 'b!' });
  await second.engine.stopWatch({ id });
  context.expect(await second.remembered()).toEqual([]);
});

test.concurrent('what it did just before a crash is not done again', async (context) => {
  const first = rigOf(context, {});
  const { root, home, tree, until } = first;
  await first.watch({ recipe: makeRecipe({ rules: [onContents('s/$/!/')] }) });
  const savedAtStart = readTree(`${home}/watches`);
  layTree(root, { a: 'a' });
  await until(() => first.engine.watches({})).toMatchObject([{ batches: 1 }]);
  const second = await first.restart();
  layTree(`${home}/watches`, savedAtStart);
  layTree(root, { b: 'b' });
  await second.resume();
  await until(() => second.engine.watches({})).toMatchObject([{ batches: 1, waiting: 0 }]);
  context.expect(tree()).toEqual({ a: 'a!', b: 'b!' });
});

test.concurrent('a disk that was away does not make its old files arrivals', async (context) => {
  const first = rigOf(context, { old: 'o' });
  const [{ root }, away] = [first, `${tempFolder()}/away`];
  await first.watch();
  const second = await first.restart();
  fs.renameSync(root, away);
  await context.expect(second.resume()).rejects.toThrow(/Is its disk connected/);
  fs.mkdirSync(root);
  await second.resume();
  const third = await second.restart();
  fs.rmdirSync(root);
  fs.renameSync(away, root);
  context.expect(await third.resume()).toMatchObject({ waiting: 0 });
});

test.concurrent('starting it afresh or forgetting it ends the offer, and the command line’s watches make none', async (context) => {
  const first = rigOf(context, {});
  await first.watch();
  await first.watch({ recipe: makeRecipe({ rules: [onNames('s/a/b/')] }), remember: undefined });
  const second = await first.restart();
  const [remembered, ...others] = await second.remembered();
  await second.watch({ recipe: remembered.recipe });
  context.expect([others, await second.remembered()]).toEqual([[], []]);
  const third = await second.restart();
  await third.engine.forgetWatch((await third.remembered())[0]);
  context.expect(readTree(`${third.home}/watches`)).toEqual({});
});

test.concurrent('the frozen sample resumes, and a file from a newer version is named and kept', async (context) => {
  const { engine, root, home, tree, until } = rigOf(context, { 'scan-old.pdf': 'o', 'new.pdf': 'n' });
  const [[name, text]] = Object.entries(readTree('test/samples/watches-v1'));
  layTree(`${home}/watches`, { [name]: text.replace('/tmp/rebatch-v1/inbox', root), 'newer.json': '{"version":99}' });
  const { watches, unreadable } = await engine.rememberedWatches({});
  context.expect(unreadable).toEqual([{ file: `${home}/watches/newer.json`, reason: 'It is from a newer version of Rebatch.' }]);
  const watch = await engine.restartWatch(watches[0]);
  context.expect(watch).toMatchObject({ recipeName: 'Scans', paused: true, waiting: 1 });
  await engine.resumeWatch(watch);
  await until(tree).toEqual({ 'scan-old.pdf': 'o', 'scan-new.pdf': 'n' });
  context.expect(fs.readFileSync(`${home}/watches/newer.json`, 'utf8')).toBe('{"version":99}');
});
