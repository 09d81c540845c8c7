import { setTimeout as sleep } from 'node:timers/promises';
import { Cancelled, faultAt } from '../../system/errors';
import { fs } from '../../system/fs';
import { newProcessMark, sweepMarks } from '../../system/native/process-mark';
import { removeOwn } from '../../system/remove-own';

const RETRY_MS = 40;

export type Release = () => void;

/**
 * Each writer leaves its mark and then looks for others', so two can never both find themselves alone.
 * A mark counts only while its process lives. Null if another writer is at work.
 */
export function tryLock(home: string): Release | null {
  const folder = `${home}/locks`;
  const mark = newProcessMark();
  const release = (): void => removeOwn(`${folder}/${mark}`);
  try {
    fs.mkdirSync(folder, { recursive: true, mode: 0o700 });
    fs.closeSync(fs.openSync(`${folder}/${mark}`, 'wx', 0o600));
    if (sweepMarks(folder).every((other) => other === mark)) return release;
  } catch (error) {
    release();
    throw faultAt(folder, error);
  }
  release();
  return null;
}

/** Waits for as long as it takes, or until it is cancelled. */
export async function lock(home: string, signal: AbortSignal, onWait: () => void): Promise<Release> {
  for (;;) {
    if (signal.aborted) throw new Cancelled();
    const release = tryLock(home);
    if (release) return release;
    onWait();
    // By chance, so that two who met once do not meet again.
    await sleep(RETRY_MS * (0.5 + Math.random()));
  }
}
