import { spawn } from 'node:child_process';
import { mkdirSync, openSync, readFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { UserError } from '#shared/user-error';
import { dataFolder } from '../../engine/system/paths/home';
import { fs } from '../../engine/system/fs';
import { fullPath, native } from '../../engine/system/paths/paths';
import { COMMAND_NAMES } from '../call/commands';
import type { Call } from '../call/parse';
import { didYouMean } from '../call/suggest';
import { say } from '../output/terminal';
import { findRuntime, sandboxAdvice, sandboxFlags, windowEnvironment } from '../runtime';
import { hasDisplay } from '../system/desktop';
import { expandWildcards } from '../system/wildcards';

/** An Electron that cannot start, for lack of a library or a sandbox, ends within this time. */
const START_MS = 1500;

/** A packaged command line runs inside the app's own executable. */
function windowCommand(): [string, ...string[]] {
  const appFolder = dirname(__dirname);
  return appFolder.endsWith('.asar') ? [process.execPath] : [findRuntime(appFolder, say).executable, appFolder];
}

/** Starts the window and leaves it running, so that the terminal is free again. */
export async function open({ command, operands: typed }: Call): Promise<number> {
  const operands = expandWildcards(typed);
  const missing = operands.find((path) => !fs.lstatSync(native(path), { throwIfNoEntry: false }));
  if (missing !== undefined) {
    if (command !== null || missing !== operands[0]) throw new UserError(`${missing} does not exist.`);
    throw new UserError(`"${missing}" is neither a command nor a path.${didYouMean(missing, COMMAND_NAMES) || ' See "rebatch --help".'}`);
  }
  if (!hasDisplay()) {
    throw new Error('There is no display to open the window on. "rebatch --help" lists the commands that need none.');
  }

  const [executable, ...appFolder] = windowCommand();
  const flags = [...sandboxFlags(), ...(process.env['REBATCH_WINDOW_FLAGS']?.match(/\S+/g) ?? [])];
  mkdirSync(dataFolder(), { recursive: true, mode: 0o700 });
  const logFile = join(dataFolder(), 'window.log');
  const log = openSync(logFile, 'w', 0o600);
  const args = [...appFolder, ...flags, ...operands.map(fullPath)];
  const app = spawn(executable, args, { detached: true, env: windowEnvironment(), stdio: ['ignore', log, log] });
  const status = await new Promise<number | null>((resolve, reject) => {
    app.once('exit', resolve).once('error', reject);
    setTimeout(resolve, START_MS, 0);
  });
  if (status === 0) return 0;
  const advice = sandboxAdvice(executable);
  if (advice) say(advice);
  throw new Error(`The window did not open. ${readFileSync(logFile, 'utf8').trim().split('\n').at(-1)} (more in ${logFile})`);
}
