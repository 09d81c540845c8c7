import type { Progress } from '#shared/protocol/history';

const PROGRESS_MS = 80;
/** Before this, the speed so far says too little about the time left. */
const ESTIMATE_AFTER_MS = 1500;

/** Counts how far a batch has got, and reports it a few times a second. */
export class ProgressMeter {
  done = 0;
  private step: Progress['step'] = 'checking';
  private total = 0;
  private reportedAt = 0;
  private bytes: { total: number; passes: number; passed: number; startedAt: number } | null = null;

  constructor(
    private readonly action: Progress['action'],
    private readonly onProgress?: (progress: Progress) => void,
  ) {}

  /** With `bytes`, progress is also told in bytes, each of which is read or written `passes` times. */
  enter(step: Progress['step'], total: number, bytes = 0, passes = 1): void {
    this.bytes = bytes > 0 ? { total: bytes, passes, passed: 0, startedAt: performance.now() } : null;
    if (step !== this.step) this.reportedAt = 0;
    [this.step, this.done, this.total] = [step, 0, total];
    this.report();
  }

  passBytes(count: number): void {
    if (this.bytes) this.bytes.passed += count;
  }

  report(): void {
    if (this.reportedAt > 0 && performance.now() - this.reportedAt < PROGRESS_MS) return;
    this.reportedAt = performance.now();
    this.onProgress?.({ action: this.action, step: this.step, done: this.done, total: this.total, ...this.progressInBytes() });
  }

  private progressInBytes(): Pick<Progress, 'bytes'> {
    if (!this.bytes) return {};
    const { total, passes, passed, startedAt } = this.bytes;
    const done = Math.min(total, Math.round(passed / passes));
    const elapsedMs = performance.now() - startedAt;
    const secondsLeft = elapsedMs < ESTIMATE_AFTER_MS || done === 0 ? null : ((total - done) / done) * (elapsedMs / 1000);
    return { bytes: { done, total, secondsLeft } };
  }
}
