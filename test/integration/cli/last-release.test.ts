/** The last release, built from its commit, meets what today's build stores. */
import { execFileSync, spawnSync } from 'node:child_process';
import fs from 'node:fs';
import path from 'node:path';
import { expect, test } from 'vitest';
import { workspace } from '../../support/cli';
import { SAMPLES } from '../../support/samples';
import { layTree, readTree, tempFolder } from '../../support/tree';

const RELEASE = '3448b3c';
const BUILD = ['run', 'build', '--'];
/** A shallow clone lacks the commit. */
const canBuild = process.platform !== 'win32' && spawnSync('git', ['cat-file', '-e', `${RELEASE}^{commit}`]).status === 0;

function buildRelease() {
  const folder = tempFolder();
  execFileSync('tar', ['-x', '-C', folder], { input: execFileSync('git', ['archive', RELEASE], { maxBuffer: 2 ** 28 }) });
  fs.symlinkSync(path.resolve('node_modules'), `${folder}/node_modules`);
  execFileSync('npm', [...BUILD, 'cli', 'commands', 'worker'], { cwd: folder });
  return `${folder}/dist/cli.js`;
}

test.skipIf(!canBuild)('it undoes what it knows, and refuses and keeps the rest', () => {
  const before = { 'in/a': '1', x: '2' };
  const { run, tree, home, folder, env } = workspace(before);
  const cli = buildRelease();
  const released = (...args) => spawnSync(process.execPath, [cli, ...args], { cwd: folder, env, encoding: 'utf8' });
  layTree(home, readTree(`${SAMPLES}/library-v3`));
  expect(run('rename', 's|in/||', 't', '--part', 'path', '--remove-emptied', '--apply').status).toBe(0);
  expect(run('rename', 's/x/y/', 't', '--apply').status).toBe(0);
  const newer = () => ['history/1', 'recipes', 'watches'].map((name) => readTree(`${home}/${name}`));
  const stored = newer();

  const refused = { status: 2, stderr: expect.stringMatching(/newer/) };
  expect(released('run', `${home}/recipes/downloads.json`, 't', '--apply')).toMatchObject(refused);
  expect(released('undo', '1')).toMatchObject(refused);
  expect(released('undo', '2').status).toBe(0);
  expect(released('history', '--clear').status).toBe(0);
  expect([tree(), newer()]).toEqual([{ a: '1', x: '2' }, stored]);

  expect(run('undo', '1').status).toBe(0);
  expect(tree()).toEqual(before);
});
