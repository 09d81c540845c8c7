import { existsSync, readFileSync, statSync } from 'node:fs';
import { dirname, join, resolve } from 'node:path';
import { quotePosix } from '#shared/command-line/quote';
import { messageOf, UserError } from '#shared/user-error';
import { hasFallback } from '../system/desktop';
import { downloadFallback, FALLBACK_PACKAGE, FALLBACK_VERSION, fallbackFolder } from './fallback';
import { downloadOfficial, findOfficial } from './official';

export interface Runtime {
  /** Runs the app whose folder is its first argument. */
  executable: string;
  source: 'user' | 'official' | 'fallback';
}

function download(appFolder: string, say: (line: string) => void): void {
  try {
    downloadOfficial(appFolder);
  } catch (officialError) {
    try {
      if (!hasFallback) throw officialError;
      say(`The official Electron could not be downloaded: ${messageOf(officialError)}`);
      downloadFallback();
    } catch (error) {
      throw new UserError(`Electron could not be downloaded (${messageOf(error)}). Set REBATCH_ELECTRON to an Electron executable.`);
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
    download(appFolder, say);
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

/** Ubuntu denies Chromium the namespaces for its sandbox, which then needs its helper to run as root. */
export function sandboxAdvice(executable: string): string | null {
  const setting = '/proc/sys/kernel/apparmor_restrict_unprivileged_userns';
  if (process.getuid?.() === 0 || !existsSync(setting) || readFileSync(setting, 'utf8').trim() !== '1') return null;
  const helper = join(dirname(executable), 'chrome-sandbox');
  const stats = statSync(helper, { throwIfNoEntry: false });
  if (!stats || (stats.uid === 0 && stats.mode & 0o4000)) return null;
  const quoted = quotePosix(helper);
  return `This system may keep Electron's sandbox from starting. If no window opens, type: sudo chown root ${quoted} && sudo chmod 4755 ${quoted}`;
}

/** Editors built on Electron pass this variable on to their terminals, and with it Electron opens no window. */
export const windowEnvironment = (): NodeJS.ProcessEnv => ({ ...process.env, ELECTRON_RUN_AS_NODE: undefined });
