/** What docs/safety.md promises and no other test shows. */
import fs from 'node:fs';
import { expect, test } from 'vitest';
import { workspace } from '../../support/cli';
import { layTree } from '../../support/tree';

const EDIT = ['edit', 's/old/new/', 't'];
const isLinux = process.platform === 'linux';

test.runIf(isLinux).each([
  ['XDG_DATA_HOME', 'rebatch'],
  ['HOME', '.local/share/rebatch'],
])('without REBATCH_HOME the history lies under %s, and only its user can read it', (variable, way) => {
  const { folder, runWith } = workspace({ a: 'old' });
  const env = { REBATCH_HOME: undefined, XDG_DATA_HOME: undefined, [variable]: folder };
  expect(runWith({ env }, ...EDIT, '--apply').status).toBe(0);
  const batch = `${folder}/${way}/history/1`;
  const paths = [`${batch}/..`, batch, ...fs.readdirSync(batch).map((name) => `${batch}/${name}`)];
  expect(paths.filter((path) => fs.statSync(path).mode & 0o077)).toEqual([]);
  expect(fs.statSync(`${batch}/state.json`).size).toBe(512);
});

test('the history holds the originals until it is cleared', () => {
  const { home, run } = workspace({ a: 'old secret' });
  const holders = () =>
    fs
      .readdirSync(home, { recursive: true })
      .filter((name) => fs.statSync(`${home}/${name}`).isFile() && fs.readFileSync(`${home}/${name}`).includes('secret'));
  run('edit', 's/ .*//', 't', '--apply');
  expect(holders()).toHaveLength(1);
  run('history', '--clear');
  expect(holders()).toEqual([]);
});

test('PostScript, RTF and a small text with a photo’s name are text, and the global ignore file is not read', () => {
  const texts = (word) => ({ 'a.ps': `%!PS-Adobe-3.0\n(${word})`, 'a.rtf': `{\\rtf1 ${word}}`, 'small.jpg': word, 'global.txt': word });
  const kept = { 'large.jpg': 'old'.padEnd(256 * 1024), '.git/HEAD': 'old' };
  const { folder, runWith, tree } = workspace({ ...texts('old'), ...kept }, { 'git/ignore': 'global.txt\n' });
  runWith({ env: { XDG_CONFIG_HOME: folder } }, ...EDIT, '--apply');
  expect(tree()).toEqual({ ...texts('new'), ...kept });
});

const numbered = (word) => Array.from({ length: 20_001 }, (_, number) => `${word} ${number}\n`).join('');

test.each([
  ['over 32 MiB', 'old\n', `new\n${'-'.repeat(32 * 2 ** 20)}`, 'it is over 32 MiB'],
  ['over 20,000 lines that cannot be aligned', numbered('old'), numbered('later'), 'too much'],
])('a merge leaves a file alone with %s', (_, before, later, reason) => {
  const { root, run } = workspace({ a: before });
  run(...EDIT, '--apply');
  layTree(root, { a: later });
  expect(run('undo', '--merge')).toMatchObject({ status: 1, stderr: expect.stringContaining(reason) });
  expect(fs.readFileSync(`${root}/a`, 'utf8') === later).toBe(true);
});
