import fs from 'node:fs';
import { expect, test } from '@playwright/test';
import { validateConfiguration } from 'app-builder-lib/out/util/config/config';
import { Arch } from 'electron-builder';
import { createJiti } from 'jiti';
import { removeTempFolders, tempFolder } from '../support/tree';
import { checkCommand, checkPackagedFolder, checkWindow, hasTools, ROOT, sh } from './support';

const lacksZip = process.platform === 'linux' && !hasTools('zip');

test.skip(lacksZip, 'needs zip');
test.afterAll(removeTempFolders);

test('the configuration for all three systems fits the schema, and its files exist', async () => {
  const config = await createJiti(__filename).import(`${ROOT}/build/packaging/electron-builder.ts`, { default: true });
  const validate = (candidate) => validateConfiguration(candidate, { isEnabled: false });
  await validate(config);
  await expect(validate({ ...config, nsis: { ...config.nsis, oneKlick: false } })).rejects.toThrow(/nsis/);
  expect([config.win.icon, config.mac.icon, config.linux.icon, config.nsis.include].filter((file) => !fs.existsSync(file))).toEqual([]);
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

test('the unpacked Linux build works', async () => {
  test.skip(process.platform !== 'linux', 'needs Linux');
  const out = tempFolder();
  sh(`npm run installers -- --dir -c.directories.output='${out}'`);
  const [folder] = fs.globSync(`${out}/linux*-unpacked`);
  await checkPackagedFolder(folder);
  await checkWindow(`${folder}/rebatch-app`);
  await checkCommand(`${folder}/rebatch`);
});
