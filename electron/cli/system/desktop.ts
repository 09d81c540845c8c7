/** What finding and starting Electron depends on. */
import { homedir } from 'node:os';
import { join } from 'node:path';
import { isLinux, isMac, isWindows } from '../../engine/system/platform';

/** The fallback Electron is built for this system alone. */
export const hasFallback = isLinux && process.arch === 'x64';

/** On Windows npm is a batch file, which only a shell can start. */
export const npmNeedsShell = isWindows;

export const hasDisplay = (): boolean => !isLinux || Boolean(process.env['DISPLAY'] || process.env['WAYLAND_DISPLAY']);

/** Outside any checkout, so that clones and installs share one download. */
export function cacheFolder(): string {
  if (isWindows) return join(process.env['LOCALAPPDATA'] || join(homedir(), 'AppData', 'Local'), 'Rebatch', 'Cache');
  if (isMac) return join(homedir(), 'Library', 'Caches', 'Rebatch');
  return join(process.env['XDG_CACHE_HOME'] || join(homedir(), '.cache'), 'rebatch');
}
