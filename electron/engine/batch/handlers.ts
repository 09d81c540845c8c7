import { formatBytes } from '#shared/format';
import type { Move } from '#shared/plan/move';
import { titleOf } from '#shared/batch-title';
import type { EngineEvent } from '#shared/protocol/index';
import type { historyMethods, Outcome } from '#shared/protocol/history';
import type { Api } from '#shared/protocol/method';
import type { LiveSession } from '../preview/live-session';
import type { Disk } from '../system/io/disk';
import type { Batches } from './batches';
import { requestOf } from './request';
import { blocked } from './run/outcomes';
import { journalBytes, lackOfRoom } from './run/room';
import type { Supervision } from './steps/work';

export type BatchApi = Pick<Api<typeof historyMethods>, 'forecast' | 'apply' | 'undo' | 'redo' | 'recover'>;

/** Runs a client's batches one after another, and keeps its preview out of their way. */
export class BatchService {
  private queue: Promise<unknown> = Promise.resolve();
  private readonly running = new Set<AbortController>();
  private spentPreviewId = 0;

  constructor(
    private readonly batches: Batches,
    private readonly live: LiveSession,
    private readonly setup: { disk: Disk; home: string; emit: (event: EngineEvent) => void },
  ) {}

  readonly whenIdle = async (): Promise<void> => {
    while (this.running.size > 0) await this.queue;
  };

  /** False if there was no batch to cancel. */
  cancel(): boolean {
    for (const abort of this.running) abort.abort();
    return this.running.size > 0;
  }

  /** Gives `work` its turn, its progress events and its way to be cancelled. */
  supervise<Result>(work: (supervision: Supervision) => Promise<Result>): Promise<Result> {
    const abort = new AbortController();
    const { emit } = this.setup;
    this.running.add(abort);
    const result = this.queue
      .then(() => work({ signal: abort.signal, onProgress: (progress) => emit({ kind: 'progress', progress }) }))
      .finally(() => {
        this.running.delete(abort);
        emit({ kind: 'progress', progress: null });
      });
    this.queue = result.catch(() => undefined);
    return result;
  }

  readonly api: BatchApi = {
    forecast: async ({ previewId }) => this.forecast(previewId),
    apply: ({ previewId }) => this.apply(previewId),
    undo: (replay) => this.changeFiles((supervision) => this.batches.replay({ ...replay, action: 'undo' }, supervision), replay.dryRun),
    redo: (replay) => this.changeFiles((supervision) => this.batches.replay({ ...replay, action: 'redo' }, supervision), replay.dryRun),
    recover: async (options) => {
      const isNeeded = !options.dryRun && this.batches.read().interrupted.length > 0;
      return this.changeFiles((supervision) => this.batches.recover(options, supervision), !isNeeded);
    },
  };

  private changeFiles<Result>(work: (supervision: Supervision) => Promise<Result>, onlyLooks = false): Promise<Result> {
    return this.supervise(async (supervision) => {
      if (onlyLooks) return work(supervision);
      this.live.pause();
      const runs: Move[][] = [];
      return work({ ...supervision, onCommit: (plan) => void runs.push(plan.moves) }).finally(() => this.live.resume(runs));
    });
  }

  private async apply(previewId: number): Promise<Outcome> {
    const { session } = this.live;
    if (previewId === this.spentPreviewId) return { kind: 'nothing', message: 'This preview has been used already.' };
    if (previewId !== session.current?.preview.id)
      return blocked('Nothing was changed, because there is a newer preview. Look at that one first.');
    const request = requestOf(session.preview);
    if ('kind' in request) return request;
    this.spentPreviewId = previewId;
    return this.changeFiles(async (supervision) => {
      const outcome = await this.batches.apply(request, supervision);
      if (outcome.kind === 'done') session.setChoicesAside();
      return outcome;
    });
  }

  private forecast(previewId: number): Awaited<ReturnType<BatchApi['forecast']>> {
    const preview = this.live.session.current?.preview;
    const plan = preview?.id === previewId ? preview.plan : null;
    if (!preview || !plan) return { warnings: [], hasRoom: true };
    const full = lackOfRoom(this.setup.disk, this.setup.home, plan);
    const warnings = full.map(({ path, message }) => `${path}: ${message}`);
    const store = this.batches.read();
    const bytes = journalBytes(plan);
    const { limitBytes } = store.history;
    const dropped = store.surplus(bytes).length;
    if (bytes > limitBytes)
      warnings.push(`This batch takes ${formatBytes(bytes)} of history, more than its limit. It can be undone until the next batch.`);
    if (dropped > 0) {
      const batches = dropped === 1 ? 'batch' : `${dropped} batches`;
      warnings.push(`To keep the history within ${formatBytes(limitBytes)}, its oldest ${batches} can then no longer be undone.`);
    }
    return { warnings, hasRoom: full.length === 0, title: titleOf(plan, preview.input.recipe) };
  }
}
