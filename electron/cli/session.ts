import { join } from 'node:path';
import { formatCount } from '#shared/format';
import { describeBytes } from '#shared/progress';
import type { EngineEvent } from '#shared/protocol/index';
import type { Progress, Recovery } from '#shared/protocol/history';
import { createEngine, type Engine } from '../engine';
import { dataFolder } from '../engine/system/paths/home';
import type { Thread } from '../engine/preview/workers/thread';
import { fitHeapTo } from './heap';
import { sayNotes } from './output/notes';
import { say, showProgress } from './output/terminal';

export interface Session {
  engine: Engine;
  /** Aborted by Ctrl+C, which also cancels whatever the engine is doing. */
  interrupt: AbortSignal;
  /** A command's own listener. */
  onEvent?: (event: EngineEvent) => void;
}

const STEP_LABELS: Record<Progress['step'], string> = {
  waiting: 'Waiting for another batch to end',
  checking: 'Checking',
  editing: 'Editing',
  moving: 'Renaming',
  copying: 'Copying',
  flushing: 'Saving',
  'rolling-back': 'Rolling back',
};

const progressText = (label: string, done: number, total: number): string =>
  total > 0 ? `${label} ${formatCount(done)} of ${formatCount(total)}…` : `${label}…`;

function showEvent(event: EngineEvent): void {
  if (event.kind === 'progress') {
    const { progress } = event;
    const bytes = progress?.bytes ? ` ${describeBytes(progress.bytes)}` : '';
    showProgress(progress && progressText(STEP_LABELS[progress.step], progress.done, progress.total) + bytes);
  } else if (event.kind === 'preview') {
    const { phase, done, files } = event.status;
    showProgress(
      phase === 'scanning' ? `Found ${formatCount(files)}…` : phase === 'working' ? progressText('Previewing', done, files) : null,
    );
  }
}

const GIVE_UP = 'rebatch recover --abandon gives up, and leaves the files as they lie.';
const WAYS_ON: Record<NonNullable<Recovery['waitsFor']>, string> = {
  'absent-disk': `Connect the disk, and run rebatch recover. ${GIVE_UP}`,
  'right-disk': `Connect that disk, and run rebatch recover. Add --this-disk if it is the one that is there. ${GIVE_UP}`,
  repair: `rebatch recover tries again. ${GIVE_UP}`,
};

export function sayRecoveries(recoveries: Recovery[]): void {
  for (const { message, notes, waitsFor } of recoveries) {
    say(message);
    sayNotes('problem', notes);
    if (waitsFor) say(WAYS_ON[waitsFor]);
  }
}

/** Runs the engine in this process for as long as `work` takes. */
export async function withSession(spareThread: Thread | undefined, work: (session: Session) => Promise<number>): Promise<number> {
  const interrupt = new AbortController();
  const emit = (event: EngineEvent): void => {
    showEvent(event);
    if (event.kind === 'preview') fitHeapTo(event.status.files);
    session.onEvent?.(event);
  };
  const engine = createEngine({ home: dataFolder(), emit, watchSources: false, workerFile: join(__dirname, 'cli.js'), spareThread });
  const session: Session = { engine, interrupt: interrupt.signal };
  // A second signal is no harder than the first: npm passes each one on, so they come in pairs.
  for (const signal of ['SIGINT', 'SIGTERM', 'SIGHUP']) {
    process.on(signal, () => {
      interrupt.abort();
      void engine.cancel({});
    });
  }
  try {
    return await work(session);
  } finally {
    showProgress(null);
    await engine.close();
  }
}

export function stopIfInterrupted({ interrupt }: Session): void {
  if (interrupt.aborted) throw new Error('Cancelled. Nothing was changed.');
}
