import fs from 'node:fs';
import { describe, expect, onTestFinished, test } from 'vitest';
import { Batches } from '../../../electron/engine/batch/batches';
import { requestOf } from '../../../electron/engine/batch/request';
import { Session } from '../../../electron/engine/preview/session';
import { USUAL_RIPGREP } from '../../../electron/engine/formats/text/ripgrep';
import { WorkerPool } from '../../../electron/engine/preview/workers/pool';
import { makeRecipe } from '#shared/recipe';
import { newRule } from '#shared/rules/kinds/index';
import { docx, paragraph, run } from '../../support/documents';
import { onContents, onNames, workerFile } from '../../support/engine';
import { asSlowVolume, busyDisk, faultyDisk, observedDisk, quickDisk, withSecondVolume } from '../../support/faulty-disk';
import { powerCutDisk } from '../../support/power-cut';
import { seededRandom } from '../../support/random';
import { layTree, readTree, tempFolder } from '../../support/tree';

const lines = (word) => Array.from({ length: 300 }, (_, line) => `line ${line} is ${word}\n`).join('');

/**
 * `actions` leaves out those that would only take the same steps again. With `first`, the batch is applied to these files,
 * and later work makes `after` of them.
 */
const BATCHES = {
  'edits, a document, a mended link, a swap, a chain, folders and a new folder': {
    before: {
      grows: lines('red'),
      shrinks: lines('purple'),
      x: 'was x',
      y: 'was y',
      n1: '1',
      n2: '2',
      'p/in': 'red p',
      'q/in': 'q',
      own: 'own',
      'a.docx': docx(paragraph(run('red'))),
      'a.md': '[x](x)',
    },
    rules: [
      onContents('s/red/crimson/;s/purple/tan/'),
      onNames('s/^x$/y/;t;s/^y$/x/;s/n2/n3/;s/n1/n2/;s/^p$/q/;t;s/^q$/p/;s/^in$/out/;s|own|own/own|'),
    ],
    filters: { kinds: 'both' },
    options: { documents: true, updateLinks: true },
    after: {
      grows: lines('crimson'),
      shrinks: lines('tan'),
      y: 'was x',
      x: 'was y',
      n2: '1',
      n3: '2',
      'q/out': 'crimson p',
      'p/out': 'q',
      'own/own': 'own',
      'a.docx': docx(paragraph(run('crimson'))),
      'a.md': '[x](y)',
    },
  },
  'new files': {
    before: { 'a.txt': `${lines('one')}--\ntwo\n` },
    rules: [newRule('split', { by: 'pattern', at: '^--$', outFolder: 'out/put' })],
    after: { 'a.txt': `${lines('one')}--\ntwo\n`, 'out/put/a-001.txt': lines('one'), 'out/put/a-002.txt': 'two\n' },
  },
  'links that get new targets, one of them on the move': {
    before: { a: '1', stays: { link: 'a' }, moves: { link: './a' } },
    rules: [onNames('s/^a$/b/;s/moves/moved/')],
    relinks: { stays: ['a', 'b'], moves: ['./a', './b'] },
    after: { b: '1', stays: { link: 'b' }, moved: { link: './b' } },
    actions: ['apply'],
  },
  'a plain copy and an edited one, which overlap on a slow volume': {
    isSlow: true,
    before: { a: lines('one'), b: 'red' },
    rules: [onContents('s/red/tan/')],
    options: { out: 'out', keepModified: true },
    after: { a: lines('one'), b: 'red', 'out/a': lines('one'), 'out/b': 'tan' },
    actions: ['apply', 'undo'],
  },
  'a merge with later work, in a new folder that has gained litter': {
    first: { a: lines('red') },
    rules: [onContents('s/red/crimson/'), onNames('s|^|new/|')],
    after: { 'new/a': `mine\n${lines('crimson')}`, 'new/.DS_Store': 'view' },
    redone: { 'new/a': `mine\n${lines('crimson')}` },
    before: { a: `mine\n${lines('red')}` },
    actions: ['undo'],
  },
  'edits, renames and a move between volumes that overlap on a slow volume': {
    before: { 'a/1': lines('red'), 'b/1': lines('purple'), 'b/2': 'two', 'b/x': 'x', 'far/1': 'far' },
    rules: [onContents('s/red/crimson/;s/purple/tan/'), onNames('s/1/one/;s/2/two/;s|b/x|far/x|', { part: 'path' })],
    after: { 'a/one': lines('crimson'), 'b/one': lines('tan'), 'b/two': 'two', 'far/x': 'x', 'far/one': 'far' },
    actions: ['apply'],
    isSlow: true,
  },
  'emptied folders with litter and a mode, and a new modified time': {
    before: { 'a/b/2031-03-30': 'dated', 'a/b/.DS_Store': 'view' },
    rules: [onNames('s|.*/||', { part: 'path' })],
    options: { removeEmptied: true, setModified: 'taken' },
    after: { '2031-03-30': 'dated' },
    setUp(root) {
      fs.chmodSync(`${root}/a/b`, 0o750);
      fs.utimesSync(`${root}/a/b/2031-03-30`, THEN, THEN);
    },
    expectAttributes(root, isApplied, where) {
      const time = fs.statSync(`${root}/${isApplied ? '' : 'a/b/'}2031-03-30`).mtime;
      expect(time, where).toEqual(isApplied ? new Date(2031, 2, 30) : THEN);
      if (!isApplied && process.platform !== 'win32') expect(fs.statSync(`${root}/a/b`).mode & 0o777, where).toBe(0o750);
    },
    actions: ['apply', 'undo'],
  },
  'moves between volumes': {
    before: { a: lines('a'), b: 'b', 'far/c': 'c' },
    rules: [onNames('s|^far/||;t;s|^|far/|', { part: 'path' })],
    after: { 'far/a': lines('a'), 'far/b': 'b', c: 'c' },
  },
};
const supervision = { signal: new AbortController().signal };
const THEN = new Date('2020-02-03T04:05:06Z');
const EXACTLY = { recursive: true, preserveTimestamps: true, verbatimSymlinks: true };
const RECOVER = { dryRun: false, abandon: false };

