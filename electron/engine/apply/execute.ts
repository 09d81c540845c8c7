import type { Move } from '#shared/plan/move';
import type { Edit } from '#shared/plan/plan';
import { wavesOf, type Wave } from '#shared/plan/waves';
import type { OpenRun, State } from '../history/formats';
import type { Journal } from '../history/journal';
import type { Run } from '../history/run-file';
import { faultAt } from '../system/errors';
import { carryOut } from './contents';
import { flushWave } from './flush-wave';
import { moveAnyway, renameSafely } from './moves';
import { Rollback, type Reached, type RollbackResult } from './rollback';
import { cutOf, MIN_SHARED_MOVES } from './second-mover';
import type { Work } from './work';

/** Each checked file's stamp, by path. */
export type Stamps = Map<string, string | null>;

export type Failure = RollbackResult & { cause: Error };

/** Carries out a run whose journal is open. Apply, undo and redo are all this. */
export class Execution {
  private open: OpenRun;
  private reached: Reached = { steps: 0, nextIsTouched: false };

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
        this.reached = { steps: 0, nextIsTouched: false };
        if (number > 0) await this.mark({ ...this.open, wave: number, whole: false, copying: null });
        await this.runWave(wave);
        this.open = { ...this.open, whole: true };
        work.enter('flushing', 0);
        await flushWave(work.disk, run.plan, wave);
      }
      await journal.commit({ ...result, run: this.open.run });
    } catch (error) {
      const cause = faultAt(journal.folder, error);
      return { cause, ...(await new Rollback(work, journal, run, this.open).takeBack(this.reached)) };
    }
    work.supervision.onCommit?.(run.plan);
    return null;
  }

  private async runWave(wave: Wave): Promise<void> {
    const { work, reached } = this;
    const { mover } = work;
    work.enter(wave.kind === 'write' ? 'editing' : 'moving', wave.steps.length);
    const cut =
      mover && wave.kind === 'move' && wave.steps.length >= MIN_SHARED_MOVES && !wave.steps[0]?.isFolder ? cutOf(wave.steps) : null;
    if (mover && cut !== null) {
      mover.begin((wave.steps as Move[]).slice(cut));
      try {
        await this.takeSteps(wave, cut, () => mover.taken);
      } finally {
        reached.ahead = { start: cut, end: cut + (await mover.stop()) };
      }
      reached.steps = reached.ahead.end;
    }
    await this.takeSteps(wave, wave.steps.length, () => 0);
  }

  private async takeSteps(wave: Wave, end: number, takenElsewhere: () => number): Promise<void> {
    const { work, reached } = this;
    while (reached.steps < end) {
      const step = wave.steps[reached.steps] ?? '';
      // A plain move is the common step, and is spared a promise.
      const rest =
        typeof step === 'object' ? this.move(step) : typeof step === 'number' ? this.write(step) : this.changeFolder(step, wave.kind);
      if (rest) await rest;
      reached.steps++;
      reached.nextIsTouched = false;
      if (!work.pace.due) continue;
      work.done = reached.steps + takenElsewhere();
      await work.pace.rest();
    }
  }

  private move(move: Move): Promise<void> | undefined {
    try {
      renameSafely(this.work.disk, move.from, move.to);
      return undefined;
    } catch (error) {
      const beforeCopy = async (): Promise<void> => {
        await this.mark({ ...this.open, copying: this.reached.steps });
        this.reached.nextIsTouched = true;
      };
      return moveAnyway(this.work, move, error, this.run.token, beforeCopy).catch((last: unknown) =>
        Promise.reject(faultAt(move.from, last)),
      );
    }
  }

  private write(number: number): Promise<void> {
    const edit = this.run.plan.edits[number] as Edit;
    const onTouch = (): void => void (this.reached.nextIsTouched = true);
    return this.stepOn(edit.path, () => carryOut(this.work, edit, this.stamps.get(edit.path) ?? null, onTouch));
  }

  private changeFolder(path: string, kind: Wave['kind']): Promise<void> {
    const { disk } = this.work;
    return this.stepOn(path, () => (kind === 'makeFolder' ? disk.makeFolder(path) : disk.removeFolder(path)));
  }

  private async stepOn(path: string, step: () => void | Promise<void>): Promise<void> {
    try {
      await step();
    } catch (error) {
      throw faultAt(path, error);
    }
  }

  private async mark(open: OpenRun): Promise<void> {
    this.open = open;
    await this.journal.mark(open);
  }
}
