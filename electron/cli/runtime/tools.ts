import { spawnSync } from 'node:child_process';
import { homedir } from 'node:os';
import { join } from 'node:path';

const TOOL_TIMEOUT_MS = 10 * 60_000;

/** Outside any checkout, so that clones and installs share one download. */
export function cacheFolder(): string {
  if (process.platform === 'win32') return join(process.env['LOCALAPPDATA'] || join(homedir(), 'AppData', 'Local'), 'Rebatch', 'Cache');
  if (process.platform === 'darwin') return join(homedir(), 'Library', 'Caches', 'Rebatch');
  return join(process.env['XDG_CACHE_HOME'] || join(homedir(), '.cache'), 'rebatch');
}

/** Returns the tool's output, or throws the first line of its complaint. */
export function runTool(command: string, args: string[], cwd: string): string {
  // On Windows npm is a batch file, which only a shell can start. Its arguments here are constants.
  const shell = command === 'npm' && process.platform === 'win32';
  const result = spawnSync(command, args, { cwd, shell, encoding: 'utf8', timeout: TOOL_TIMEOUT_MS });
  if (result.error) throw result.error;
  if (result.status !== 0) throw new Error(result.stderr.trim().split('\n')[0] || `${command} failed`);
  return result.stdout;
}
