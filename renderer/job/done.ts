/** The ways into and out of a job's last phase. */
import type { Batch } from '#shared/protocol/history';
import { engine } from '../bridge/engine';
import { attempt, dismiss } from '../ui/notices';
import { freshRecipe } from './defaults';
import { countNewJob, enter, phaseNow, type Done } from './life';
import { forgetPreview, requestPreview, rows } from './preview';
import { useRecipe } from './recipe';

export function showDone(done: Done): void {
  for (const topic of ['batch', 'watch', 'rules']) dismiss(topic);
  enter(done);
  forgetPreview();
  rows.clear();
  // The engine has begun to preview the same rules on the new names.
  attempt(engine.cancel({}));
}

/** A batch was undone or redone, from wherever. If it is the job's own, the job follows. */
export function followReplay(action: 'undo' | 'redo', { id }: Batch): void {
  const phase = phaseNow();
  if (action === 'redo' && phase.kind === 'preview' && phase.undone?.batch.id === id) showDone(phase.undone);
  if (action === 'undo' && phase.kind === 'done' && phase.batch.id === id) {
    attempt(engine.resetChoices({ to: 'applied' }));
    enter({ kind: 'preview', undone: phase });
    requestPreview();
  }
}

/** Forgets all that belongs to the job in hand, but for its rules and sources. */
export function closeJob(): void {
  attempt(engine.resetChoices({ to: 'none' }));
  countNewJob();
}

/** Fresh rules and filters, on the same folders. */
export function startNewBatch(): void {
  const recipe = freshRecipe();
  closeJob();
  enter({ kind: 'preview', untouched: recipe });
  useRecipe.setState(recipe, true);
}

/** Done shows its batch from the history, which may have been cleared. */
export async function leaveDoneIfBatchIsGone(): Promise<void> {
  const phase = phaseNow();
  if (phase.kind !== 'done') return;
  const { batches } = await engine.history({});
  if (phaseNow() === phase && !batches.some(({ id }) => id === phase.batch.id)) startNewBatch();
}
