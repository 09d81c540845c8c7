import { availableParallelism } from 'node:os';
import { Cancelled } from '../../system/errors';
import { RuleWorker } from './rule-worker';
import type { Thread } from './thread';

/** Reading files stops gaining at about this many threads. */
const MAX_WORKERS = 8;

/** Lends out workers, and starts them only as they are needed. */
export class WorkerPool {
  readonly size = Math.max(2, Math.min(MAX_WORKERS, availableParallelism()));
  private readonly all: RuleWorker[] = [];
  private readonly idle: RuleWorker[] = [];
  private readonly waiting: ((worker: RuleWorker) => void)[] = [];
  /** Workers that have been cancelled, and are about to be free. */
  private returning = 0;
  private paperPool: WorkerPool | undefined;

  constructor(
    readonly workerFile: string,
    spareThread?: Thread,
  ) {
    if (spareThread) this.idle.push(this.add(spareThread));
  }

  /** Workers of their own: those of the rules may all be waiting for a scan, which in turn waits for a paper's text. */
  get forPapers(): WorkerPool {
    return (this.paperPool ??= new WorkerPool(this.workerFile));
  }

  /** Starts a worker ahead of its first task. */
  warmUp(): void {
    if (this.all.length === 0) this.idle.push(this.add());
  }

  /** The worker is the caller's alone until `use` ends. An abort rejects its tasks with `Cancelled`. */
  async borrow<Result>(signal: AbortSignal, use: (worker: RuleWorker) => Promise<Result>): Promise<Result> {
    // Waiting for one that is on its way back is far quicker than starting another.
    const mustWait = this.all.length >= this.size || this.returning > this.waiting.length;
    const worker = this.idle.pop() ?? (mustWait ? await new Promise<RuleWorker>((lend) => this.waiting.push(lend)) : this.add());
    let onAbort = (): void => undefined;
    try {
      if (signal.aborted) throw new Cancelled();
      const aborted = new Promise<never>((_, reject) => (onAbort = () => reject(new Cancelled())));
      signal.addEventListener('abort', onAbort);
      return await Promise.race([use(worker), aborted]);
    } finally {
      signal.removeEventListener('abort', onAbort);
      this.returning++;
      void worker.cancel().then(() => this.giveBack(worker));
    }
  }

  async close(): Promise<void> {
    await Promise.all([...this.all.map((worker) => worker.close()), this.paperPool?.close()]);
  }

  private add(started?: Thread): RuleWorker {
    const worker = new RuleWorker(this.workerFile, started);
    this.all.push(worker);
    return worker;
  }

  private giveBack(worker: RuleWorker): void {
    this.returning--;
    const lend = this.waiting.shift();
    if (lend) lend(worker);
    else this.idle.push(worker);
  }
}
