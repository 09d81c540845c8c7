import type { Stats } from 'node:fs';
import type { Problem } from '#shared/plan/notes';
import type { Retime } from '#shared/plan/plan';
import { CHANGED_MEANWHILE, GONE } from '#shared/plan/problems';
import { FileFault, problemOf } from '../../system/errors';
import { withOpen } from './contents';
import { isSameFatTime } from './kept-attributes';
import type { Work } from './work';

const TOUCHED: Problem = { code: 'changed', message: 'It has been modified since, so its time is no longer the batch’s to set.' };
const NOT_SET: Problem = {
  code: 'read-only',
  message: 'Its modified time cannot be set. Only its owner may do that, and only to a time that its disk can hold.',
};

/** A volume that keeps times coarsely rounds what it is given. */
const hasTime = ({ mtimeMs }: Stats, wantedMs: number): boolean =>
  Math.abs(mtimeMs - wantedMs) < 1 || (mtimeMs % 10 === 0 && isSameFatTime(mtimeMs, wantedMs));

/** The step with the exact time that its file has now, or why it cannot be taken. */
export async function checkRetime({ io }: Work, step: Retime): Promise<Retime | Problem> {
  try {
    const stats = await io.look(step.path);
    if (!stats) return GONE;
    return stats.isFile() && hasTime(stats, step.fromMs) ? { ...step, fromMs: stats.mtimeMs } : TOUCHED;
  } catch (error) {
    return problemOf(error);
  }
}

/** Windows takes a time only for a file that is open for writing. Elsewhere that is not needed, and a read-only file forbids it. */
async function setTime(work: Work, path: string, modifiedMs: number): Promise<void> {
  const set = async (fd: number): Promise<boolean> => {
    await work.io.setAttributes(fd, { modifiedMs });
    return hasTime(await work.io.stat(fd), modifiedMs);
  };
  if (await withOpen(work, path, 'read', set)) return;
  if (!(await work.io.mayWrite(path)) || !(await withOpen(work, path, 'update', set))) throw new FileFault(path, NOT_SET);
}

/** `wasEdited` says that the same run has just written to the file, and so has changed its time. */
export async function retime(work: Work, { path, fromMs, toMs }: Retime, wasEdited: boolean, onTouch: () => void): Promise<void> {
  const stats = await work.io.look(path);
  if (!stats?.isFile() || !(wasEdited || hasTime(stats, fromMs))) throw new FileFault(path, CHANGED_MEANWHILE);
  onTouch();
  await setTime(work, path, toMs);
}

/** Gives a file its old time. One with any other than the new time was not reached, or has been written to since, unless `wasCutOff`. */
export async function restoreTime(work: Work, { path, fromMs, toMs }: Retime, wasCutOff: boolean): Promise<null> {
  const stats = await work.io.look(path);
  if (stats?.isFile() && stats.mtimeMs !== fromMs && (wasCutOff || hasTime(stats, toMs))) await setTime(work, path, fromMs);
  return null;
}
