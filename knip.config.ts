import type { KnipConfig } from 'knip';
import { NODE_ENTRIES } from './build/node-bundles';

export default {
  entry: [
    ...Object.values(NODE_ENTRIES),
    'renderer/main.tsx',
    'forge.config.ts',
    'test/packages/wine-preview.ts',
    'test/chromium/engine-host.mjs',
  ],
  // These plugins would run the packagers' configs, which fetch Electron. Knip still reads them as source.
  'electron-forge': false,
  'electron-builder': false,
  // Forge's Debian maker loads it, but lists it only as optional.
  // The build copies the language data by its path.
  ignoreDependencies: ['@tesseract.js-data/eng', 'electron-installer-debian'],
  // Programs of the system: see build/system-packages.mjs.
  ignoreBinaries:
    'Xvfb dpkg-deb exiftool ffmpeg getfattr groff losetup pandoc pdftoppm pngquant script setfattr soffice umount wine wineserver'.split(
      ' ',
    ),
  // A bundle beside the running one, in dist/.
  ignoreUnresolved: ['./hasher.js'],
} satisfies KnipConfig;
