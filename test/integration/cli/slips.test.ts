import fs from 'node:fs';
import { describe, expect, test } from 'vitest';
import { workspace } from '../../support/cli';

describe.skipIf(process.platform === 'win32')('in a shell', () => {
  const FILES = { 'a.log': 'x\n', 'b.log': 'x\n', 'c.txt': 'x\n' };

  test.each([
    ['edit s/x/y/ . --exclude *.log --apply', /Put it in quotes, as '\*\.log'/],
    ['edit s/x/y/ . --exclude $UNSET --hidden --apply', /--exclude has no value before --hidden/],
    ['rename log old *.log --apply', /replace FROM TO PATH --in names/],
    ["rename s/a/b/ '*.log' --apply", /add --include/],
  ])('%s is refused, with the way out', (call, message) => {
    const { shell, tree } = workspace(FILES);
    expect(shell(`cd t; rebatch ${call}`)).toMatchObject({ status: 2, stderr: expect.stringMatching(message) });
    expect(tree()).toEqual(FILES);
  });

  test.each(['--exclude a.log *.log', '--exclude=a.log b.log'])('%s is taken as meant', (files) => {
    const { shell, tree } = workspace(FILES);
    expect(shell(`cd t; rebatch edit s/x/y/ ${files} --apply`).status).toBe(0);
    expect(tree()).toEqual({ ...FILES, 'b.log': 'y\n' });
  });

  test('rename -n explains itself', () => {
    expect(workspace(FILES).run('rename', '-n', 's/a/b/', 't').stderr).toContain('a preview needs no flag');
  });

  test.each(['t/link/../f', '--files-from list'])('%s leads where the system leads', (path) => {
    const files = { f: 'x', 'real/f': 'x', 'real/sub/': '', link: { link: 'real/sub' } };
    const { shell, tree } = workspace(files, { list: 't/link/../f\n' });
    expect(shell(`rebatch edit s/x/y/ ${path} --apply`).status).toBe(0);
    expect(tree()).toEqual({ ...files, 'real/f': 'y' });
  });

  test('extract does not search the file that it writes to', () => {
    const { shell, root } = workspace({ a: 'new\n', results: 'earlier\n' });
    expect(shell('rebatch extract p t >> t/results').stderr).toMatch(/results: The results are being written to it/);
    expect(fs.readFileSync(`${root}/results`, 'utf8')).toBe('earlier\nnew\n');
  });
});

test('a skipped file names the flag that takes it in', () => {
  expect(workspace({ '.a': 'x' }).run('edit', 's/x/y/', 't').stderr).toMatch(/skipped: .*\(--hidden\)/);
});

test('an undo that can do nothing says how to reach older batches', () => {
  const { run, root } = workspace({ a: 'x' });
  run('edit', 's/x/y/', 't', '--apply');
  fs.rmSync(`${root}/a`);
  expect(run('undo', '--on-conflict', 'skip').stderr).toMatch(/Nothing of batch 1 can be undone now.*rebatch undo ID/);
});