/** One action on one batch, ready to be tried again and again from the same start. */
async function prepare(
  { first, before, after, redone = after, rules, filters, options, isSlow, relinks = {}, setUp, expectAttributes },
  action,
) {
  const base = `${tempFolder()}/base`;
  const [root, home, saved] = [`${base}/files`, `${base}/home`, `${base}-saved`];
  layTree(root, first ?? before);
  // A copy knows its original by its time, and a reset keeps only whole milliseconds.
  for (const name of fs.readdirSync(root)) fs.lutimesSync(`${root}/${name}`, THEN, THEN);
  setUp?.(root);
  fs.mkdirSync(home);
  const pool = new WorkerPool(workerFile);
  onTestFinished(() => pool.close());
  const session = new Session({ home, scratchFolder: tempFolder(), pool, ripgrep: USUAL_RIPGREP, changedJustNow: () => null });
  session.start({ paths: [root], recipe: makeRecipe({ rules, filters, options }) });
  const request = requestOf(await session.settled());
  request.plan.relinks.push(...Object.entries(relinks).map(([name, [from, to]]) => ({ path: `${root}/${name}`, from, to })));

  const on = (disk) => new Batches(withSecondVolume(disk), home, () => undefined, isSlow && asSlowVolume(withSecondVolume(disk)));
  const act = (name, disk) =>
    name === 'apply' ? on(disk).apply(request, supervision) : on(disk).replay({ action: name, merge: !!first }, supervision);
  for (const earlier of { apply: [], undo: ['apply'], redo: ['apply', 'undo'] }[action]) await act(earlier, quickDisk);
  if (first) layTree(root, after);
  fs.cpSync(base, saved, EXACTLY);
  const [start, end] = action === 'undo' ? [after, before] : [before, after];
  return {
    base,
    start,
    end,
    tree: () => readTree(root),
    act: (disk) => act(action, disk),
    recover: (disk = quickDisk) => on(disk).recover(RECOVER, supervision),
    reset() {
      fs.rmSync(base, { recursive: true });
      fs.cpSync(saved, base, EXACTLY);
      // A copy of a folder need not have its mode.
      if (action === 'apply') setUp?.(root);
    },
    /** After recovery the files are all old or all new, the history says which, and the way on or back is open. */
    async expectWhole(where) {
      expect(
        (await this.recover()).filter(({ restored, notes }) => !restored || notes.length > 0),
        where,
      ).toEqual([]);
      const { batches, unreadable } = on(quickDisk).read().history;
      expect(unreadable, where).toEqual([]);
      const isApplied = batches[0]?.state === 'applied';
      expect(this.tree(), where).toEqual(isApplied ? after : before);
      expectAttributes?.(root, isApplied, where);
      await act(isApplied ? 'undo' : batches.length > 0 ? 'redo' : 'apply', quickDisk);
      expect(this.tree(), where).toEqual(isApplied ? before : redone);
      expectAttributes?.(root, !isApplied, where);
      return isApplied === (action !== 'undo');
    },
  };
}

/** Runs `attempt` with a fault at call 0, 1, 2, … until one gets through untouched. Gives the number of calls. */
async function sweep(attempt) {
  for (let at = 0; ; at++) if (!(await attempt(at)).struck && !(await attempt(at + 1)).struck && !(await attempt(at + 5)).struck) return at;
}

