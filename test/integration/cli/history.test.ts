import fs from 'node:fs';
import { expect, test } from 'vitest';
import { workspace } from '../../support/cli';
import { layTree } from '../../support/tree';

function twoBatches() {
  const space = workspace({ a: 'red\n', b: 'red\n', c: '' });
  space.run('replace', 'red', 'blue', 't', '--apply');
  space.run('rename', 's/c/d/', 't', '--apply');
  return space;
}

test('history lists batches, newest first, and shows one', () => {
  const { run, json } = twoBatches();
  expect(run('history').stdout).toMatch(/^2 .* applied {2}1 rename\n[^]*\n1 .* applied {2}2 edits in 2 files\n/);
  expect(run('history', '1').stdout).toContain('t/b  (1 edit)\n     1 - red\n     1 + blue\n');
  expect(json('history', '1')).toMatchObject({ batch: { id: '1' }, changes: [{ edits: 1 }, { edits: 1 }] });
});

test('an older batch is undone and redone by its id, and a dry run changes nothing', () => {
  const { run, tree } = twoBatches();
  expect(run('undo', '--dry-run')).toMatchObject({ status: 0, stdout: 't/d -> t/c\n', stderr: 'Would undo 1 rename of batch 2.\n' });
  expect(run('undo', '1').status).toBe(0);
  expect(tree()).toEqual({ a: 'red\n', b: 'red\n', d: '' });
  expect(run('redo', '1').status).toBe(0);
  expect(tree()).toEqual({ a: 'blue\n', b: 'blue\n', d: '' });
  expect(run('redo')).toMatchObject({ status: 0, stderr: expect.stringContaining('nothing to redo') });
});

test('undo names later work, and does the rest when told to', () => {
  const { run, tree, root } = twoBatches();
  layTree(root, { a: 'mine' });
  expect(run('undo', '1')).toMatchObject({ status: 1, stderr: expect.stringMatching(/problem: t\/a: [^]*--on-conflict skip/) });
  expect(run('undo', '1', '--on-conflict', 'skip')).toMatchObject({ status: 0, stdout: 't/b  (1 edit)\n' });
  expect(tree()).toEqual({ a: 'mine', b: 'red\n', d: '' });
});

test('export writes a new file, and never over one', () => {
  const { run, folder } = twoBatches();
  expect(run('history', '1', '--export', 'patch', '--to', 'out').status).toBe(0);
  expect(run('history', '2', '--export', 'csv', '--to', 'out')).toMatchObject({ status: 2, stderr: expect.stringContaining('exists') });
  expect(fs.readFileSync(`${folder}/out`, 'utf8')).toContain('-red\n+blue\n');
});

test('the limit is kept, and --clear forgets batches but leaves files', () => {
  const { run, json, tree } = twoBatches();
  expect(run('history', '--limit', '1.5gb').status).toBe(0);
  expect(run('history', '--clear').status).toBe(0);
  expect(json('history')).toMatchObject({ batches: [], limitBytes: 1.5 * 1024 ** 3 });
  expect(tree()).toEqual({ a: 'blue\n', b: 'blue\n', d: '' });
});

test('recover succeeds with nothing to do', () => {
  const { run, json } = workspace();
  expect(run('recover')).toMatchObject({ status: 0, stderr: 'Nothing to recover.\n' });
  expect(json('recover')).toEqual({ version: 1, recoveries: [] });
});

test('the history is never edited, even where it is named outright', () => {
  const { run, home, tree } = workspace({ a: '' });
  run('rename', 's/a/b/', 't', '--apply');
  for (const path of [`${home}/history/1/run-1.jsonl`, `${home}/history`, home]) {
    const { stderr } = run('replace', 'version', 'z', path, '--apply', '--verbose');
    expect(stderr).toMatch(/own history\.$/m);
  }
  expect(run('undo').status).toBe(0);
  expect(tree()).toEqual({ a: '' });
});
