import { randomBytes } from 'node:crypto';
import { uptime } from 'node:os';
import { systemCall } from './calls';
import { errorCode } from '../errors';
import { fs } from '../fs';
import { removeOwn } from '../remove-own';

/** The clock and the uptime drift apart, and the clock may be set. */
const BOOT_SLACK_SECONDS = 3600;

/** On Linux, what tells a process from a later one with its number. Null for one that has died, and on other systems. */
function birthOf(pid: number): string | null {
  try {
    const fields = fs
      .readFileSync(`/proc/${pid}/stat`, 'latin1')
      .replace(/^.*\) /s, '')
      .split(' ');
    const boot = fs.readFileSync('/proc/sys/kernel/random/boot_id', 'latin1').slice(0, 8);
    return fields[0] === 'Z' ? null : `${boot}x${fields[19] ?? ''}`;
  } catch {
    return null;
  }
}

/** The same for Windows, which gives a dead process's number to a new one at once. */
const startOf = (pid: number): string => systemCall('startOfProcess')?.(pid) ?? '';

let ownBirth: string | null | undefined;

/** A file name that no other has, from which any process can tell whether this one still lives. */
export const newProcessMark = (): string =>
  `${process.pid}-${(ownBirth ??= birthOf(process.pid)) ?? Math.round(Date.now() / 1000)}-${randomBytes(4).toString('hex')}_${startOf(process.pid)}`;

function isAlive(mark: string): boolean {
  const [, pid, birth, start] = /^([1-9]\d*)-(\w+)-[^\W_]+(?:_(\w*))?$/.exec(mark) ?? [];
  if (!pid || !birth) return false;
  if (birth.includes('x')) return birthOf(Number(pid)) === birth;
  if (Number(birth) < Date.now() / 1000 - uptime() - BOOT_SLACK_SECONDS) return false;
  if (start && ![start, ''].includes(startOf(Number(pid)))) return false;
  try {
    return process.kill(Number(pid), 0);
  } catch (error) {
    return errorCode(error) === 'EPERM';
  }
}

/** Removes what dead processes left in a folder, and gives the marks of the living. */
export function sweepMarks(folder: string): string[] {
  const marks = fs.existsSync(folder) ? fs.readdirSync(folder) : [];
  const living = marks.filter(isAlive);
  for (const mark of marks) if (!living.includes(mark)) removeOwn(`${folder}/${mark}`);
  return living;
}
