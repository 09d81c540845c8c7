import type { Worker } from 'node:worker_threads';
import { STALL_MS } from '#shared/limits';
import type { Problem } from '#shared/plan/notes';
import { Cancelled, errorCode } from '../../system/errors';
import { Heartbeat } from './heartbeat';
import type { TaskName, TaskParams, TaskReply, TaskRequest, TaskResult } from './tasks';
import { startThread, type Thread } from './thread';

const WATCH_MS = 250;
/** How long a cancelled task may take to notice, before its thread is ended. Starting a new one costs about as much. */
const GRACE_MS = 80;

const TOO_SLOW: Problem = {
  code: 'time-limit',
  message: `The rule ran for ${STALL_MS / 1000} seconds without getting further. Look for an endless loop, or a repeat inside a repeat such as (x+)+.`,
};
const TOO_LARGE: Problem = { code: 'too-large', message: 'The rule needs more memory for it than there is.' };

/** A task was ended at its file with this index. */
export class Runaway extends Error {
  constructor(
    readonly file: number,
    readonly problem: Problem,
  ) {
    super(problem.message);
  }
}

interface Pending {
  request: TaskRequest;
  resolve(result: unknown): void;
  reject(error: Error): void;
}

/** A worker thread that is replaced when a task runs away. The tasks behind that one carry on in the new thread. */
export class RuleWorker {
  private thread: Worker | undefined;
  private heartbeat = new Heartbeat();
  private pending: Pending[] = [];
  private setup: Omit<TaskRequest, 'id'> | undefined;
  private lastId = 0;
  private watchdog: NodeJS.Timeout | undefined;
  private onIdle: (() => void) | undefined;

  constructor(
    private readonly file: string,
    started?: Thread,
  ) {
    this.start(started);
  }

  /** Runs a task now, and again first thing in a thread that replaces this one. */
  prepare<Name extends TaskName>(name: Name, params: TaskParams<Name>): void {
    this.setup = { name, params };
    // Should it fail, so does the next task, whose caller is listening.
    this.run(name, params).catch(() => undefined);
  }

  run<Name extends TaskName>(name: Name, params: TaskParams<Name>): Promise<TaskResult<Name>> {
    return new Promise((resolve, reject) => {
      this.send({ request: { id: ++this.lastId, name, params }, resolve, reject });
    });
  }

  /** Rejects every task with `Cancelled`, and answers when the worker is free. */
  async cancel(): Promise<void> {
    this.setup = undefined;
    if (this.pending.length === 0) return;
    for (const task of this.pending) task.reject(new Cancelled());
    this.heartbeat.cancelUpTo(this.lastId);
    const timer = setTimeout(() => void this.close(), GRACE_MS);
    await new Promise<void>((resolve) => (this.onIdle = resolve));
    clearTimeout(timer);
  }

  async close(): Promise<void> {
    for (const task of this.pending.splice(0)) task.reject(new Cancelled());
    const ended = this.end();
    this.rest();
    await ended;
  }

  private start({ worker: thread, heartbeatMemory } = startThread(this.file)): Worker {
    this.heartbeat = new Heartbeat(heartbeatMemory);
    thread.on('message', (reply: TaskReply) => thread === this.thread && this.receive(reply));
    thread.on('error', (error: Error) => {
      if (thread !== this.thread) return;
      this.replace(errorCode(error) === 'ERR_WORKER_OUT_OF_MEMORY' ? new Runaway(this.heartbeat.read().file, TOO_LARGE) : error);
    });
    // A listener makes the thread keep the process alive again.
    thread.unref();
    return (this.thread = thread);
  }

  private end(): Promise<unknown> | undefined {
    const { thread } = this;
    this.thread = undefined;
    return thread?.terminate();
  }

  private send(task: Pending): void {
    (this.thread ?? this.start()).postMessage(task.request);
    this.pending.push(task);
    this.watchdog ??= this.watch();
  }

  private receive(reply: TaskReply): void {
    const task = this.pending.shift();
    if ('error' in reply) task?.reject(new Error(reply.error));
    else task?.resolve(reply.result);
    if (this.pending.length === 0) this.rest();
  }

  private rest(): void {
    clearInterval(this.watchdog);
    this.watchdog = undefined;
    this.onIdle?.();
  }

  /** Counts its own ticks, not the clock, so that a computer waking from sleep is no stall. */
  private watch(): NodeJS.Timeout {
    let lastBeats = NaN;
    let stillMs = 0;
    return setInterval(() => {
      const { beats, file, inRule } = this.heartbeat.read();
      stillMs = inRule && beats === lastBeats ? stillMs + WATCH_MS : 0;
      lastBeats = beats;
      if (stillMs >= STALL_MS - WATCH_MS) this.replace(new Runaway(file, TOO_SLOW));
    }, WATCH_MS);
  }

  private replace(cause: Error): void {
    void this.end();
    const [failed, ...waiting] = this.pending.splice(0);
    this.rest();
    failed?.reject(cause);
    if (!(cause instanceof Runaway)) return waiting.forEach((task) => task.reject(cause));
    if (this.setup) this.prepare(this.setup.name, this.setup.params as never);
    for (const task of waiting) this.send(task);
  }
}
