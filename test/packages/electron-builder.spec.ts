import fs from 'node:fs';
import { expect, test } from '@playwright/test';
import { validateConfiguration } from 'app-builder-lib/out/util/config/config';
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

test('the unpacked Linux build works', async () => {
  test.skip(process.platform !== 'linux', 'needs Linux');
  const out = tempFolder();
  sh(`npm run installers -- --dir -c.directories.output='${out}'`);
  const [folder] = fs.globSync(`${out}/linux*-unpacked`);
  await checkPackagedFolder(folder);
  await checkWindow(`${folder}/rebatch-app`);
  await checkCommand(`${folder}/rebatch`);
});
