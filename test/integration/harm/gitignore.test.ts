import { spawnSync } from 'node:child_process';
import fs from 'node:fs';
import { describe, expect, test } from 'vitest';
import { filtersSchema } from '#shared/options';
import { pathOf } from '../../../electron/engine/preview/scan/entry';
import { Scan } from '../../../electron/engine/preview/scan/scan';
import { seededRandom } from '../../support/random';
import { layTree, tempFolder } from '../../support/tree';

const env = { ...process.env, GIT_CONFIG_GLOBAL: '/dev/null', GIT_CONFIG_NOSYSTEM: '1', XDG_CONFIG_HOME: '/dev/null' };
const git = (cwd, args, input = '') => spawnSync('git', args, { cwd, env, input, encoding: 'utf8' });

async function taken(root, folder = '') {
  const scan = new Scan({ paths: [`${root}/${folder}`], filters: filtersSchema.parse({}), home: `${root}/none` });
  await scan.finished;
  return scan.entries.map((entry) => pathOf(entry).slice(root.length + 1)).sort();
}

describe.skipIf(git('.', ['--version']).status !== 0 || process.platform !== 'linux')('against git (needs git, on Linux)', () => {
  const FOLDERS = ['a', 'b', 'Out', 'c d', '[e]'];
  const FILES = ['x.js', 'X.JS', 'y.log', 'out', 'a1', '#n', '!n', 'z '];
  const GLOBS = ['*', '**', '*.js', '*.log', '?', 'a*', '[a-b]', '[!a]', '[^x]*', 'a[[:digit:]]', '\\#n', '\\!n', '\\[e]', 'z\\ ', 'OUT'];

  test.each(Array.from({ length: Number(process.env.REBATCH_TREES ?? 25) }, (_, seed) => seed))('random tree %i', async (seed) => {
    const random = seededRandom(seed);
    const pick = (items) => items[Math.floor(random() * items.length)];
    const some = (most, make) => Array.from({ length: Math.floor(random() * (most + 1)) }, make);
    const part = () => pick(pick([FOLDERS, FOLDERS, FILES, GLOBS]));
    const pattern = () =>
      pick(['', '', '!']) + pick(['', '', '', '/', '**/']) + [...some(1, part), part()].join('/') + pick(['', '', '', '/', '/**', '  ']);
    const patterns = () => some(6, pattern).join(pick(['\n', '\n', '\r\n']));

    const files = [...new Set(Array.from({ length: 40 }, () => [...some(3, () => pick(FOLDERS)), pick(FILES)].join('/')))];
    const folders = [...new Set(files.map((file) => file.replace(/[^/]*$/, '')))];
    const rules = Object.fromEntries(folders.filter((folder) => folder.length < 5).map((folder) => [`${folder}.gitignore`, patterns()]));
    rules['.git/info/exclude'] = patterns();
    const root = tempFolder();
    git(root, ['init', '-q', '--template=']);
    fs.appendFileSync(`${root}/.git/config`, `\tignoreCase = ${seed % 3 === 0}\n`);
    layTree(root, { ...Object.fromEntries(files.map((file) => [file, ''])), ...rules });

    const asked = [...files, ...folders.filter(Boolean).map((folder) => folder.slice(0, -1))];
    const ignored = new Set(git(root, ['check-ignore', '--stdin', '-z'], asked.join('\0')).stdout.split('\0'));
    for (const given of ['', ...folders.filter((folder) => !ignored.has(folder.slice(0, -1))).slice(0, 4)]) {
      const kept = files.filter((file) => file.startsWith(given) && !ignored.has(file));
      expect(await taken(root, given), JSON.stringify({ given, rules })).toEqual(kept.sort());
    }
  });
});

test('rules from above do not count in a folder that they ignore, but its own do', async () => {
  const files = { '.git/HEAD': '', '.gitignore': 'build\n*.log', 'build/x/.gitignore': 'b', 'build/x/a.log': '', 'build/x/b': '' };
  expect(await taken(layTree(tempFolder(), files), 'build/x')).toEqual(['build/x/a.log']);
});

test('rules from above count only within a repository', async () => {
  const root = layTree(tempFolder(), {
    '.gitignore': '*.log',
    'loose/a.log': '',
    'repo/.git/info/exclude': 'b',
    'repo/a.log': '',
    'repo/b': '',
  });
  expect(await taken(root, 'loose')).toEqual(['loose/a.log']);
  expect(await taken(root)).toEqual(['repo/a.log']);
});

test('a second worktree has the excludes and settings of its repository', async () => {
  const root = layTree(tempFolder(), {
    'main/.git/info/exclude': 'secret',
    'main/.git/config': '[Core]\n\tignorecase ; as on macOS\n[other]\n\tignorecase = false\n',
    'main/.git/worktrees/w/commondir': '../..\n',
    'w/.git': 'gitdir: ../main/.git/worktrees/w\n',
    'w/src/SECRET': '',
    'w/src/a': '',
  });
  expect(await taken(root, 'w/src')).toEqual(['w/src/a']);
});
