import { expect, test } from 'vitest';
import { workspace } from '../../support/cli';
import { layTree } from '../../support/tree';

test('--out copies, even where the recipe moves, and is the pieces’ folder for split', () => {
  const recipe = JSON.stringify({ version: 2, rules: [], options: { out: 'elsewhere', move: true } });
  const { run, json, tree } = workspace({ 'in/a.txt': '{1}' }, { 'r.json': recipe });
  expect(run('rename', 's/a/b/', 't/in', '--move')).toMatchObject({ status: 2, stderr: expect.stringMatching(/--move needs --out/) });
  expect(json('run', 'r.json', 't/in', '--out', 't/lib', '--apply').totals).toMatchObject({ copies: 1, copiedBytes: 3, renames: 0 });
  run('split', 't/in', '--bracket-kinds', '{}', '--out', 't/pieces', '--apply');
  expect(tree()).toEqual({ 'in/a.txt': '{1}', 'lib/a.txt': '{1}', 'pieces/a-001.txt': '{1}' });
});

test('undo points to --merge, whose dry run shows the lines', () => {
  const { run, root, tree } = workspace({ a: 'red\n' });
  run('replace', 'red', 'tan', 't', '--apply');
  layTree(root, { a: 'mine\ntan\n' });
  expect(run('undo')).toMatchObject({ status: 1, stderr: expect.stringContaining('--merge keeps the later edits of 1 file') });
  expect(run('undo', '--merge', '--dry-run').stdout).toMatch(/2 - tan\n +2 \+ red\n/);
  expect(tree()).toEqual({ a: 'mine\ntan\n' });
  run('undo', '--merge');
  expect(tree()).toEqual({ a: 'mine\nred\n' });
});
