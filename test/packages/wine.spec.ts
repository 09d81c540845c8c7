/** The npm tarball, installed for Windows and run by Windows' Node under Wine. Wine is not Windows. */
import fs from 'node:fs';
import { expect, test } from '@playwright/test';
import { buildSync } from 'esbuild';
import { makeRecipe } from '#shared/recipe';
import { newRule } from '#shared/rules/kinds/index';
import { numberedFiles } from '../support/cli';
import { layTree, readTree, removeTempFolders, tempFolder } from '../support/tree';
import { hasTools, ROOT, sh } from './support';
import { Wine } from './wine';

test.skip(process.platform !== 'linux' || process.arch !== 'x64' || !hasTools('wine', 'wineserver'), 'needs Wine on Linux x64');
test.describe.configure({ timeout: 180_000 });

let wine;
const until = (read) => expect.poll(read, { timeout: 60_000 });
const succeeds = async (call) => {
  const result = await call;
  expect(result.status, result.stderr).toBe(0);
  return result;
};

test.beforeAll(async () => {
  test.setTimeout(600_000);
  wine = new Wine();
  await wine.boot();
  const packed = tempFolder();
  sh(`npm pack --ignore-scripts --pack-destination '${packed}'`);
  // koffi's install script only tries whether its binary loads, which this one cannot on Linux.
  const forWindows = '--os=win32 --cpu=x64 --ignore-scripts --prefer-offline --no-audit';
  sh(`npm install --prefix '${layTree(`${wine.c}/app`, { 'package.json': '{}' })}' ${forWindows} '${packed}'/*.tgz`);
});

test.afterAll(() => {
  wine?.stop();
  removeTempFolders();
});

/** Keeps every other program out of a file, as a virus scanner does, until `release` or a moment after `sign` has come to exist. */
async function hold({ path, folder }, name, sign = 'release') {
  const script = `const fs = require('fs'), [file, sign] = process.argv.slice(1);
    fs.openSync(file, 0x10000000); console.log('held');
    setInterval(() => fs.existsSync(sign) && setTimeout(process.exit, 200), 10);`;
  const holder = wine.node(['-e', script, `${path}\\t\\${name}`, `${path}\\${sign}`]);
  await until(() => holder.output().stdout).toContain('held');
  return { ended: holder.ended, release: () => layTree(folder, { release: '' }) };
}

test('koffi for Windows loads, each call passes its proof, and ripgrep is found', async () => {
  const { stdout } = await succeeds(wine.workspace().run('--version', '--verbose'));
  expect(stdout).toMatch(/^\S+\n(?:.*: yes\n){5}ripgrep: .*\n$/);
  // ripgrep needs a library that Windows 10 has and Wine 8 lacks.
  const canRun = fs.existsSync(`${wine.c}/windows/system32/bcryptprimitives.dll`);
  expect(stdout).toMatch(canRun ? /ripgrep: \d/ : /ripgrep: C:.*\\rg\.exe does not start/);
});

test('it renames, swaps, changes case, edits and undoes, on a path of over 260 characters too', async () => {
  const deep = 'folder with a long name/'.repeat(12);
  const before = { 'MENU é.txt': 'red\r\n', x: 'was x', y: 'was y', [`${deep}A.txt`]: 'red' };
  const { run, tree, path } = wine.workspace(before);
  await succeeds(run('rename', '/txt/s/.*/\\L&/;s/^x$/y/;t;s/^y$/x/', 't', '--apply'));
  await succeeds(run('edit', 's/red/blue/', `\\\\?\\${path}\\t`, '--apply'));
  expect(tree()).toEqual({ 'menu é.txt': 'blue\r\n', y: 'was x', x: 'was y', [`${deep}a.txt`]: 'blue' });
  await succeeds(run('undo'));
  await succeeds(run('undo'));
  expect(tree()).toEqual(before);
});

test('it works in a share’s root and below it, with the data folder on the share', async () => {
  const before = { 'a.txt': 'red', 'In/a.txt': 'red' };
  layTree(wine.share, before);
  const { run } = wine.workspace({}, { REBATCH_HOME: '\\\\nas\\share\\.data' });
  const files = () => Object.fromEntries(Object.entries(readTree(wine.share)).filter(([name]) => !name.startsWith('.data/')));
  await succeeds(run('rename', 's|a|new/b|', '\\\\nas\\share', '--apply'));
  await succeeds(run('edit', 's/red/blue/', '\\\\?\\UNC\\nas\\share\\in', '\\\\nas\\share\\IN\\new', '--apply'));
  expect(files()).toEqual({ 'new/b.txt': 'red', 'In/new/b.txt': 'blue' });
  await succeeds(run('undo'));
  await succeeds(run('undo'));
  expect(files()).toEqual(before);
});

