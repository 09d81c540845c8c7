/**
 * The life of a job:
 *
 *     empty → preview → confirm → running → done ─ Undo ──────────────→ preview, with the same ticks and names
 *                                             ├─── New batch, or a drop → preview, with fresh rules and filters
 *                                             └─── Same rules on other files → empty
 */
import { create } from 'zustand';
import type { Batch } from '#shared/protocol/history';
import type { EngineApi } from '#shared/protocol/index';
import type { PreviewStatus } from '#shared/protocol/preview';
import type { Recipe } from '#shared/recipe';
import type { LeftOut } from './left-out';

type Forecast = Awaited<ReturnType<EngineApi['forecast']>>;

export interface Done {
  kind: 'done';
  batch: Batch;
  rules: string[];
  leftOut: LeftOut;
}

/** Where the job in hand stands. */
export type Phase =
  | { kind: 'empty' }
  | {
      kind: 'preview';
      /** Where Redo leads back to. */
      undone?: Done;
      /** The rules of a job that has only the last job's folders. While they are untouched, a drop takes those folders' place. */
      untouched?: Recipe;
    }
  | { kind: 'confirm'; status: PreviewStatus; forecast: Forecast }
  | { kind: 'running' }
  | Done;

interface JobState {
  phase: Phase;
  /** Rises with each new job. */
  serial: number;
  /** The offers that were turned down in this job. */
  dismissed: string[];
}

export const useJob = create<JobState>(() => ({ phase: { kind: 'empty' }, serial: 0, dismissed: [] }));

export const phaseNow = (): Phase => useJob.getState().phase;
export const enter = (phase: Phase): void => useJob.setState({ phase });

/** Once a batch has begun, the engine's previews would be of a second run. */
export const wantsPreview = (): boolean => phaseNow().kind !== 'running' && phaseNow().kind !== 'done';

export const countNewJob = (): void => useJob.setState(({ serial }) => ({ serial: serial + 1, dismissed: [] }));

/** For state that holds for one job. */
export const onNewJob = (forget: () => void): void => void useJob.subscribe((now, before) => now.serial !== before.serial && forget());

export const dismissOffer = (id: string): void => useJob.setState(({ dismissed }) => ({ dismissed: [...dismissed, id] }));
