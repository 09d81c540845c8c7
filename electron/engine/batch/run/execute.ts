import { parentOf } from '#shared/plan/names';
import { sizeOfCopy, type Copy, type Edit } from '#shared/plan/plan';
import { temporaryPathOfStep, wavesOf, type Wave } from '#shared/plan/waves';
import type { OpenRun, State } from '../history/formats';
import type { Journal } from '../history/journal';
import type { Run } from '../history/run-file';
import { faultAt } from '../../system/errors';
import { Flushes } from '../../system/io/flushes';
import { applyEdit } from '../steps/contents';
import { nameCopy, removeCopy, writeCopies } from '../steps/copies';
import { flushWave } from '../steps/flush-wave';
import { makeFolder } from '../steps/folders';
import { retime } from '../steps/times';
import { relink } from '../steps/relinks';
import { BEGUN, Rollback, TAKEN, type RollbackResult } from './rollback';
import { MoveWave } from './move-wave';
import type { Work } from '../steps/work';

/** Each checked file's stamp, by path. */
export type Stamps = Map<string, string | null>;

export type Failure = RollbackResult & { cause: Error };

/** Carries out a run whose journal is open. Apply, undo and redo are all this. */
export class Execution {
  private open: OpenRun;
  /** How far each step of the present wave has got. */
  private states = new Uint8Array(0);
  /** In a wave of edits, the disk works on each file while the next are written. */
  private flushes: Flushes | undefined;

  constructor(
    private readonly work: Work,
    private readonly journal: Journal,
    private readonly run: Run,
    private readonly stamps: Stamps,
  ) {
    this.open = journal.state.open as OpenRun;
  }

  /** Null when it is committed. */
  async execute(result: Omit<NonNullable<State['committed']>, 'run'>): Promise<Failure | null> {
    const { work, journal, run } = this;
    try {
      for (const [number, wave] of wavesOf(run.plan, run.token).entries()) {
        work.pace.throwIfCancelled();
        this.states = new Uint8Array(wave.steps.length);
        if (number > 0) await this.mark({ ...this.open, wave: number, whole: false, copying: null });
        this.flushes = wave.kind === 'write' ? new Flushes(work.io, 'file', wave.steps.length > 1) : undefined;
        await this.runWave(wave);
        this.open = { ...this.open, whole: true };
        work.enter('flushing', 0);
        await flushWave(work.io, run.plan, wave.steps, this.flushes);
      }
      await journal.commit({ ...result, run: this.open.run });
    } catch (error) {
      await this.flushes?.giveUp();
      const cause = faultAt(journal.folder, error);
      return { cause, ...(await new Rollback(work, journal, run, this.open).takeBack(this.states)) };
    }
    work.supervision.onCommit?.(run.plan);
    return null;
  }

  private async runWave(wave: Wave): Promise<void> {
    const { work, run, stamps } = this;
    if (wave.kind === 'writeCopy') return this.copyAll(wave.steps);
    work.enter(['write', 'relink', 'retime'].includes(wave.kind) ? 'editing' : 'moving', wave.steps.length);
    const temporaryPath = (path: string, index: number): string => temporaryPathOfStep(path, run.token, index);
    switch (wave.kind) {
      case 'move':
        return new MoveWave(work, wave.steps, this.states, run.token, (copying) => this.mark({ ...this.open, copying })).run();
      case 'write':
        return this.takeSteps(
          wave.steps.map((number) => run.plan.edits[number] as Edit),
          async (edit, lane, index) => {
            await applyEdit(lane, edit, stamps.get(edit.path) ?? null, () => this.begin(index));
            // Queued flushes would fill the threads, and delay other lanes between their last check and their write.
            if (work.isSlow) await this.flushes?.flush(edit.path);
            else this.flushes?.add(edit.path);
          },
        );
      case 'makeFolder':
      case 'removeFolder':
        return this.takeSteps(
          wave.steps.map((path) => ({ path })),
          ({ path }, lane, index) =>
            wave.kind === 'makeFolder' ? makeFolder(lane, path, wave.modes[index], () => this.begin(index)) : lane.io.removeFolder(path),
        );
      case 'retime':
        return this.takeSteps(wave.steps, (step, lane, index) => retime(lane, step, wave.edited.has(step.path), () => this.begin(index)));
      case 'relink':
        return this.takeSteps(wave.steps, (step, { disk }, index) =>
          relink(disk, step, temporaryPath(step.path, index), () => this.begin(index)),
        );
      case 'nameCopy':
        // By folder, for the same reason as moves.
        return this.takeSteps(
          wave.steps,
          ({ path }, lane, index) => nameCopy(lane, path, temporaryPath(path, index)),
          ({ path }) => parentOf(path),
        );
      case 'removeCopy':
        return this.takeSteps(wave.steps, (copy, lane) => removeCopy(lane, copy, stamps.get(copy.path) ?? null));
    }
  }

  private takeSteps<Step extends { path: string }>(
    steps: readonly Step[],
    take: (step: Step, lane: Work, index: number) => void | Promise<void>,
    groupOf?: (step: Step) => string,
  ): Promise<void> {
    const takeAndNote = async (step: Step, lane: Work, index: number): Promise<void> => {
      try {
        await take(step, lane, index);
      } catch (error) {
        throw faultAt(step.path, error);
      }
      this.states[index] = TAKEN;
      lane.progress.done++;
    };
    return this.work.forEach(steps, takeAndNote, groupOf);
  }

  private copyAll(copies: readonly Copy[]): Promise<void> {
    const { work, run } = this;
    const bytes = copies.reduce((sum, copy) => sum + sizeOfCopy(copy), 0);
    work.enter('copying', copies.length, bytes, 2);
    const pending = copies.map((copy, index) => ({
      copy,
      temporaryPath: temporaryPathOfStep(copy.path, run.token, index),
      onStart: () => {
        this.begin(index);
        work.progress.done = index;
      },
    }));
    return writeCopies(work, pending);
  }

  private begin(index: number): void {
    this.states[index] = BEGUN;
  }

  private async mark(open: OpenRun): Promise<void> {
    this.open = open;
    await this.journal.mark(open);
  }
}