test('a file in a drive’s root, named in another case, gets its true name back', async () => {
  layTree(wine.d, { 'Holiday.JPG': '1' });
  const { run } = wine.workspace();
  await succeeds(run('rename', 's/^/2024 /', 'd:\\holiday.jpg', '--apply'));
  expect(readTree(wine.d)).toEqual({ '2024 Holiday.JPG': '1' });
  await succeeds(run('undo'));
  expect(readTree(wine.d)).toEqual({ 'Holiday.JPG': '1' });
});

test('wildcards are expanded, backslashes part folders in globs, and attributes hide', async () => {
  const files = { '[1] a.JPG': '', 'b.png': '', 'hidden.jpg': '', 'system.jpg': '', 'in/c.jpg': '', 'in/d.png': '', 'out/e.jpg': '' };
  const { run, path, folder } = wine.workspace(files);
  await succeeds(wine.start(['attrib', '+h', `${path}\\t\\hidden.jpg`]).ended);
  await succeeds(wine.start(['attrib', '+s', `${path}\\t\\system.jpg`]).ended);
  const rules = [newRule('script', { script: 's/^/x/', target: 'names', only: 'in\\*', except: 'in\\*.png' })];
  layTree(folder, { 'only.json': JSON.stringify(makeRecipe({ rules })) });
  const changed = async (...args) => (await succeeds(run(...args))).stdout.match(/(?<=^t\/).*(?= ->)/gm);
  const renamed = (...args) => changed('rename', 's/^/x/', ...args);
  expect(await renamed('t\\*.jpg', 't\\i?\\*.png')).toEqual(['[1] a.JPG', 'in/d.png']);
  expect(await renamed('t', '--include', '*.jpg', '--exclude', 'out\\*')).toEqual(['[1] a.JPG', 'in/c.jpg']);
  expect(await renamed('t\\*.jpg', '--hidden')).toEqual(['[1] a.JPG', 'hidden.jpg', 'system.jpg']);
  expect(await changed('run', 'only.json', 't')).toEqual(['in/c.jpg']);
  expect(await run('rename', 's/^/x/', 't\\*.gif')).toMatchObject({ status: 2, stderr: expect.stringContaining('Nothing matches') });
});

test('a file is copied to a share and moved to another drive, stays hidden, and comes back', async () => {
  const { run, path, tree } = wine.workspace({ 'secret.txt': 's' });
  await succeeds(wine.start(['attrib', '+h', `${path}\\t\\secret.txt`]).ended);
  await succeeds(run('rename', 's/secret/copy/', 't', '--hidden', '--out', '\\\\nas\\share\\copies', '--apply'));
  expect(readTree(`${wine.share}/copies`)).toEqual({ 'copy.txt': 's' });
  await succeeds(run('undo'));
  expect(fs.existsSync(`${wine.share}/copies`)).toBe(false);
  await succeeds(run('rename', 's/secret/moved/', 't', '--hidden', '--out', 'D:\\far', '--move', '--apply'));
  expect([tree(), readTree(`${wine.d}/far`)]).toEqual([{}, { 'moved.txt': 's' }]);
  await succeeds(run('undo'));
  expect(tree()).toEqual({ 'secret.txt': 's' });
  expect((await wine.start(['attrib', `${path}\\t\\secret.txt`]).ended).stdout).toMatch(/^[A ]*H /);
});

test('it is killed in the middle of a batch, and recovers', async () => {
  const before = numberedFiles(400, (number) => `a${number}`);
  const space = wine.workspace(before);
  // The batch waits at this file, so the kill cannot come too late.
  const holder = await hold(space, 'a300');
  const { child, ended } = space.start('rename', 's/a/b/', 't', '--apply');
  const watcher = fs.watch(space.root, (_, name) => name === 'b100' && child.kill('SIGKILL'));
  await ended.finally(() => watcher.close());
  holder.release();
  await holder.ended;
  expect(space.tree()).toMatchObject({ b0: '0', a399: '399' });
  expect((await succeeds(space.run('recover'))).stderr).toContain('Restored its 400 files');
  expect(space.tree()).toEqual(before);
});

test('a file that is in use for a moment is waited for, and one that stays so is named', async () => {
  const space = wine.workspace({ a1: '1', a2: '2' });
  await hold(space, 'a2', 't\\b1');
  await succeeds(space.run('rename', 's/a/b/', 't', '--apply'));
  const holder = await hold(space, 'b2');
  expect(await space.run('undo')).toMatchObject({ status: 1, stderr: expect.stringContaining('b2: It is in use.') });
  holder.release();
  await holder.ended;
  expect(space.tree()).toEqual({ b1: '1', b2: '2' });
});

