import fs from 'node:fs';
import { expect, onTestFinished, test } from 'vitest';
import { workspace } from '../../support/cli';
import { layTree } from '../../support/tree';

const RECIPE = JSON.stringify({ version: 1, name: 'File away', rules: [{ kind: 'script', script: 's/^/seen /', target: 'names' }] });
const WAIT = { timeout: 60_000 };

test.each([
  [['2p', 't/a.log'], 'id=2 id=3\n'],
  [['--matches', 'id=\\d', 't/a.log'], 'id=1\nid=2\nid=3\n'],
  [['--matches', 'id=\\d', 't', '--count'], '3\n'],
  [['--matches', 'id=\\d', 't', '--count', '--binary'], '4\n'],
  [['--matches', 'ID=1', '--ignore-case', 't/a.log'], 'id=1\n'],
  [['--select', 'a', 't/b.html'], 'home\n'],
  [['--select', 'a', '--attr', 'href', 't/b.html'], '/x\n'],
  [['--select', 'a', '-e', 's/h/H/p', 't/b.html'], 'Home\n'],
  [['--matches', 'id=(1)', 't', '--csv'], expect.stringMatching(/a\.log,1,id=1,1\r?\n$/)],
])('extract %j', (args, stdout) => {
  const files = { 'a.log': 'id=1\nid=2 id=3\n', 'b.html': '<a href="/x">home</a>', 'c.bin': '\0id=4' };
  const { run, tree } = workspace(files);
  expect(run('extract', ...args)).toMatchObject({ status: 0, stdout });
  expect(tree()).toEqual(files);
});

test('run takes a saved recipe by a loose name, a starter, and standard input', () => {
  const { run, runWith, json, home, tree } = workspace({ a: '' });
  layTree(home, { 'recipes/mine.json': RECIPE });
  const [saved, starter] = json('recipes').recipes;
  expect(saved.name).toBe('File away');
  expect(run('run', starter.name, 't').stderr).not.toContain('neither');
  expect(run('run', 'file-away', 't', '--apply').status).toBe(0);
  expect(runWith({ input: RECIPE }, 'run', '-', 't', '--apply').status).toBe(0);
  expect(tree()).toEqual({ 'seen seen a': '' });
});

test.skipIf(process.platform === 'win32').each([
  [['--apply'], { old: '', 'seen new': 'x' }],
  [[], { old: '', new: 'x' }],
])('watch %j reports each file that arrives, until Ctrl+C', async (flags, after) => {
  const { start, root, tree } = workspace({ old: '' }, { 'r.json': RECIPE });
  const { child, seen, ended } = start('watch', 'r.json', 't', ...flags);
  onTestFinished(() => void child.kill('SIGKILL'));
  await expect.poll(() => seen.stderr, WAIT).toContain('Watching');
  layTree(root, { new: 'x' });
  await expect.poll(() => seen.stdout, WAIT).toBe('t/new -> t/seen new\n');
  child.kill('SIGINT');
  expect(await ended).toBe(0);
  expect(tree()).toEqual(after);
});

test('--example prints the whole rule, however long', () => {
  const { stderr } = workspace({ 'costs_2030_12.txt': '', 'sales_2031_01.txt': '' }).run(
    'rename',
    't',
    '--example',
    'sales_2031_01.txt',
    '2031-01 Sales.txt',
  );
  expect(stderr).toContain('Rule, for the stem of each name:\n');
  expect(stderr).toContain('  wildcards: “*_*”\n  becomes: “${2|replace:_,-} ${1|title}”\n');
});

test('a large XML file is extracted without being held', () => {
  const peak = "process.on('exit', () => require('fs').writeFileSync('peak', String(process.resourceUsage().maxRSS)));";
  const xml = `<all>${'<item id="1"><name>Name</name><price>2.50</price></item>'.repeat(1_000_000)}</all>`;
  const { runWith, folder } = workspace({ 'a.xml': xml }, { 'peak.cjs': peak });
  const { stdout } = runWith({ env: { NODE_OPTIONS: '--require ./peak.cjs' } }, 'extract', '--select', 'item > name', 't');
  expect(stdout === 'Name\n'.repeat(1_000_000)).toBe(true);
  expect(Number(fs.readFileSync(`${folder}/peak`, 'utf8')) * 1024).toBeLessThan(300e6);
});
