import fs from 'node:fs';
import { expect, onTestFinished } from 'vitest';
import { Batches } from '../../../../electron/engine/batch/batches';
import { requestOf } from '../../../../electron/engine/batch/request';
import { Session } from '../../../../electron/engine/preview/session';
import { USUAL_RIPGREP } from '../../../../electron/engine/formats/text/ripgrep';
import { WorkerPool } from '../../../../electron/engine/preview/workers/pool';
import { makeRecipe } from '#shared/recipe';
import { workerFile } from '../../../support/engine';
import { asSlowVolume, observedDisk, quickDisk, withSecondVolume } from '../../../support/faulty-disk';
import { layTree, readTree, removeTempFolders, tempFolder } from '../../../support/tree';
import { THEN } from './batches';

const supervision = { signal: new AbortController().signal };
const EXACTLY = { recursive: true, preserveTimestamps: true, verbatimSymlinks: true };
const RECOVER = { dryRun: false, abandon: false };

/** One action on one batch, ready to be tried again and again from the same start. */
export async function prepare(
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
  onTestFinished(removeTempFolders);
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
export async function sweep(attempt) {
  for (let at = 0; ; at++) if (!(await attempt(at)).struck && !(await attempt(at + 1)).struck && !(await attempt(at + 5)).struck) return at;
}

/** The numbers of the calls that change the disk, and one past the last. A crash at any other leaves what one at the next of these does. */
export async function callsThatWrite(trial, run = trial.act) {
  const writes = [];
  const reads = ['read', 'stat', 'look', 'list', 'readLink', 'mayWrite', 'volume', 'close'];
  trial.reset();
  await run(observedDisk((name, _path, mode) => writes.push(name === 'open' ? mode === 'create' : !reads.includes(name))));
  return [...writes.keys(), writes.length].filter((at) => writes[at] !== false);
}
