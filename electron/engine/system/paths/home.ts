import { homedir } from 'node:os';
import { join } from 'node:path';
import { fullPath } from './paths';
import { isMac, isWindows } from '../platform';

/** Where history, recipes and settings live, for the window and the command line alike. */
export function dataFolder(env: NodeJS.ProcessEnv = process.env): string {
  if (env['REBATCH_HOME']) return fullPath(env['REBATCH_HOME']);
  // Not the roaming profile: history can be large, and it names paths on this computer.
  if (isWindows) return fullPath(join(env['LOCALAPPDATA'] || join(homedir(), 'AppData', 'Local'), 'Rebatch', 'Data'));
  if (isMac) return fullPath(join(homedir(), 'Library', 'Application Support', 'Rebatch', 'Data'));
  return fullPath(join(env['XDG_DATA_HOME'] || join(homedir(), '.local', 'share'), 'rebatch'));
}
