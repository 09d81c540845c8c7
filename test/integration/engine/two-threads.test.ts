import fs from 'node:fs';
import { expect, test } from 'vitest';
import { splitIndexOf, MIN_SHARED_MOVES } from '../../../electron/engine/batch/steps/second-mover';
import { Move } from '#shared/plan/move';
import { numberedFiles, workspace } from '../../support/cli';
import { onNames, startEngine } from '../../support/engine';

const PER_FOLDER = MIN_SHARED_MOVES / 4;
const pathOf = (word, number) => `${Math.floor(number / PER_FOLDER)}/${word}${number}`;
const named = (word) => numberedFiles(MIN_SHARED_MOVES, (number) => pathOf(word, number));

test.each([
  ['aabb', 2],
  ['aaabbbbbcc', 3],
  ['abab', null],
  ['abacc', 3],
  ['aaaa', null],
  ['aaaaaaaaaaab', null],
])('a wave into the folders %s is cut at %s', (folders, cut) => {
  expect(splitIndexOf([...folders].map((folder) => new Move('/from', 'x', `/${folder}`, 'x', false)))).toBe(cut);
});

test('a chain that two threads share is applied and undone', async () => {
  const rig = startEngine(named('a'));
  await rig.run(onNames('s/\\d+/${0|add:1}/'));
  expect(rig.tree()).toEqual(numberedFiles(MIN_SHARED_MOVES, (number) => `${Math.floor(number / PER_FOLDER)}/a${number + 1}`));
  await rig.undo();
  expect(rig.tree()).toEqual(named('a'));
});

test.each([
  ['the first thread’s', MIN_SHARED_MOVES / 2 - 1],
  ['the second thread’s', MIN_SHARED_MOVES / 2 + 100],
])('a target that appears in %s part rolls both parts back', async (_, number) => {
  const intruder = pathOf('b', number);
  const emit = ({ progress }) => progress?.step === 'moving' && fs.writeFileSync(`${rig.root}/${intruder}`, 'mine');
  const rig = startEngine(named('a'), { emit });
  await rig.preview(onNames('s/a/b/'));
  expect(await rig.applyLatest()).toMatchObject({ kind: 'rolled-back', message: expect.stringContaining(intruder) });
  expect(rig.tree()).toEqual({ ...named('a'), [intruder]: 'mine' });
});

test.skipIf(process.platform === 'win32').each(['SIGINT', 'SIGKILL'])('%s while the second thread moves loses nothing', async (signal) => {
  const { root, start, run, tree } = workspace(named('a'));
  const { child, ended } = start('rename', 's/a/b/', 't', '--apply');
  const watcher = fs.watch(`${root}/2`, () => child.kill(signal));
  await ended.finally(() => watcher.close());
  // It recovers first. On a busy machine the signal may come after the commit, and only then is there a batch to undo.
  expect(run('undo').status).toBe(0);
  expect(tree()).toEqual(named('a'));
});
