/** The fault sweep for disks: a card is pulled out or swapped at each step. A folder named `far` plays the slot. */
import fs from 'node:fs';
import { describe, expect, onTestFinished, test } from 'vitest';
import { Batches } from '../../../electron/engine/batch/batches';
import { requestOf } from '../../../electron/engine/batch/request';
import { USUAL_RIPGREP } from '../../../electron/engine/formats/text/ripgrep';
import { Session } from '../../../electron/engine/preview/session';
import { WorkerPool } from '../../../electron/engine/preview/workers/pool';
import { makeRecipe } from '#shared/recipe';
import { onContents, onNames, workerFile } from '../../support/engine';
import { faultyDisk, observedDisk, quickDisk, systemError } from '../../support/faulty-disk';
import { layTree, readTree, tempFolder } from '../../support/tree';

const MINE = { a: 'red a', 'DCIM/b': 'red b' };
/** What can be in the slot in place of the card. The first is the bare mount point. */
const STRANGERS = { nothing: {}, 'other names': { 'DCIM/x': 'x' }, 'the same names': { a: 'other a', 'DCIM/b': 'other b' } };
const BATCHES = {
  'a move': { options: { out: '../pics', move: true }, card: { 'DCIM/': '' }, pics: MINE },
  'a copy': { options: { out: '../pics' }, card: MINE, pics: MINE },
  'edits and renames on the card': {
    rules: [onContents('s/red/tan/'), onNames('s/$/2/')],
    card: { a2: 'tan a', 'DCIM/b2': 'tan b' },
    pics: {},
  },
};
const supervision = { signal: new AbortController().signal };
const THEN = new Date('2020-02-03T04:05:06Z');
const STEPS = ['rename', 'remove', 'makeFolder', 'removeFolder'];

async function prepare({ rules = [], options, card, pics }, action, idOf) {
  const base = tempFolder();
  const [slot, home] = [`${base}/far`, `${base}/home`];
  let inSlot;
  const put = (name) => {
    fs.renameSync(slot, `${base}/${inSlot}`);
    fs.renameSync(`${base}/${(inSlot = name)}`, slot);
  };
  const isOnCard = (path) => inSlot !== 'nothing' && `${path}/`.startsWith(`${slot}/`);
  const withSlot = (disk) => ({
    ...disk,
    mounts: () => ({
      pointOf: (path) => (isOnCard(path) ? slot : '/'),
      identify: () => ({ id: idOf(inSlot), label: '', likeFat: true }),
      diskPoints: () => [],
      timesFolders: true,
    }),
    rename(from, to) {
      if (isOnCard(from) !== isOnCard(to)) throw systemError('EXDEV');
      disk.rename(from, to);
    },
  });
  const lay = (folder, files) => {
    layTree(folder, files);
    for (const name of ['', ...fs.readdirSync(folder, { recursive: true })]) fs.utimesSync(`${folder}/${name}`, THEN, THEN);
  };
  const layCard = () => {
    for (const folder of [slot, home, `${base}/pics`]) fs.rmSync(folder, { recursive: true, force: true });
    lay(slot, MINE);
    fs.mkdirSync(home);
    inSlot = 'mine';
  };
  for (const [name, files] of Object.entries(STRANGERS)) lay(`${base}/${name}`, files);
  layCard();

  const pool = new WorkerPool(workerFile);
  onTestFinished(() => pool.close());
  const session = new Session({ home, scratchFolder: tempFolder(), pool, ripgrep: USUAL_RIPGREP, changedJustNow: () => null });
  session.start({ paths: [slot], recipe: makeRecipe({ rules, options }) });
  const request = requestOf(await session.settled());
  const on = (disk) => new Batches(withSlot(disk), home, () => undefined);
  const act = (name, disk) => (name === 'apply' ? on(disk).apply(request, supervision) : on(disk).replay({ action: name }, supervision));
  const recover = () => on(quickDisk).recover({ dryRun: false, abandon: false }, supervision);
  const stateNow = () => on(quickDisk).read().history.batches[0]?.state;
  const picsNow = () => (fs.existsSync(`${base}/pics`) ? readTree(`${base}/pics`) : {});
  return {
    put,
    home,
    act: (disk) => act(action, disk),
    forgetDisks: () => fs.rmSync(`${home}/history/1/disks.json`, { force: true }),
    async reset() {
      layCard();
      if (action === 'undo') await act('apply', quickDisk);
    },
    /** Whatever is tried with another disk in the slot, that disk stays as it is. */
    async expectSpared(stranger, where) {
      // Each of these recovers first.
      await act(stateNow() === 'undone' ? 'redo' : 'undo', quickDisk);
      expect(readTree(slot), where).toEqual(STRANGERS[stranger]);
    },
    async expectWhole(where) {
      put('mine');
      const unfinished = (await recover()).filter(({ restored, notes }) => !restored || notes.length > 0);
      expect(unfinished, where).toEqual([]);
      const isApplied = stateNow() === 'applied';
      expect([readTree(slot), picsNow()], where).toEqual(isApplied ? [card, pics] : [MINE, {}]);
    },
  };
}

/** The numbers of the calls that begin a change to a person’s files, and one past the last. */
async function callsThatWrite(trial) {
  const writes = [];
  await trial.reset();
  await trial.act(
    observedDisk((name, path, mode) =>
      writes.push((name === 'open' ? mode !== 'read' : STEPS.includes(name)) && !path.startsWith(trial.home)),
    ),
  );
  return [...writes.keys(), writes.length].filter((at) => writes[at] !== false);
}

const ownId = (card) => `id of ${card}`;

// Windows renames no folder with an open file in it, which is how a card is pulled here.
describe.skipIf(process.platform === 'win32').each(['apply', 'undo'])('%s', (action) => {
  test.each([
    ...Object.keys(BATCHES).map((name) => [name, 'its id', ownId]),
    ['a move', 'an id that all share', () => '1234-5678'],
    ['a move', 'no id', () => null],
    ['a move', 'no record', ownId],
  ])('of %s, killed at any step, waits for the card with %s', async (name, kind, idOf) => {
    const trial = await prepare(BATCHES[name], action, idOf);
    const calls = await callsThatWrite(trial);
    expect(calls.length).toBeGreaterThan(4);
    for (const at of calls) {
      await trial.reset();
      await trial.act(faultyDisk('crash', at).disk);
      if (kind === 'no record') trial.forgetDisks();
      for (const stranger of Object.keys(STRANGERS)) {
        trial.put(stranger);
        await trial.expectSpared(stranger, `call ${at}, with ${stranger}`);
      }
      await trial.expectWhole(`call ${at}`);
    }
  });

  test.each(Object.keys(BATCHES))('of %s leaves nothing on the mount point of a card that is pulled at any step', async (name) => {
    const trial = await prepare(BATCHES[name], action, ownId);
    const kinds = new Set();
    for (const at of await callsThatWrite(trial)) {
      await trial.reset();
      let calls = 0;
      const pullAfter =
        (call) =>
        (...args) => {
          const isNow = calls++ === at;
          try {
            return call(...args);
          } finally {
            if (isNow) trial.put('nothing');
          }
        };
      const outcome = await trial.act(Object.fromEntries(Object.entries(quickDisk).map(([key, call]) => [key, pullAfter(call)])));
      if (calls <= at) continue;
      kinds.add(outcome.kind);
      await trial.expectSpared('nothing', `call ${at}`);
      await trial.expectWhole(`call ${at}: ${JSON.stringify(outcome)}`);
    }
    expect(kinds.size).toBeGreaterThan(0);
  });
});
