import { Move } from '#shared/plan/move';
import { parentOf } from '#shared/plan/names';
import type { Plan } from '#shared/plan/plan';
import type { Wave } from '#shared/plan/waves';
import type { AsyncDisk } from '../../system/io/async-disk';
import { flushAll, type Flushes } from '../../system/io/flushes';

/** Makes these steps of a wave, or their rollback, safe from a power cut. `begun` has the edited files already. */
export async function flushWave(disk: AsyncDisk, plan: Plan, steps: readonly Wave['steps'][number][], begun?: Flushes): Promise<void> {
  const files: string[] = [];
  const folders = new Set<string>();
  for (const step of steps) {
    if (typeof step === 'string') folders.add(parentOf(step));
    else if (step instanceof Move) folders.add(step.fromFolder).add(step.toFolder);
    else if (typeof step === 'object' && 'toMs' in step) files.push(step.path);
    // A copy's contents were flushed before they were read back.
    else if (typeof step === 'object') folders.add(parentOf(step.path));
    else {
      const { path = '', isNew = false } = plan.edits[step] ?? {};
      files.push(path);
      if (isNew) folders.add(parentOf(path));
    }
  }
  await (begun?.finish() ?? flushAll(disk, files, 'file'));
  await flushAll(disk, folders, 'folder');
}
