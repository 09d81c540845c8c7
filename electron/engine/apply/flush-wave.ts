import { parentOf } from '../../../shared/plan/names';
import type { Plan } from '../../../shared/plan/plan';
import type { Wave } from '../../../shared/plan/waves';
import type { Disk } from '../system/disk';
import { flushAll } from '../system/files';

/** Makes a wave's first `count` steps, or their taking back, safe from a power cut. */
export async function flushWave(disk: Disk, plan: Plan, wave: Wave, count = wave.steps.length): Promise<void> {
  const files: string[] = [];
  const folders = new Set<string>();
  // Neighbours mostly share their folder, and comparing with it is cheaper than cutting each path.
  let last = '';
  const touch = (path: string): void => {
    if (path.lastIndexOf('/') !== last.length || !path.startsWith(last) || last === '') folders.add((last = parentOf(path)));
  };
  for (const step of wave.steps.slice(0, count)) {
    if (typeof step === 'string') touch(step);
    else if (typeof step === 'object') {
      touch(step.from);
      touch(step.to);
    } else {
      const { path = '', isNew = false } = plan.edits[step] ?? {};
      files.push(path);
      if (isNew) touch(path);
    }
  }
  await flushAll(disk, files, 'file');
  await flushAll(disk, folders, 'folder');
}
