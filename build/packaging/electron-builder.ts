import { join } from 'node:path';
import { Arch, type Configuration } from 'electron-builder';
import { ICONS } from '../paths';
import { fallbackZipFolder } from './fallback-runtime';
import { APP_ID, FALLBACK_MARK, FOLDER_MIME_TYPE, FUSES, LINUX_EXECUTABLE, MAC_INFO, NEWER_FUSES, PACKAGING, SHIPPED } from './metadata';
import { addNativeParts } from './native-parts';

const fallback = fallbackZipFolder();
const mark = fallback === null ? '' : `-${FALLBACK_MARK}`;

const config: Configuration = {
  appId: APP_ID,
  artifactName: `\${productName}-\${version}-\${os}-\${arch}${mark}.\${ext}`,
  directories: { output: `out/installers${mark}`, buildResources: PACKAGING },
  files: SHIPPED,
  asar: true,
  // This answer keeps node_modules out of the archive. Everything is bundled but the native parts.
  beforeBuild: async () => false,
  afterPack: async ({ packager, appOutDir, electronPlatformName, arch }) =>
    addNativeParts(packager.getResourcesDir(appOutDir), electronPlatformName, Arch[arch]),
  publish: null,
  // Flipping a fuse breaks the signature without which Apple's processors run nothing.
  electronFuses: { ...FUSES, ...(fallback === null && NEWER_FUSES), resetAdHocDarwinSignature: true },
  ...(fallback !== null && { electronDist: fallback }),
  win: { target: 'nsis', icon: join(ICONS, 'icon.ico'), extraFiles: [{ from: join(PACKAGING, 'rebatch.cmd'), to: 'bin/rebatch.cmd' }] },
  nsis: { oneClick: false, allowToChangeInstallationDirectory: true, include: join(PACKAGING, 'installer.nsh') },
  mac: {
    target: 'dmg',
    icon: join(ICONS, 'icon.icns'),
    category: 'public.app-category.utilities',
    extendInfo: MAC_INFO,
    extraResources: [{ from: join(PACKAGING, 'rebatch-mac'), to: 'bin/rebatch' }],
  },
  linux: {
    target: 'AppImage',
    icon: join(ICONS, 'icon.png'),
    category: 'Utility',
    executableName: LINUX_EXECUTABLE,
    mimeTypes: [FOLDER_MIME_TYPE],
    extraFiles: [{ from: join(PACKAGING, 'rebatch'), to: 'rebatch' }],
  },
};

export default config;
