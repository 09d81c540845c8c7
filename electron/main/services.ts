import { dirname, join, normalize } from 'node:path';
import { clipboard, dialog, nativeImage, shell, type BrowserWindow, type FileFilter, type OpenDialogOptions } from 'electron';
import type { DesktopApi, FileType } from '#shared/protocol/desktop';
import { fs } from '../engine/system/fs';
import { fullPath, native } from '../engine/system/paths/paths';

const FILE_TYPES: Record<FileType, FileFilter> = {
  recipe: { name: 'Recipes', extensions: ['json'] },
  table: { name: 'Tables and lists', extensions: ['csv', 'tsv', 'txt', 'xlsx', 'ods'] },
  text: { name: 'Text', extensions: ['txt'] },
  csv: { name: 'CSV', extensions: ['csv'] },
  patch: { name: 'Patch', extensions: ['patch'] },
};
const ALL_FILES: FileFilter = { name: 'All files', extensions: ['*'] };

/** Electron shows any value above 1 as work of unknown length, and any below 0 as none. */
const TASK_BAR = { unknown: 2, none: -1 };

async function lookAt(given: string): Promise<{ path: string; isFolder: boolean }> {
  const path = fullPath(given);
  const stats = await fs.promises.stat(native(path)).catch(() => null);
  return { path, isFolder: stats?.isDirectory() ?? false };
}

async function systemThumbnail({ path, width }: { path: string; width: number }): Promise<Uint8Array | null> {
  try {
    const image = await nativeImage.createThumbnailFromPath(normalize(path), { width, height: width });
    return image.isEmpty() ? null : new Uint8Array(image.toPNG());
  } catch {
    // Linux lacks the call, and the others fail it for a format that they have no codec for.
    return null;
  }
}

const answerNull = async (action: () => unknown): Promise<null> => {
  await action();
  return null;
};

export function createServices(window: BrowserWindow, app: { takePaths: () => string[]; pageIsReady: () => void }): DesktopApi {
  // Electron's dialogs would begin in Downloads each time.
  let lastFolder: string | undefined;
  async function choose(options: OpenDialogOptions): Promise<string[]> {
    const { filePaths } = await dialog.showOpenDialog(window, { ...options, ...(lastFolder && { defaultPath: lastFolder }) });
    if (filePaths[0]) lastFolder = dirname(filePaths[0]);
    return filePaths.map(fullPath);
  }
  return {
    takePaths: async () => app.takePaths(),
    lookAt: ({ paths }) => Promise.all(paths.map(lookAt)),
    chooseSources: ({ kind }) =>
      choose({
        title: kind === 'folders' ? 'Add folders' : 'Add files',
        properties: [kind === 'folders' ? 'openDirectory' : 'openFile', 'multiSelections'],
      }),
    chooseDestination: async () =>
      (await choose({ title: 'Choose where the files go', properties: ['openDirectory', 'createDirectory'] }))[0] ?? null,
    chooseFile: async ({ type }) => (await choose({ properties: ['openFile'], filters: [FILE_TYPES[type], ALL_FILES] }))[0] ?? null,
    async chooseSaveFile({ type, name }) {
      const { canceled, filePath } = await dialog.showSaveDialog(window, {
        defaultPath: join(lastFolder ?? '', `${name.replace(/[\\/:*?"<>|]/g, '_')}.${FILE_TYPES[type].extensions[0] ?? ''}`),
        filters: [FILE_TYPES[type], ALL_FILES],
        properties: ['showOverwriteConfirmation', 'createDirectory'],
      });
      return canceled || !filePath ? null : fullPath(filePath);
    },
    showInFileManager: ({ path }) => answerNull(() => shell.showItemInFolder(normalize(path))),
    systemThumbnail,
    copyText: ({ text }) => answerNull(() => clipboard.writeText(text)),
    pastedText: async () => clipboard.readText(),
    showProgress: ({ fraction }) =>
      answerNull(() => window.setProgressBar(typeof fraction === 'number' ? fraction : TASK_BAR[fraction ?? 'none'])),
    readyToClose: () => answerNull(app.pageIsReady),
  };
}
