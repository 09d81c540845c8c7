import { spawnSync } from 'node:child_process';
import { existsSync } from 'node:fs';
import { join } from 'node:path';

const SEARCH_PATH = `${process.env.PATH}:/usr/sbin:/sbin`;
const hasDisplay = Boolean(process.env.DISPLAY || process.env.WAYLAND_DISPLAY);

/** For each purpose, the library, command or file that shows a package is there, and its name in Debian. */
const PURPOSES = {
  window: {
    needed: {
      'libgtk-3.so.0': 'libgtk-3-0',
      'libnss3.so': 'libnss3',
      'libasound.so.2': 'libasound2',
      'libgbm.so.1': 'libgbm1',
      'libdrm.so.2': 'libdrm2',
      ...(hasDisplay ? {} : { Xvfb: 'xvfb' }),
    },
  },
  make: { needed: { dpkg: 'dpkg', zip: 'zip' } },
  screenshot: { needed: { pngquant: 'pngquant' } },
  // The tests that use these skip without them, and say why.
  test: {
    wanted: {
      'mkfs.exfat': 'exfatprogs',
      'mount.exfat-fuse': 'exfat-fuse',
      losetup: 'mount',
      setfattr: 'attr',
      sed: 'sed',
      script: 'bsdutils',
      git: 'git',
      python3: 'python3',
      zip: 'zip',
      unzip: 'unzip',
      exiftool: 'libimage-exiftool-perl',
      ffmpeg: 'ffmpeg',
      pandoc: 'pandoc',
      pdftoppm: 'poppler-utils',
      localc: 'libreoffice-calc',
      bindfs: 'bindfs',
      '/usr/lib/python3/dist-packages/fusepy.py': 'python3-fusepy',
      chromium: 'chromium',
      zsh: 'zsh',
      fish: 'fish',
      groff: 'groff-base',
      ...(process.arch === 'x64' && { wine: 'wine', wineserver: 'wine64', makensis: 'nsis' }),
    },
  },
  bench: {
    wanted: {
      rename: 'rename',
      rg: 'ripgrep',
      perl: 'perl',
      xz: 'xz-utils',
      time: 'time',
      pdftotext: 'poppler-utils',
      exiftool: 'libimage-exiftool-perl',
      git: 'git',
      fusermount: 'fuse3',
      '/usr/lib/python3/dist-packages/fusepy.py': 'python3-fusepy',
    },
  },
};

function run(command, args, stdio = 'pipe') {
  return spawnSync(command, args, {
    stdio,
    encoding: 'utf8',
    env: { ...process.env, PATH: SEARCH_PATH, DEBIAN_FRONTEND: 'noninteractive' },
  });
}

const hasCommand = (name) => SEARCH_PATH.split(':').some((folder) => existsSync(join(folder, name)));

function missingPackages(purposes, level) {
  // Without a list of libraries there is no telling, so they count as present.
  const libraries = run('ldconfig', ['-p']).stdout;
  const hasLibrary = (name) => !libraries || libraries.includes(`\t${name} `);
  const isPresent = (sign) => (sign.startsWith('/') ? existsSync : sign.includes('.so') ? hasLibrary : hasCommand)(sign);
  const entries = purposes.flatMap((purpose) => Object.entries(PURPOSES[purpose][level] ?? {}));
  return [...new Set(entries.filter(([sign]) => !isPresent(sign)).map(([, name]) => name))];
}

/** Debian 13 added `t64` to the names of some libraries. */
const localName = (name) => (name.startsWith('lib') && run('apt-cache', ['show', `${name}t64`]).stdout ? `${name}t64` : name);

function install(names) {
  console.error(`Installing system packages: ${names.join(' ')}`);
  const aptGet = (...args) => run('apt-get', ['-qq', '-o', 'DPkg::Lock::Timeout=120', ...args], ['ignore', 'ignore', 2]).status === 0;
  const installAll = (some) => aptGet('install', '-y', '--no-install-recommends', ...some.map(localName));
  aptGet('update');
  // One package that cannot be had must not keep out the others.
  if (!installAll(names)) for (const name of names) installAll([name]);
}

function howToInstall(names) {
  if (!hasCommand('apt-get')) return `Install what Debian calls: ${names.join(' ')}`;
  return `Run: sudo apt-get update && sudo apt-get install ${names.map(localName).join(' ')}`;
}

/** Installs what is missing when run as root, and otherwise names it. False if something needed is still missing. */
export function provideSystemPackages(purposes) {
  if (process.platform !== 'linux') return true;
  const missing = [...missingPackages(purposes, 'needed'), ...missingPackages(purposes, 'wanted')];
  if (missing.length === 0) return true;
  if (process.getuid() === 0 && hasCommand('apt-get')) install(missing);

  const wanted = missingPackages(purposes, 'wanted');
  if (wanted.length > 0) console.error(`Some checks will be skipped for lack of system packages. ${howToInstall(wanted)}`);
  const needed = missingPackages(purposes, 'needed');
  if (needed.length > 0) console.error(`System packages are missing. ${howToInstall(needed)}`);
  return needed.length === 0;
}