/** The numbers of the calls that change the disk, and one past the last. A crash at any other leaves what one at the next of these does. */
async function callsThatWrite(trial) {
  const writes = [];
  const reads = ['read', 'stat', 'look', 'list', 'readLink', 'mayWrite', 'volume', 'close'];
  trial.reset();
  await trial.act(observedDisk((name, _path, mode) => writes.push(name === 'open' ? mode === 'create' : !reads.includes(name))));
  return [...writes.keys(), writes.length].filter((at) => writes[at] !== false);
}

describe.each(Object.entries(BATCHES))('%s', (_, batch) => {
  const { actions = ['apply', 'undo', 'redo'] } = batch;
  describe.each(actions)('%s', (action) => {
    test('an error at any disk call leaves all or nothing, and says which', async () => {
      const trial = await prepare(batch, action);
      const calls = await sweep(async (at) => {
        trial.reset();
        const { disk, state } = faultyDisk('error', at);
        const outcome = await trial.act(disk);
        expect(['done', 'rolled-back', 'blocked'], `call ${at}`).toContain(outcome.kind);
        expect(trial.tree(), `call ${at}: ${JSON.stringify(outcome)}`).toEqual(outcome.kind === 'done' ? trial.end : trial.start);
        if (outcome.kind !== 'done') expect(JSON.stringify(outcome), `call ${at}`).toMatch(/input\/output error/);
        expect(await trial.expectWhole(`call ${at}`)).toBe(outcome.kind === 'done');
        return state;
      });
      expect(calls).toBeGreaterThan(50);
    });

    test('a passing EBUSY or EPERM at every disk call does not stop it', async () => {
      const trial = await prepare(batch, action);
      // On macOS, EPERM means a lock or a privacy setting, and does not pass.
      for (const code of process.platform === 'darwin' ? ['EBUSY'] : ['EBUSY', 'EPERM']) {
        trial.reset();
        const { disk, state } = busyDisk(code);
        expect(await trial.act(disk), code).toMatchObject({ kind: 'done' });
        expect(trial.tree(), code).toEqual(trial.end);
        expect(state.refused).toBeGreaterThan(40);
      }
    });

    test('a crash at any disk call is recovered', async () => {
      const trial = await prepare(batch, action);
      const results = new Set();
      for (const at of await callsThatWrite(trial)) {
        trial.reset();
        const { disk } = faultyDisk('crash', at);
        const outcome = await trial.act(disk);
        const isDone = await trial.expectWhole(`call ${at}`);
        if (outcome.kind === 'done') expect(isDone).toBe(true);
        results.add(`${outcome.kind} ${isDone}`);
      }
      expect([...results]).toEqual(expect.arrayContaining(['rolled-back false', 'stuck false', 'done true']));
    });

    test('a power cut at any disk call is recovered, whatever it drops', async () => {
      const trial = await prepare(batch, action);
      await sweep(async (at) => {
        let last;
        for (const chance of [0, 0.5]) {
          trial.reset();
          const power = powerCutDisk(trial.base);
          last = faultyDisk('crash', at, power.disk);
          const outcome = await trial.act(last.disk);
          const random = seededRandom(at);
          power.cut(() => random() < chance);
          const isDone = await trial.expectWhole(`call ${at}, keeping ${chance}`);
          if (outcome.kind === 'done') expect(isDone).toBe(true);
        }
        return last.state;
      });
    });
  });

  describe.each(actions.filter((action) => action !== 'redo'))('recovery of an %s that died just before its commit', (action) => {
    test.each(['error', 'crash', 'power cut'])('survives its own %s at any disk call', async (kind) => {
      const trial = await prepare(batch, action);
      let [calls, commitCall] = [0, 0];
      await trial.act(
        observedDisk((name, _fd, bytes) => {
          if (name === 'write' && !commitCall && Buffer.from(bytes).includes('"open":null')) commitCall = calls;
          calls++;
        }),
      );
      const count = await sweep(async (at) => {
        trial.reset();
        await trial.act(faultyDisk('crash', commitCall - 1).disk);
        expect(trial.tree()).toEqual(trial.end);
        const power = kind === 'power cut' ? powerCutDisk(trial.base) : null;
        const { disk, state } = faultyDisk(kind === 'error' ? kind : 'crash', at, power?.disk);
        await trial.recover(disk).catch((error) => expect(error.message).toMatch(/input\/output error/));
        const random = seededRandom(at);
        power?.cut(() => random() < 0.5);
        expect(await trial.expectWhole(`call ${at}`)).toBe(false);
        return state;
      });
      expect(count).toBeGreaterThan(30);
    });
  });
});

test('the power cut does catch a batch that flushes nothing', async () => {
  const trial = await prepare(Object.values(BATCHES)[0], 'apply');
  const power = powerCutDisk(trial.base);
  await trial.act({ ...power.disk, flush: async () => undefined });
  const random = seededRandom(1);
  power.cut(() => random() < 0.5);
  await expect(trial.expectWhole('without flushes')).rejects.toThrow();
});
