import { create } from 'zustand';
import { counted, namedBatches } from '#shared/format';
import { titleOfBatch } from '#shared/history-words';
import type { FileNote } from '#shared/plan/notes';
import type { Batch, Outcome, Progress, Recovery } from '#shared/protocol/history';
import { engine } from '../bridge/engine';
import { describeWithMoves, movesOfReplay } from '../text/totals';
import { attempt, dismiss, notify, notifyBriefly } from '../ui/notices';
import { followReplay } from './done';
import { phaseNow } from './life';
import { useScreen } from './screen';

export interface Report {
  title: string;
  messages: string[];
  notes: FileNote[];
  /** The ways to go on. */
  actions: { label: string; run: () => Promise<void>; isBest?: boolean }[];
}

/** A dry run that merges. */
export type MergePreview = Required<Omit<Extract<Outcome, { kind: 'done' }>, 'kind' | 'chain' | 'notice'>> & { action: 'undo' | 'redo' };

/** The dialog of a batch that runs, has gone wrong, or is about to be undone. */
type Stage =
  | { kind: 'confirm-undo'; batch: Batch }
  | { kind: 'confirm-merge'; preview: MergePreview }
  | { kind: 'running'; action: Progress['action'] }
  | { kind: 'report'; report: Report };

interface BatchState {
  stage: Stage | null;
  progress: Progress | null;
}

type Action = 'apply' | 'undo' | 'redo';

const MAX_TITLES = 6;
const WAITING_FOR_DISK = 'Waiting for a disk';
const USE_THIS_DISK = 'Use the disk that is there';

export const useBatch = create<BatchState>(() => ({ stage: null, progress: null }));

export const closeStage = (): void => useBatch.setState({ stage: null });
const report = (content: Report): void => useBatch.setState({ stage: { kind: 'report', report: content } });
export const isRunning = (): boolean => useBatch.getState().stage?.kind === 'running';

