import { create } from 'zustand';
import { counted } from '#shared/format';
import type { FileNote } from '#shared/plan/notes';
import type { Batch, Outcome, Progress, Recovery } from '#shared/protocol/history';
import type { PreviewStatus } from '#shared/protocol/preview';
import type { Recipe } from '#shared/recipe';
import { useApp } from '../app/store';
import { engine } from '../bridge/engine';
import { attempt, dismiss, notify, notifyBriefly } from '../notices/store';
import { forgetExamples } from '../preview/by-hand';
import { currentStatus, whenSettled } from '../preview/store';
import { useRecipe } from '../rules/store';
import { describeTotals } from '../text/format';
import { whyNotApply } from './readiness';

export interface Report {
  title: string;
  messages: string[];
  notes: FileNote[];
  /** The ways to go on. */
  actions: { label: string; run: () => Promise<void> }[];
}

/** The one dialog that a batch has open. */
export type Stage =
  | { kind: 'confirm'; status: PreviewStatus; warnings: string[]; hasRoom: boolean }
  | { kind: 'confirm-undo'; batch: Batch }
  | { kind: 'running'; action: Progress['action'] }
  | { kind: 'report'; report: Report };

interface BatchState {
  stage: Stage | null;
  progress: Progress | null;
  /** The recipe of the last batch, unless that was undone. */
  appliedRecipe: Recipe | null;
}

type Action = 'apply' | 'undo' | 'redo';

export const useBatch = create<BatchState>(() => ({ stage: null, progress: null, appliedRecipe: null }));

export const closeStage = (): void => useBatch.setState({ stage: null });
const report = (content: Report): void => useBatch.setState({ stage: { kind: 'report', report: content } });
const isRunning = (): boolean => useBatch.getState().stage?.kind === 'running';

async function running<Result>(action: Progress['action'], work: () => Promise<Result>): Promise<Result> {
  const stage: Stage = { kind: 'running', action };
  useBatch.setState({ stage, progress: null });
  try {
    return await work();
  } finally {
    // After the engine's death a recovery has taken the stage.
    if (useBatch.getState().stage === stage) useBatch.setState({ stage: null, progress: null });
  }
}

/** A notice for a batch, with the way back. */
export function announceBatch(topic: string, text: string, { id }: Batch, back: 'undo' | 'redo'): void {
  const run = (): void => attempt(replay(back, id));
  notify({ topic, tone: 'done', text, action: { label: back === 'undo' ? 'Undo' : 'Redo', run } });
}

function showOutcome(action: Action, outcome: Outcome, doTheRest?: () => Promise<void>): void {
  if (outcome.kind === 'nothing') return notifyBriefly(outcome.message);
  if (outcome.kind === 'done') {
    const verb = { apply: 'Done', undo: 'Undone', redo: 'Redone' }[action];
    const left = outcome.left.length > 0 ? ` ${counted(outcome.left.length, 'file was', 'files were')} left alone.` : '';
    dismiss('watch');
    return announceBatch(
      'batch',
      `${verb}: ${describeTotals(outcome.totals).join(', ')}.${left}`,
      outcome.batch,
      action === 'undo' ? 'redo' : 'undo',
    );
  }
  const messages = [outcome.message];
  if (outcome.kind === 'stuck')
    return report({ title: 'Some files are not restored', messages, notes: outcome.notes, actions: [{ label: 'Recover', run: recover }] });
  if (outcome.kind === 'rolled-back')
    return report({ title: 'The batch was not carried out', messages, notes: outcome.notes, actions: [] });
  const label = `${action === 'undo' ? 'Undo' : 'Redo'} the other ${counted(outcome.rest, 'file')}`;
  const actions = doTheRest && outcome.rest > 0 ? [{ label, run: doTheRest }] : [];
  report({ title: 'Nothing was changed', messages, notes: outcome.problems, actions });
}

/**
 * It waits for the preview, so that the shortcut works straight after typing.
 * More typing calls it off: the dialog would take the keyboard, and the next space would confirm.
 */
export async function askToApply(): Promise<void> {
  const status = await whenSettled();
  if (!status) return;
  const obstacle = whyNotApply(status);
  if (obstacle) return notifyBriefly(obstacle);
  const [forecast] = await Promise.all([engine.forecast({ previewId: status.previewId }), engine.hold({ held: true })]);
  if (useBatch.getState().stage) return;
  if (currentStatus() && useApp.getState().screen === 'change') useBatch.setState({ stage: { kind: 'confirm', status, ...forecast } });
  else cancelApply();
}

export function cancelApply(): void {
  closeStage();
  attempt(engine.hold({ held: false }));
}

export async function apply(previewId: number): Promise<void> {
  if (isRunning()) return;
  const outcome = await running('apply', () => engine.apply({ previewId }));
  attempt(engine.hold({ held: false }));
  if (outcome.kind === 'done') {
    useBatch.setState({ appliedRecipe: useRecipe.getState() });
    forgetExamples();
  }
  showOutcome('apply', outcome);
}

export async function replay(action: 'undo' | 'redo', id: string, skip = false): Promise<void> {
  if (isRunning()) return;
  const outcome = await running(action, () => engine[action]({ id, skip, dryRun: false }));
  if (outcome.kind === 'done') useBatch.setState({ appliedRecipe: null });
  showOutcome(action, outcome, () => replay(action, id, true));
}

export async function askToUndo(): Promise<void> {
  const batch = (await engine.history({})).batches.find(({ state }) => state === 'applied' || state === 'partly-undone');
  if (batch) useBatch.setState({ stage: { kind: 'confirm-undo', batch } });
  else notifyBriefly('There is no batch to undo.');
}

function showRecoveries(recoveries: Recovery[]): void {
  if (recoveries.length === 0) return;
  const isOpen = recoveries.some(({ restored }) => !restored);
  const abandon = (): Promise<void> => recover(true);
  report({
    title: 'A batch was interrupted',
    messages: recoveries.map(({ message }) => message),
    notes: recoveries.flatMap(({ notes }) => notes),
    actions: isOpen
      ? [
          { label: 'Leave the files as they are', run: abandon },
          { label: 'Try again', run: recover },
        ]
      : [],
  });
}

export async function recover(abandon = false): Promise<void> {
  const { batches } = await engine.history({});
  const work = (): Promise<Recovery[]> => engine.recover({ dryRun: false, abandon });
  // With nothing to restore it only tidies the history, which needs no dialog.
  const recoveries = await (batches.some(({ state }) => state === 'interrupted') ? running('recover', work) : work());
  if (abandon) notifyBriefly(recoveries.map(({ message }) => message).join(' '));
  else showRecoveries(recoveries);
}
