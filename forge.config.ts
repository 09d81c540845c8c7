import { chmod, copyFile, rename } from 'node:fs/promises';
import { dirname, join } from 'node:path';
import { MakerDeb } from '@electron-forge/maker-deb';
import { MakerZIP } from '@electron-forge/maker-zip';
import { FusesPlugin } from '@electron-forge/plugin-fuses';
import type { ForgeConfig, ForgeMakeResult } from '@electron-forge/shared-types';
import { FuseV1Options, FuseVersion } from '@electron/fuses';
import { addDebExtras } from './build/packaging/deb-extras';
import { fallbackZipFolder } from './build/packaging/fallback-runtime';
import {
  APP_ID,
  FALLBACK_MARK,
  FOLDER_MIME_TYPE,
  FUSES,
  LINUX_EXECUTABLE,
  MAC_INFO,
  NEWER_FUSES,
  PACKAGING,
  SHIPPED,
} from './build/packaging/metadata';
import { addNativeParts } from './build/packaging/native-parts';
import { ICONS } from './build/paths';

const fallback = fallbackZipFolder();

async function markAsTestOnly(result: ForgeMakeResult): Promise<ForgeMakeResult> {
  const marked = (file: string): string => file.replace(/\.\w+$/, `-${FALLBACK_MARK}$&`);
  await Promise.all(result.artifacts.map((file) => rename(file, marked(file))));
  return { ...result, artifacts: result.artifacts.map(marked) };
}

const config: ForgeConfig = {
  packagerConfig: {
    asar: true,
    appBundleId: APP_ID,
    icon: join(ICONS, 'icon'),
    extendInfo: MAC_INFO,
    // Everything is bundled but the native parts, which a hook adds.
    prune: false,
    ignore: (path) => path !== '' && !SHIPPED.includes(path.split('/')[1] ?? ''),
    ...(process.platform === 'linux' && { executableName: LINUX_EXECUTABLE }),
    ...(fallback !== null && { electronZipDir: fallback }),
  },
  rebuildConfig: { onlyModules: [] },
  makers: [
    new MakerZIP({}),
    new MakerDeb({
      options: {
        bin: 'rebatch',
        genericName: 'Batch rename and replace',
        categories: ['Utility'],
        mimeType: [FOLDER_MIME_TYPE],
        icon: join(ICONS, 'icon.png'),
        desktopTemplate: join(PACKAGING, 'rebatch.desktop.ejs'),
        // Electron links against it, but the maker's own list leaves it out.
        depends: ['libasound2t64 | libasound2'],
        // It is compressed when the man page and completions have been added.
        ...{ compression: 'none' },
      },
    }),
  ],
  plugins: [
    new FusesPlugin({
      version: FuseVersion.V1,
      [FuseV1Options.RunAsNode]: FUSES.runAsNode,
      [FuseV1Options.EnableNodeOptionsEnvironmentVariable]: FUSES.enableNodeOptionsEnvironmentVariable,
      [FuseV1Options.EnableNodeCliInspectArguments]: FUSES.enableNodeCliInspectArguments,
      [FuseV1Options.EnableEmbeddedAsarIntegrityValidation]: FUSES.enableEmbeddedAsarIntegrityValidation,
      [FuseV1Options.OnlyLoadAppFromAsar]: FUSES.onlyLoadAppFromAsar,
      ...(fallback === null && { [FuseV1Options.GrantFileProtocolExtraPrivileges]: NEWER_FUSES.grantFileProtocolExtraPrivileges }),
    }),
  ],
  hooks: {
    packageAfterCopy: async (_config, appFolder, _version, platform, arch) => addNativeParts(dirname(appFolder), platform, arch),
    async postPackage(_config, { platform, outputPaths }) {
      for (const folder of platform === 'linux' ? outputPaths : []) {
        await copyFile(join(PACKAGING, 'rebatch'), join(folder, 'rebatch'));
        // The folder began as a private temporary one.
        await chmod(folder, 0o755);
      }
    },
    async postMake(_config, results) {
      const debs = results.flatMap(({ artifacts }) => artifacts).filter((file) => file.endsWith('.deb'));
      // xz takes minutes, which a package for testing is not worth.
      for (const deb of debs) addDebExtras(deb, fallback === null ? 'xz' : 'gzip');
      return fallback === null ? results : Promise.all(results.map(markAsTestOnly));
    },
  },
};

export default config;