test('a watch does the other files while one is in use, and that one later', async () => {
  const rules = [newRule('script', { script: 's/^/x-/', target: 'names' })];
  const space = wine.workspace({ 'busy.tmp': '1' });
  layTree(space.folder, { 'recipe.json': JSON.stringify(makeRecipe({ rules })) });
  const holder = await hold(space, 'busy.tmp');
  const watch = space.start('watch', 'recipe.json', 't', '--apply');
  await until(() => watch.output().stderr).toContain('Watching');
  fs.renameSync(`${space.root}/busy.tmp`, `${space.root}/busy`);
  layTree(space.root, { free: '2' });
  await until(space.tree).toEqual({ busy: '1', 'x-free': '2' });
  holder.release();
  await until(space.tree).toEqual({ 'x-busy': '1', 'x-free': '2' });
  watch.child.kill('SIGKILL');
});

test('a preview follows a whole tree with one handle', async () => {
  const { path, root, folder } = wine.workspace({ 'a/b/one': '', 'c/two': '' });
  const bundle = { bundle: true, platform: 'node', mainFields: ['module', 'main'], external: ['original-fs'], logLevel: 'error' };
  buildSync({ ...bundle, entryPoints: [`${ROOT}/test/packages/wine-preview.ts`], outfile: `${folder}/preview.js` });
  const preview = wine.node([`${path}\\preview.js`, `${path}\\t`, `${path}\\home`, 'C:\\app\\node_modules\\rebatch\\dist\\worker.js']);
  await until(() => preview.output().stderr).toMatch(/^1$/m);
  layTree(root, { three: '' });
  await until(() => preview.output().stdout).toContain('three a/b/one c/two\n');
  expect(preview.output().stderr).toMatch(/^[01\n]+$/);
  preview.child.kill('SIGKILL');
});

test('the installer’s script puts “Open in Rebatch” in Explorer’s menus and the command on the PATH, and takes both out again', async () => {
  test.skip(!hasTools('makensis'), 'needs makensis');
  const { folder, path } = wine.workspace();
  const script = [
    // Wine for 64 bits alone cannot run the usual 32-bit installer.
    'Target amd64-unicode',
    'OutFile menus.exe',
    'SilentInstall silent',
    'SilentUnInstall silent',
    'RequestExecutionLevel user',
    `InstallDir "${path}\\My apps"`,
    '!define APP_EXECUTABLE_FILENAME "Rebatch.exe"',
    `!include "${ROOT}/build/packaging/installer.nsh"`,
    'Section\nSetOutPath $INSTDIR\n!insertmacro customInstall\nWriteUninstaller $INSTDIR\\remove.exe\nSectionEnd',
    'Section Uninstall\n!insertmacro customUnInstall\nSectionEnd',
  ];
  sh('makensis -WX menus.nsi', { cwd: layTree(folder, { 'menus.nsi': script.join('\n') }) });
  const menus = () =>
    Promise.all(
      ['Directory', 'Directory\\Background'].map(
        (key) => wine.start(['reg', 'query', `HKCU\\Software\\Classes\\${key}\\shell\\Rebatch`, '/s']).ended,
      ),
    );
  const setPath = (value) =>
    succeeds(wine.start(['reg', 'add', 'HKCU\\Environment', '/v', 'Path', '/t', 'REG_EXPAND_SZ', '/d', value, '/f']).ended);
  const userPath = async () =>
    /(?<=REG_EXPAND_SZ {4})[^\r\n]*/.exec((await wine.start(['reg', 'query', 'HKCU\\Environment', '/v', 'Path']).ended).stdout)[0];
  const install = () => succeeds(wine.start([`${path}\\menus.exe`]).ended);
  const tooLong = 'C:\\tools;'.repeat(1000);
  await setPath(tooLong);
  await install();
  expect(await userPath()).toBe(tooLong);
  await setPath('%USERPROFILE%\\bin;C:\\tools');
  await install();
  await install();
  expect(await userPath()).toBe(`%USERPROFILE%\\bin;C:\\tools;${path}\\My apps\\bin`);
  const app = `${path}\\My apps\\Rebatch.exe`;
  for (const { stdout } of await menus())
    expect(stdout.match(/(?<=REG_SZ {4})[^\r\n]*/g)).toEqual(['Open in Rebatch', app, `"${app}" "%V\\."`]);
  await succeeds(wine.start([`${path}\\My apps\\remove.exe`]).ended);
  await until(async () => (await menus()).map(({ status }) => status)).toEqual([1, 1]);
  expect(await userPath()).toBe('%USERPROFILE%\\bin;C:\\tools');
});
