import { existsSync } from 'node:fs';
import { join, resolve } from 'node:path';
import { UserError } from '../../../shared/protocol/method';
import { downloadFallback, FALLBACK_PACKAGE, FALLBACK_VERSION, fallbackFolder, hasFallback } from './fallback';
import { downloadOfficial, findOfficial } from './official';

export interface Runtime {
  /** Runs the app whose folder is its first argument. */
  executable: string;
  source: 'user' | 'official' | 'fallback';
}

const reasonOf = (error: unknown): string => (error instanceof Error ? error.message : String(error));

function download(appFolder: string): void {
  try {
    downloadOfficial(appFolder);
  } catch (officialError) {
    try {
      if (!hasFallback) throw officialError;
      downloadFallback();
    } catch (error) {
      throw new UserError(`Electron could not be downloaded (${reasonOf(error)}). Set REBATCH_ELECTRON to an Electron executable.`);
    }
  }
}

/** The user's Electron, else the official one, else the fallback. Downloads once, where none is at hand. */
export function findRuntime(appFolder: string, say: (line: string) => void = console.error): Runtime {
  const chosen = process.env['REBATCH_ELECTRON'];
  if (chosen) {
    if (!existsSync(chosen)) throw new UserError(`REBATCH_ELECTRON names ${chosen}, which does not exist.`);
    return { executable: resolve(chosen), source: 'user' };
  }
  if (findOfficial(appFolder) === null && !existsSync(fallbackFolder())) {
    say('Downloading Electron, which the window needs. This happens once.');
    download(appFolder);
  }
  const official = findOfficial(appFolder);
  if (official !== null) return { executable: official, source: 'official' };
  say(
    `Running the old Electron ${FALLBACK_VERSION} from the third-party package ${FALLBACK_PACKAGE}, because the official one ` +
      `could not be downloaded. Remove ${fallbackFolder()} to try again.`,
  );
  return { executable: join(fallbackFolder(), 'electron'), source: 'fallback' };
}

/** Chromium refuses to start as root with its sandbox on. Nobody else loses it. */
export const sandboxFlags = (): string[] => (process.getuid?.() === 0 ? ['--no-sandbox'] : []);

/** Editors built on Electron pass this variable on to their terminals, and with it Electron opens no window. */
export const windowEnvironment = (): NodeJS.ProcessEnv => ({ ...process.env, ELECTRON_RUN_AS_NODE: undefined });
