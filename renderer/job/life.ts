import { create } from 'zustand';
import type { EngineApi } from '#shared/protocol/index';
import type { PreviewStatus } from '#shared/protocol/preview';

export type Forecast = Awaited<ReturnType<EngineApi['forecast']>>;

/** Where the job in hand stands. */
export type Phase =
  { kind: 'empty' } | { kind: 'preview' } | { kind: 'confirm'; status: PreviewStatus; forecast: Forecast } | { kind: 'running' };

interface JobState {
  phase: Phase;
  /** Rises with each new job. A feature that keeps state for one job forgets it then. */
  serial: number;
  /** The offers that were turned down in this job. */
  dismissed: string[];
}

export const useJob = create<JobState>(() => ({ phase: { kind: 'empty' }, serial: 0, dismissed: [] }));

export const phaseNow = (): Phase => useJob.getState().phase;
export const enter = (phase: Phase): void => useJob.setState({ phase });

export const countNewJob = (): void => useJob.setState(({ serial }) => ({ serial: serial + 1, dismissed: [] }));
export const onNewJob = (forget: () => void): void => void useJob.subscribe((now, before) => now.serial !== before.serial && forget());

export const dismissOffer = (id: string): void => useJob.setState(({ dismissed }) => ({ dismissed: [...dismissed, id] }));
