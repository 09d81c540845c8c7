import fs from 'node:fs';
import { expect, onTestFinished, test, vi } from 'vitest';
import { workspace } from '../../support/cli';

const wide = (text) => Buffer.from(`\ufeff${text}`, 'utf16le');

test.each([
  [['replace', 'red', 'é'], wide('red\r\n'), wide('é\r\n')],
  [['edit', '$s/a/${n.match}/'], 'a\na', 'a\n1'],
  [['edit', '--convert', 'utf-8', '--encoding', 'latin1'], Buffer.of(0xe9), 'é'],
  [['replace', 'red', 'blue'], '\0red', '\0red'],
  [['replace', 'red', 'blue'], '', ''],
  [['extract', '--select', 'b', '--field', 'N=@n', '--field', '.'], '<b n=1>x, y</b>', 'N,.\n1,"x, y"\n'],
])('%j filters standard input, and leaves nothing behind', (args, input, output) => {
  const { runWith, home } = workspace();
  expect(runWith({ input: Buffer.from(input), encoding: 'buffer' }, ...args, '-')).toMatchObject({
    status: 0,
    stdout: Buffer.from(output),
  });
  expect(fs.readdirSync(home, { recursive: true }).filter((path) => /[\\/]/.test(path))).toEqual([]);
});

test('a pipe has no batch to apply, and prints nothing of an input with a problem', () => {
  const { runWith } = workspace();
  expect(runWith({ input: 'a' }, 'replace', 'a', 'b', '-', '--apply')).toMatchObject({ status: 2, stdout: '' });
  const failed = runWith({ input: '→' }, 'edit', '--convert', 'latin1', '-');
  expect(failed).toMatchObject({ status: 1, stdout: '', stderr: expect.stringContaining('problem: Standard input: latin1 has no') });
});

test.each([
  [['replace', 'a', 'b'], 'b1\nb2\n'],
  [['extract', '--matches', '\\d'], '1\n2\n'],
])('%j answers a slow writer line by line', async (args, output) => {
  const { child, seen, ended } = workspace().start(...args, '-');
  onTestFinished(() => child.kill());
  child.stdin.write('a1\na');
  await vi.waitUntil(() => seen.stdout.endsWith('1\n'), 60_000);
  child.stdin.end('2\n');
  expect([await ended, seen.stdout]).toEqual([0, output]);
});

test('extract takes plain text, whole lines and lists, each result once', () => {
  const { run } = workspace({ a: 'k.1 a\nkx1\nK.1\nk.10\n', b: 'k.1 a\n' }, { keys: 'k.1\r\n' });
  expect(run('extract', '--matches', 'k.1', '--plain', '--lines', 't').stdout).toBe('k.1 a\nk.10\nk.1 a\n');
  expect(run('extract', '--list', 'keys', '--word', '--ignore-case', '--unique', 't').stdout).toBe('k.1 a\nK.1\n');
});

test.skipIf(process.platform === 'win32')('the files that matched are listed for --files-from, and so are their rows of a table', () => {
  const table = 'Report\nNo;File;Note\n007;t/a b;=1+1\n008;t/c;\n009;t/d;"x;y"\n';
  const { run, runWith, tree } = workspace({ 'a b': 'GPL 1', c: 'MIT 2', 'd/e\nf': 'GPL' }, { 'files.csv': table });
  expect(run('extract', '-l', '--matches', '\\d', 't').stdout).toBe('t/a b\nt/c\n');
  expect(run('extract', '-l', 't')).toMatchObject({ status: 2, stderr: expect.stringContaining('--null') });
  expect(run('extract', '--rows', '--containing', 'GPL', '--files-from', 'files.csv', '--column', 'File').stdout).toBe(
    `No,File,Note\n007,t/a b,'=1+1\n009,t/d,"x;y"\n`,
  );
  const { stdout } = run('extract', '--list-files', '--null', '--containing', 'GPL', 't');
  runWith({ input: stdout }, 'rename', 's/^/free /', '--files-from', '-', '--apply');
  expect(tree()).toEqual({ 'free a b': 'GPL 1', c: 'MIT 2', 'd/free e\nf': 'GPL' });
});
