import fs from 'node:fs';
import path from 'node:path';
import { expect, test } from '@playwright/test';
import { findRuntime } from '../../electron/cli/runtime';
import { readTree, removeTempFolders, tempFolder } from '../support/tree';
import { checkCommand, checkShipped, hasTools, ROOT, sh } from './support';

test.skip(process.platform === 'win32', 'it is written for a POSIX shell');
test.afterAll(removeTempFolders);

/** The machine's own Node, and nothing of the checkout. */
const outside = {
  PATH: process.env.PATH.split(path.delimiter)
    .filter((folder) => !folder.includes('node_modules/.bin'))
    .join(path.delimiter),
  npm_config_local_prefix: undefined,
};

async function installAndCheck(source) {
  const prefix = tempFolder();
  sh(`npm install --global --prefix '${prefix}' --prefer-offline --no-audit '${source}'`, {
    cwd: prefix,
    env: { ...process.env, ...outside },
  });
  const installed = readTree(`${prefix}/lib/node_modules/rebatch`);
  checkShipped(Object.keys(installed).filter((file) => !/^node_modules\/(koffi\/|@koromix\/koffi-|@vscode\/ripgrep)/.test(file)));
  for (const name of ['zod', 'react', 'iconv-lite', 'exifr'])
    expect(installed['dist/licences.txt']).toMatch(new RegExp(`^${name} \\d.*\\n\\n\\S`, 'm'));
  // The checkout's official Electron saves a second download. The fallback is in the cache, where the install finds it.
  const { source: runtime, executable } = findRuntime(ROOT, () => {});
  await checkCommand(`${prefix}/bin/rebatch`, { ...outside, ...(runtime === 'official' && { REBATCH_ELECTRON: executable }) });
}

test('installed from the tarball', async () => {
  const folder = tempFolder();
  sh(`npm pack --pack-destination '${folder}'`);
  await installAndCheck(`${folder}/${fs.readdirSync(folder)[0]}`);
});

test('installed from a git URL', async () => {
  test.skip(!hasTools('git') || !fs.existsSync(`${ROOT}/.git`), 'needs git and a clone');
  // A repository of the files as they are now, committed or not.
  const repository = tempFolder();
  const files = sh('git ls-files -z --cached --others --exclude-standard').split('\0');
  for (const file of files.filter((name) => name && fs.existsSync(`${ROOT}/${name}`)))
    fs.cpSync(`${ROOT}/${file}`, `${repository}/${file}`);
  sh('git init -q && git add . && git -c user.name=test -c user.email=test@example.invalid commit -q --no-gpg-sign -m test', {
    cwd: repository,
  });
  await installAndCheck(`git+file://${repository}`);
});
