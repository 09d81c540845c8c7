import fs from 'node:fs';
import { gunzipSync } from 'node:zlib';
import { expect, test } from '@playwright/test';
import { findRuntime } from '../../electron/cli/runtime';
import { removeTempFolders, tempFolder } from '../support/tree';
import { checkCommand, checkPackagedFolder, checkWindow, hasTools, ROOT, sh } from './support';

test.skip(process.platform !== 'linux' || !hasTools('dpkg', 'zip', 'unzip'), 'needs Linux with dpkg, zip and unzip');

const made = (kind) => fs.globSync(`${ROOT}/out/make/**/*.${kind}`).sort((a, b) => fs.statSync(b).mtimeMs - fs.statSync(a).mtimeMs)[0];

// After a failure the packages would be made again for each test.
test.describe.configure({ mode: 'serial' });
// To compress as for a release would take most of the time.
test.beforeAll(() => void sh('npm run make', { env: { ...process.env, ZIPOPT: '-1', DPKG_DEB_COMPRESSOR_LEVEL: '1' } }));
test.afterAll(removeTempFolders);

test('a package says in its name whether it is for testing only', () => {
  const onFallback = findRuntime(ROOT, () => {}).source === 'fallback';
  expect(['deb', 'zip'].map((kind) => made(kind).includes('test-only'))).toEqual([onFallback, onFallback]);
});

test('the deb holds a working app, the command with its man page and completions, an icon and a desktop entry for folders', async () => {
  const root = tempFolder();
  sh(`dpkg-deb --extract '${made('deb')}' '${root}'`);
  const entry = fs.readFileSync(`${root}/usr/share/applications/rebatch.desktop`, 'utf8');
  expect(entry).toContain('MimeType=inode/directory;');
  expect(fs.existsSync(`${root}/usr/share/pixmaps/${/^Icon=(.*)/m.exec(entry)[1]}.png`)).toBe(true);
  expect(fs.statSync(`${root}/usr/lib/rebatch`).mode & 0o777).toBe(0o755);
  await checkPackagedFolder(`${root}/usr/lib/rebatch`);
  await checkWindow(root + /^Exec=(\S+) %F$/m.exec(entry)[1]);
  await checkCommand(`${root}/usr/bin/rebatch`);

  expect(String(gunzipSync(fs.readFileSync(`${root}/usr/share/man/man1/rebatch.1.gz`)))).toMatch(/^\.TH REBATCH 1 /);
  const completions = {
    bash: 'bash-completion/completions/rebatch',
    zsh: 'zsh/vendor-completions/_rebatch',
    fish: 'fish/vendor_completions.d/rebatch.fish',
  };
  for (const [shell, file] of Object.entries(completions))
    sh(`'${root}/usr/bin/rebatch' completions ${shell} | cmp - '${root}/usr/share/${file}'`);
  sh(`dpkg-deb --contents '${made('deb')}' | grep '^-rwsr-xr-x root/root .*/chrome-sandbox$'`);
});

test('the zip works wherever it is unpacked', async () => {
  const root = `${tempFolder()}/my apps`;
  sh(`unzip -q '${made('zip')}' -d '${root}'`);
  await checkCommand(`${root}/${fs.readdirSync(root)[0]}/rebatch`);
});

test('the deb installs, works and goes again', async () => {
  test.skip(!process.env.REBATCH_TEST_INSTALL, 'it changes the system: set REBATCH_TEST_INSTALL=1 and run as root');
  expect(fs.existsSync('/usr/bin/rebatch'), 'an installed Rebatch would be removed').toBe(false);
  try {
    sh(`apt-get install -y --no-install-recommends '${made('deb')}'`);
    await checkWindow('/usr/lib/rebatch/rebatch-app');
    await checkCommand('/usr/bin/rebatch');
  } finally {
    sh('dpkg --purge rebatch');
  }
  expect(fs.existsSync('/usr/lib/rebatch')).toBe(false);
});
