import { spawnSync } from 'node:child_process';
import fs from 'node:fs';
import path from 'node:path';
import { expect, test } from '@playwright/test';
import { validateConfiguration } from 'app-builder-lib/out/util/config/config';
import { Arch } from 'electron-builder';
import { createJiti } from 'jiti';
import { layTree, removeTempFolders, tempFolder } from '../support/tree';
import { checkCommand, checkCommandBriefly, checkPackagedFolder, checkPapers, checkWindow, hasTools, ROOT, sh } from './support';

const lacksZip = process.platform === 'linux' && !hasTools('zip');

test.skip(lacksZip, 'needs zip');
test.afterAll(removeTempFolders);

test('the configuration for all three systems fits the schema, and its files exist', async () => {
  const config = await createJiti(__filename).import(`${ROOT}/build/packaging/electron-builder.ts`, { default: true });
  const validate = (candidate) => validateConfiguration(candidate, { isEnabled: false });
  await validate(config);
  await expect(validate({ ...config, nsis: { ...config.nsis, oneKlick: false } })).rejects.toThrow(/nsis/);
  const commands = [...config.win.extraFiles, ...config.mac.extraResources, ...config.linux.extraFiles].map(({ from }) => from);
  expect(
    [config.win.icon, config.mac.icon, config.linux.icon, config.nsis.include, ...commands].filter((file) => !fs.existsSync(file)),
  ).toEqual([]);
});

test('a package for another system or processor gets that one’s native parts', async () => {
  const { afterPack } = await createJiti(__filename).import(`${ROOT}/build/packaging/electron-builder.ts`, { default: true });
  // How each kind of executable begins, and where it names its processor.
  const machineOf = (file) => {
    const bytes = fs.readFileSync(file);
    if (bytes.toString('latin1', 0, 2) === 'MZ') return `PE ${bytes.readUInt16LE(bytes.readUInt32LE(0x3c) + 4).toString(16)}`;
    return bytes.readUInt32LE(0) === 0xfeedfacf
      ? `Mach-O ${bytes.readUInt32LE(4).toString(16)}`
      : `ELF ${bytes.readUInt16LE(18).toString(16)}`;
  };
  for (const [electronPlatformName, arch, machine] of [
    ['win32', Arch.x64, 'PE 8664'],
    ['win32', Arch.arm64, 'PE aa64'],
    ['darwin', Arch.x64, 'Mach-O 1000007'],
    ['darwin', Arch.arm64, 'Mach-O 100000c'],
    ['linux', Arch.arm64, 'ELF b7'],
  ]) {
    const appOutDir = tempFolder();
    await afterPack({ packager: { getResourcesDir: (folder) => folder }, appOutDir, electronPlatformName, arch });
    for (const binaries of ['**/koffi.node', '**/bin/rg{,.exe}'])
      expect(new Set(fs.globSync(`${appOutDir}/${binaries}`).map(machineOf))).toEqual(new Set([machine]));
  }
});

/** Where each system's unpacked app lies, and in it the window and the command. */
const UNPACKED = {
  linux: ['linux*-unpacked', 'rebatch-app', 'rebatch'],
  win32: ['win*-unpacked', 'Rebatch.exe', 'bin/rebatch.cmd'],
  darwin: ['mac*/Rebatch.app/Contents', 'MacOS/Rebatch', 'Resources/bin/rebatch'],
};

test('the packaged app does a short job, in its window and with its command', async () => {
  // The workflow names the folder in which it has just made the installers.
  const made = process.env.REBATCH_INSTALLERS;
  const out = made ? path.resolve(made) : tempFolder();
  if (!made) sh(`npm run installers -- --dir "-c.directories.output=${out}"`);
  const [pattern, ...programs] = UNPACKED[process.platform];
  const folder = path.join(out, fs.globSync(pattern, { cwd: out })[0]);
  const [window, command] = programs.map((program) => path.join(folder, program));
  await checkWindow(window);
  checkCommandBriefly(command);
  if (process.platform !== 'linux' || made) return checkPapers(command);
  await checkPackagedFolder(folder);
  await checkCommand(command);
});

test('the Mac app’s command finds the app through a link, and hands over its words and status', () => {
  test.skip(process.platform === 'win32', 'needs sh');
  const root = layTree(tempFolder(), {
    'My apps/Contents/MacOS/Rebatch': '#!/bin/sh\nprintf "%s\\n" "$ELECTRON_RUN_AS_NODE" "$(cat "$1")" "$2"\nexit 3\n',
    'My apps/Contents/Resources/app.asar/dist/cli.js': 'the command line',
    'My apps/Contents/Resources/bin/': '',
    rebatch: { link: 'My apps/Contents/Resources/bin/rebatch' },
  });
  fs.copyFileSync(`${ROOT}/build/packaging/rebatch-mac`, `${root}/My apps/Contents/Resources/bin/rebatch`);
  fs.chmodSync(`${root}/My apps/Contents/MacOS/Rebatch`, 0o755);
  const result = spawnSync(`${root}/rebatch`, ['s/a b/$1/'], { encoding: 'utf8' });
  expect(result).toMatchObject({ status: 3, stdout: '1\nthe command line\ns/a b/$1/\n' });
});
