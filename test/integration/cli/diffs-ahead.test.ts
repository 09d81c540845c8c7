import { expect, test } from 'vitest';
import { DiffsAhead } from '../../../electron/cli/output/diffs-ahead';
import { numberedFiles, workspace } from '../../support/cli';
import { onContents, startEngine } from '../../support/engine';

const files = (count) =>
  numberedFiles(
    count,
    (number) => `${number}.txt`,
    (number) => `${'line\n'.repeat(number % 7)}red ${number}\n`,
  );
const diffOf = (number) =>
  [`- red ${number}`, `+ blue ${number}`].map((line) => `${String((number % 7) + 1).padStart(6)} ${line}`).join('\n');

test('diffs are laid out while a preview runs, but for those of several pages', async () => {
  const { engine, preview, root } = startEngine({ ...files(400), 'long.txt': 'red\n'.repeat(1001) });
  const status = await preview(onContents('s/red/blue/'));
  const ahead = new DiffsAhead({ engine, interrupt: new AbortController().signal }, { source: (page) => engine.diff(page), whole: false });
  ahead.hear({ ...status, phase: 'working' });
  await expect.poll(() => ahead.texts.size).toBe(400);
  expect([...ahead.texts]).toEqual(Array.from({ length: 400 }, (_, number) => [`${root}/${number}.txt`, diffOf(number)]));
});

test('a long preview prints every file’s diff once, in order', () => {
  const count = 8000;
  const { stdout, status } = workspace(files(count)).run('replace', 'red', 'blue', 't');
  expect(status).toBe(0);
  expect(stdout).toBe(Array.from({ length: count }, (_, number) => `t/${number}.txt  (1 edit)\n${diffOf(number)}\n`).join(''));
});
