import { setPriority } from 'node:os';
import { fs } from '../fs';

const NICENESS = 7;

/**
 * Lets the window go first where it shares few cores with this process. Only on Linux, where each thread has a priority of its own.
 * Windows gives a lower process next to no time while others keep the cores busy.
 */
export function yieldToWindow(): void {
  if (process.platform !== 'linux') return;
  try {
    for (const thread of fs.readdirSync('/proc/self/task')) setPriority(Number(thread), NICENESS);
  } catch {
    // A thread has ended, or the process is lower already.
  }
}
