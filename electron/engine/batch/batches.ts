import type { History, Outcome, Progress, Recovery } from '#shared/protocol/history';
import { UserError } from '#shared/user-error';
import { lock, tryLock } from './history/lock';
import { HistoryStore } from './history/store';
import { withRetries } from '../system/io/busy';
import type { Disk } from '../system/io/disk';
import { Cancelled, faultAt } from '../system/errors';
import { applyBatch, type BatchRequest } from './apply-batch';
import { blocked } from './run/outcomes';
import { recoverJournal, type RecoveryOptions, type RecoveryResult } from './recover';
import { replayBatch, type Replay } from './replay-batch';
import { undoChain } from './undo-chain';
import { Work, type Concurrency, type Supervision } from './steps/work';

/** All that writes to users' files or to the history goes through here, one at a time, under the lock. */
export class Batches {
  constructor(
    private readonly disk: Disk,
    private readonly home: string,
    private readonly onHistoryChange: () => void,
    private readonly concurrency?: Concurrency,
  ) {}

  read(): HistoryStore {
    return new HistoryStore(withRetries(this.disk), this.home);
  }

  apply(request: BatchRequest, supervision: Supervision): Promise<Outcome> {
    return this.runBatch('apply', false, supervision, (work, store) => applyBatch(work, store, request));
  }

  replay(replay: Replay, supervision: Supervision): Promise<Outcome> {
    return this.runBatch(replay.action, replay.dryRun, supervision, (work, store) =>
      (replay.chain ? undoChain : replayBatch)(work, store, replay),
    );
  }

  /** A journal that is open while another writer lives is that writer's own, so this never waits. */
  async recover(options: RecoveryOptions, supervision: Supervision): Promise<Recovery[]> {
    const seen = this.read();
    const release = seen.interrupted.length > 0 || seen.hasLeftovers ? tryLock(this.home) : null;
    if (!release) return [];
    const work = new Work(this.disk, this.home, 'recover', supervision, this.concurrency);
    const results = await this.holding(release, work, (store) => this.recoverAll(work, store, options));
    return results.map(({ batchId, restored, message, notes, waitsFor }) => ({
      batchId,
      restored,
      message,
      notes,
      ...(waitsFor && { waitsFor }),
    }));
  }

  async changeHistory(change: (store: HistoryStore) => Promise<void>, { signal }: Supervision): Promise<History> {
    const release = await lock(this.home, signal, () => undefined);
    return this.holding(release, null, async (store) => {
      await change(store);
      return store.history;
    });
  }

  private async runBatch(
    action: Progress['action'],
    dryRun: boolean,
    supervision: Supervision,
    run: (work: Work, store: HistoryStore) => Promise<Outcome>,
  ): Promise<Outcome> {
    const work = new Work(this.disk, this.home, action, supervision, this.concurrency);
    try {
      const release = await lock(this.home, supervision.signal, () => work.enter('waiting', 0));
      return await this.holding(release, work, async (store) => {
        const recovery = new Work(this.disk, this.home, 'recover', supervision, this.concurrency);
        const recoveries = await this.recoverAll(recovery, store, { dryRun, abandon: false }).finally(() => recovery.close());
        // Restored files are not what the person last saw, so even a recovery that worked ends this attempt.
        const first = recoveries.find(({ blocks, restored }) => blocks || restored);
        return first ? blocked(`${first.message} Nothing else was changed.`, first.notes) : run(work, store);
      });
    } catch (error) {
      if (error instanceof UserError) throw error;
      // Whatever fails once files are being changed is answered with a rollback, and does not come here.
      const why = error instanceof Cancelled ? error.message : faultAt(this.home, error).message;
      return { kind: 'rolled-back', message: `${why} Nothing was changed.`, notes: [] };
    }
  }

  private async recoverAll(work: Work, store: HistoryStore, options: RecoveryOptions): Promise<RecoveryResult[]> {
    if (!options.dryRun) store.removeLeftovers();
    const results: RecoveryResult[] = [];
    for (const journal of store.interrupted) results.push(await recoverJournal(work, journal, options));
    return results;
  }

  private async holding<Result>(release: () => void, work: Work | null, use: (store: HistoryStore) => Promise<Result>): Promise<Result> {
    try {
      return await use(this.read());
    } finally {
      work?.close();
      release();
      this.onHistoryChange();
    }
  }
}
