import * as z from 'zod';
import type { Command } from './commands';
import { answers, type Api } from './method';

const path = z.string().min(1);
const fileType = z.enum(['recipe', 'table', 'text', 'csv', 'patch']);
export type FileType = z.infer<typeof fileType>;

/** What the page asks of the main process. Paths are full, with `/`. A dialog that is cancelled gives none. */
export const desktopMethods = {
  /** The paths that the app was started with; later ones come as events. */
  takePaths: answers<string[]>()(z.strictObject({})),
  /** Full paths, each marked as a folder or not. */
  lookAt: answers<{ path: string; isFolder: boolean }[]>()(z.strictObject({ paths: z.array(path) })),
  chooseSources: answers<string[]>()(z.strictObject({ kind: z.enum(['folders', 'files']) })),
  chooseDestination: answers<string | null>()(z.strictObject({})),
  chooseFile: answers<string | null>()(z.strictObject({ type: fileType })),
  chooseSaveFile: answers<string | null>()(z.strictObject({ type: fileType, name: z.string() })),
  showInFileManager: answers<null>()(z.strictObject({ path })),
  /** A PNG that macOS or Windows draws of a file, such as a HEIC photo or a video. Null where the system has none. */
  systemThumbnail: answers<Uint8Array | null>()(z.strictObject({ path, width: z.int().min(1).max(1024) })),
  copyText: answers<null>()(z.strictObject({ text: z.string() })),
  /** The text on the clipboard. */
  pastedText: answers<string>()(z.strictObject({})),
  /** For the task bar. Null clears it. */
  showProgress: answers<null>()(z.strictObject({ fraction: z.union([z.number().min(0).max(1), z.literal('unknown'), z.null()]) })),
  /** The answer to a `closing` event. */
  readyToClose: answers<null>()(z.strictObject({})),
};
export type DesktopApi = Api<typeof desktopMethods>;

export type DesktopEvent =
  | { kind: 'command'; command: Command }
  | { kind: 'paths'; paths: string[] }
  /** The engine died and a new one waits for a port. */
  | { kind: 'engine-restarted' }
  | { kind: 'closing' };

/** All that the preload gives the page. */
export interface Bridge<DroppedFile> {
  platform: string;
  call(method: keyof DesktopApi, params: unknown): Promise<unknown>;
  listen(listener: (event: DesktopEvent) => void): void;
  /** Empty for a file that is not on a disk. */
  pathOf(file: DroppedFile): string;
}
