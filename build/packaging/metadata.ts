/** What Forge and electron-builder both need to know. */
import { join } from 'node:path';
import { ROOT } from '../paths';

export const APP_ID = 'app.rebatch.Rebatch';
/** On Linux the name `rebatch` belongs to the command line. */
export const LINUX_EXECUTABLE = 'rebatch-app';
export const PACKAGING = join(ROOT, 'build', 'packaging');
export const SHIPPED = ['dist', 'package.json', 'LICENSE'];
export const FOLDER_MIME_TYPE = 'inode/directory';

/** Marks the file names of packages that are for testing only. */
export const FALLBACK_MARK = 'test-only-electron25';

const WHY_FILES = 'Rebatch reads and changes only the files and folders that you give it.';

/** Lets macOS offer the app for folders and take those dropped on its icon, and gives its privacy prompts their reason. */
export const MAC_INFO = {
  NSDesktopFolderUsageDescription: WHY_FILES,
  NSDocumentsFolderUsageDescription: WHY_FILES,
  NSDownloadsFolderUsageDescription: WHY_FILES,
  NSRemovableVolumesUsageDescription: WHY_FILES,
  NSNetworkVolumesUsageDescription: WHY_FILES,
  NSFileProviderDomainUsageDescription: WHY_FILES,
  CFBundleDocumentTypes: [
    { CFBundleTypeName: 'Folder', CFBundleTypeRole: 'Editor', LSHandlerRank: 'Alternate', LSItemContentTypes: ['public.folder'] },
  ],
};

/** Fuses left out keep Electron's default. */
export const FUSES = {
  // The `rebatch` command runs on it.
  runAsNode: true,
  enableNodeOptionsEnvironmentVariable: false,
  enableNodeCliInspectArguments: false,
  enableEmbeddedAsarIntegrityValidation: true,
  onlyLoadAppFromAsar: true,
};

/** The fallback Electron is too old to have these. */
export const NEWER_FUSES = { grantFileProtocolExtraPrivileges: false };
