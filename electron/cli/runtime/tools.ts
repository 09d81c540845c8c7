import { spawnSync } from 'node:child_process';
import { npmNeedsShell } from '../system/desktop';

const TOOL_TIMEOUT_MS = 10 * 60_000;

/** Returns the tool's output, or throws the first line of its complaint. */
export function runTool(command: string, args: string[], cwd: string): string {
  // A shell is safe, since npm's arguments here are constants.
  const shell = command === 'npm' && npmNeedsShell;
  const result = spawnSync(command, args, { cwd, shell, encoding: 'utf8', timeout: TOOL_TIMEOUT_MS });
  if (result.error) throw result.error;
  if (result.status !== 0) throw new Error(result.stderr.trim().split('\n')[0] || `${command} failed`);
  return result.stdout;
}
