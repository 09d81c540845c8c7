import { join } from 'node:path';
import { utilityProcess, type MessagePortMain, type UtilityProcess } from 'electron';
import { THREAD_POOL } from '../engine/system/thread-pool';

/** An engine that dies this often in this time would only die again. */
const MAX_DEATHS = 5;
const DEATH_WINDOW_MS = 20_000;

export type HostMessage = 'connect' | 'close';

/** Keeps one engine process alive. */
export class EngineHost {
  private child = this.start();
  private deaths: number[] = [];
  private onClosed: (() => void) | null = null;

  constructor(private readonly listener: { onRestart: () => void; onGiveUp: () => void }) {}

  connect(port: MessagePortMain): void {
    this.child.postMessage('connect' satisfies HostMessage, [port]);
  }

  /** Answers once a running batch has ended and the process has gone. */
  close(): Promise<void> {
    return new Promise((resolve) => {
      this.onClosed = resolve;
      this.child.postMessage('close' satisfies HostMessage);
    });
  }

  private start(): UtilityProcess {
    const child = utilityProcess.fork(join(__dirname, 'engine.js'), [], {
      serviceName: 'Rebatch engine',
      env: { ...process.env, ...THREAD_POOL },
    });
    child.once('exit', () => this.exited());
    return child;
  }

  private exited(): void {
    if (this.onClosed) return this.onClosed();
    const now = performance.now();
    this.deaths = [...this.deaths.filter((time) => now - time < DEATH_WINDOW_MS), now];
    if (this.deaths.length >= MAX_DEATHS) return this.listener.onGiveUp();
    this.child = this.start();
    this.listener.onRestart();
  }
}
