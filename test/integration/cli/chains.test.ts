import { expect, test } from 'vitest';
import { workspace } from '../../support/cli';

test('the batches in the way are named, --chain takes only those, and each is redone in turn', () => {
  const { run, json, tree } = workspace({ 'a.JPG': '1', 'a.CR2': '2', 'n.txt': '3' });
  for (const script of ['s/^a/b/', 's/JPG/jpg/', 's/^n/m/']) run('rename', script, 't', '--apply');
  const last = tree();
  expect(run('undo', '1').stderr).toMatch(/t\/b\.JPG: Batch 2 has renamed it since[^]*in the way: batch 2\. --chain undoes it too\.\n$/);
  expect(run('undo', '1', '--chain', '--dry-run').stderr).toBe('Would undo 1 rename of batch 2.\nWould undo 2 renames of batch 1.\n');
  expect(tree()).toEqual(last);
  expect(json('undo', '1', '--chain')).toMatchObject({ batch: { id: '1' }, chain: [{ batch: { id: '2', state: 'undone' } }] });
  expect(tree()).toEqual({ 'a.JPG': '1', 'a.CR2': '2', 'm.txt': '3' });
  expect(run('redo', '2')).toMatchObject({ status: 1, stderr: expect.stringContaining('Batch 1 has been undone since') });
  run('redo');
  run('redo');
  expect(tree()).toEqual(last);
});

test('history tells what happened, and --find gives all the names of a file', () => {
  const { run, json } = workspace({ 'IMG_7.jpg': '1', 'IMG_8.jpg': '2' });
  run('rename', 's/IMG_(.)/rome ${1}/', 't', '--apply');
  run('rename', 's/rome 7/forum/', 't', '--apply');
  const { stdout } = run('history');
  expect(stdout).toContain('\n    IMG_7.jpg → rome 7.jpg, and 1 more\n');
  expect(stdout).not.toContain('${');
  expect(run('history', '--find', 'img_7').stdout).toMatch(
    /^\S+\/IMG_7\.jpg .*\n {2}-> \S+\/rome 7\.jpg {2}\(renamed by batch 1, .*\n {2}-> \S+\/forum\.jpg {2}\(renamed by batch 2, .*\n$/,
  );
  expect(json('history', '--find', 'nowhere')).toEqual({ version: 1, files: [] });
  expect(run('history', '--find', '').status).toBe(2);
});