export async function running<Result>(action: Progress['action'], work: () => Promise<Result>): Promise<Result> {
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

/** A batch that was applied has the Done screen, and so gets no notice. */
export function showOutcome(
  action: Action,
  outcome: Outcome,
  waysOn?: Record<'chain' | 'merge' | 'doTheRest' | 'again' | 'thisDisk', () => Promise<void>>,
): void {
  if (outcome.kind === 'nothing') return notifyBriefly(outcome.message);
  if (outcome.kind === 'done') {
    if (action === 'apply') return;
    const verb = action === 'undo' ? 'Undone' : 'Redone';
    const left = outcome.left.length > 0 ? ` ${counted(outcome.left.length, 'file was', 'files were')} left alone.` : '';
    dismiss('watch');
    const chain = outcome.chain?.map(({ batch }) => batch) ?? [];
    const others = chain.length > 0 ? ` Before it, ${namedBatches(chain)} ${chain.length === 1 ? 'was' : 'were'} undone.` : '';
    for (const batch of [...chain, outcome.batch]) followReplay(action, batch);
    // The Done screen says it, and has the Undo button.
    if (action === 'redo' && phaseNow().kind === 'done' && useScreen.getState().screen === 'change') return dismiss('batch');
    return announceBatch(
      'batch',
      `${verb}: ${describeWithMoves(outcome.totals, movesOfReplay(outcome.totals, outcome.batch))}.${left}${others}${outcome.notice ?? ''}`,
      outcome.batch,
      action === 'undo' ? 'redo' : 'undo',
    );
  }
  const messages = [outcome.message];
  if (outcome.kind === 'stuck')
    return report({
      title: 'Some files are not restored',
      messages,
      notes: outcome.notes,
      actions: [{ label: 'Recover', run: () => recover() }],
    });
  if (outcome.kind === 'rolled-back')
    return report({ title: 'The batch was not carried out', messages, notes: outcome.notes, actions: [] });
  const verb = action === 'undo' ? 'Undo' : 'Redo';
  const actions: Report['actions'] = [];
  const { inTheWay, waitsFor } = outcome;
  if (waysOn && waitsFor) {
    if (waitsFor === 'right-disk') actions.push({ label: USE_THIS_DISK, run: waysOn.thisDisk });
    actions.push({ label: 'Try again', run: waysOn.again, isBest: true });
    return report({ title: WAITING_FOR_DISK, messages, notes: outcome.problems, actions });
  }
  if (waysOn && inTheWay) {
    messages.push(...inTheWay.slice(0, MAX_TITLES).map((batch) => `Batch ${batch.id}: ${titleOfBatch(batch)}`));
    actions.push({
      label: `Undo ${inTheWay.length > 2 ? `those ${inTheWay.length} batches` : namedBatches(inTheWay)} too`,
      run: waysOn.chain,
      isBest: true,
    });
  }
  if (waysOn && outcome.mergeable) actions.push({ label: `${verb}, and keep later edits…`, run: waysOn.merge, isBest: !inTheWay });
  if (waysOn && outcome.rest > 0) actions.push({ label: `${verb} the other ${counted(outcome.rest, 'file')}`, run: waysOn.doTheRest });
  report({ title: 'Nothing was changed', messages, notes: outcome.problems, actions });
}

export async function replay(
  action: 'undo' | 'redo',
  id: string,
  how: { skip?: boolean; merge?: boolean; mergeId?: string; chain?: boolean; thisDisk?: boolean } = {},
): Promise<void> {
  if (isRunning()) return;
  const outcome = await running(action, () => engine[action]({ id, skip: false, dryRun: false, ...how }));
  showOutcome(action, outcome, {
    chain: () => replay(action, id, { chain: true, thisDisk: how.thisDisk }),
    again: () => replay(action, id, how),
    thisDisk: () => replay(action, id, { ...how, thisDisk: true }),
    merge: () => askToMerge(action, id),
    doTheRest: () => replay(action, id, { ...how, skip: true }),
  });
}

async function askToMerge(action: 'undo' | 'redo', id: string): Promise<void> {
  const outcome = await running(action, () => engine[action]({ id, skip: true, dryRun: true, merge: true }));
  if (outcome.kind !== 'done') return showOutcome(action, outcome);
  // The files may have changed again, so that none is left to merge.
  if (!outcome.merged) return replay(action, id);
  useBatch.setState({ stage: { kind: 'confirm-merge', preview: { ...outcome, merged: outcome.merged, action } } });
}

export async function askToUndo(): Promise<void> {
  const batch = (await engine.history({})).batches.find(({ state }) => state === 'applied' || state === 'partly-undone');
  if (batch) useBatch.setState({ stage: { kind: 'confirm-undo', batch } });
  else notifyBriefly('There is no batch to undo.');
}

function showRecoveries(recoveries: Recovery[], isAbandoned: boolean): void {
  if (recoveries.length === 0) return;
  const waits = recoveries.map(({ waitsFor }) => waitsFor);
  const actions: Report['actions'] = [];
  if (!isAbandoned && recoveries.some(({ restored }) => !restored)) {
    actions.push({ label: 'Leave the files as they are', run: () => recover({ abandon: true }) });
    if (waits.includes('right-disk')) actions.push({ label: USE_THIS_DISK, run: () => recover({ thisDisk: true }) });
    actions.push({ label: 'Try again', run: () => recover(), isBest: true });
  }
  report({
    title: waits.includes('absent-disk') || waits.includes('right-disk') ? WAITING_FOR_DISK : 'A batch was interrupted',
    messages: recoveries.map(({ message }) => message),
    notes: recoveries.flatMap(({ notes }) => notes),
    actions,
  });
}

export async function recover({ abandon = false, thisDisk = false } = {}): Promise<void> {
  const { batches } = await engine.history({});
  const work = (): Promise<Recovery[]> => engine.recover({ dryRun: false, abandon, thisDisk });
  // With nothing to restore it only tidies the history, which needs no dialog.
  showRecoveries(await (batches.some(({ state }) => state === 'interrupted') ? running('recover', work) : work()), abandon);
}
