import type { Move } from '#shared/plan/move';
import { sizeOfCopy, type Copy, type Edit, type Relink } from '#shared/plan/plan';
import { temporaryPathOfStep, wavesOf, type Wave } from '#shared/plan/waves';
import type { OpenRun, State } from '../history/formats';
import type { Journal } from '../history/journal';
import type { Run } from '../history/run-file';
import { faultAt } from '../../system/errors';
import { Flushes } from '../../system/io/flushes';
import { renameRun } from '../../system/io/rename-run';
import { applyEdit } from '../steps/contents';
import { Copier, nameCopy, removeCopy } from '../steps/copies';
import { flushWave } from '../steps/flush-wave';
import { moveAfterFailure, renameSafely } from '../steps/moves';
import { relink } from '../steps/relinks';
import { Rollback, type Reached, type RollbackResult } from './rollback';
import { bytesAcrossVolumes } from './room';
import { cutOf, MIN_SHARED_MOVES, MIN_SHARED_REST, type SecondMover } from '../steps/second-mover';
import type { Work } from '../steps/work';

/** Each checked file's stamp, by path. */
export type Stamps = Map<string, string | null>;

export type Failure = RollbackResult & { cause: Error };

/** Carries out a run whose journal is open. Apply, undo and redo are all this. */
export class Execution {
  private open: OpenRun;
  private readonly copier: Copier;
  private reached: Reached = { steps: 0, nextIsTouched: false };
  /** In a wave of edits, the disk works on each file while the next are written. */
  private flushes: Flushes | undefined;

  constructor(
    private readonly work: Work,
    private readonly journal: Journal,
    private readonly run: Run,
    private readonly stamps: Stamps,
  ) {
    this.open = journal.state.open as OpenRun;
    this.copier = new Copier(work);
  }

  /** Null when it is committed. */
  async execute(result: Omit<NonNullable<State['committed']>, 'run'>): Promise<Failure | null> {
    const { work, journal, run } = this;
    try {
      for (const [number, wave] of wavesOf(run.plan, run.token).entries()) {
        work.pace.throwIfCancelled();
        this.reached = { steps: 0, nextIsTouched: false };
        if (number > 0) await this.mark({ ...this.open, wave: number, whole: false, copying: null });
        this.flushes = wave.kind === 'write' ? new Flushes(work.disk, 'file', wave.steps.length > 1) : undefined;
        await this.runWave(wave);
        this.open = { ...this.open, whole: true };
        work.enter('flushing', 0);
        await flushWave(work.disk, run.plan, wave, wave.steps.length, this.flushes);
      }
      await journal.commit({ ...result, run: this.open.run });
    } catch (error) {
      await this.flushes?.giveUp();
      const cause = faultAt(journal.folder, error);
      return { cause, ...(await new Rollback(work, journal, run, this.open).takeBack(this.reached)) };
    }
    work.supervision.onCommit?.(run.plan);
    return null;
  }

  private async runWave(wave: Wave): Promise<void> {
    const { work } = this;
    if (wave.kind === 'writeCopy')
      work.enter(
        'copying',
        wave.steps.length,
        wave.steps.reduce((sum, copy) => sum + sizeOfCopy(copy), 0),
        2,
      );
    else work.enter(wave.kind === 'write' || wave.kind === 'relink' ? 'editing' : 'moving', wave.steps.length);
    if (work.mover && wave.kind === 'move' && wave.steps.length >= MIN_SHARED_MOVES && !wave.steps[0]?.isFolder)
      await this.shareMoves(wave.steps, work.mover);
    await this.takeSteps(wave);
  }

  /** Whatever the second thread has not reached when this one is done is shared anew. */
  private async shareMoves(moves: Move[], mover: SecondMover): Promise<void> {
    const { reached } = this;
    while (moves.length - reached.steps >= MIN_SHARED_REST) {
      const offset = cutOf(moves.slice(reached.steps));
      if (offset === null) break;
      const cut = reached.steps + offset;
      mover.begin(moves.slice(cut));
      try {
        await this.moveUntilFault(moves, cut, () => mover.taken);
        await this.takeSteps({ kind: 'move', steps: moves }, cut, () => mover.taken);
      } finally {
        reached.ahead = { start: cut, end: cut + (await mover.stop()) };
      }
      reached.steps = reached.ahead.end;
    }
    await this.moveUntilFault(moves, moves.length, () => 0);
  }

  private async moveUntilFault(moves: Move[], end: number, takenElsewhere: () => number): Promise<void> {
    const { work, reached } = this;
    const onMoved = (): boolean => {
      reached.steps++;
      return !work.pace.due;
    };
    while (reached.steps < end) {
      try {
        renameRun(moves, reached.steps, end, onMoved);
      } catch {
        // `takeSteps` tries that move again, and deals with its fault.
        return;
      }
      work.done = reached.steps + takenElsewhere();
      await work.pace.rest();
    }
  }

  private async takeSteps(wave: Wave, end = wave.steps.length, takenElsewhere = (): number => 0): Promise<void> {
    const { work, reached } = this;
    while (reached.steps < end) {
      const rest = this.takeStep(wave, reached.steps);
      if (rest) await rest;
      reached.steps++;
      reached.nextIsTouched = false;
      if (!work.pace.due) continue;
      work.done = reached.steps + takenElsewhere();
      await work.pace.rest();
    }
  }

  /** A plain move is the common step, and is spared a promise. */
  private takeStep({ kind, steps }: Wave, index: number): Promise<void> | undefined {
    if (kind === 'move') return this.move(steps, index);
    const { work, run, stamps } = this;
    const { disk } = work;
    const onTouch = (): void => void (this.reached.nextIsTouched = true);
    const temporaryPathFor = (path: string): string => temporaryPathOfStep(path, run.token, index);
    work.done = index;
    switch (kind) {
      case 'write': {
        const edit = run.plan.edits[steps[index] as number] as Edit;
        return this.stepOn(edit.path, async () => {
          await applyEdit(work, edit, stamps.get(edit.path) ?? null, onTouch);
          this.flushes?.add(edit.path);
        });
      }
      case 'makeFolder':
      case 'removeFolder': {
        const path = steps[index] as string;
        return this.stepOn(path, () => disk[kind](path));
      }
      case 'relink': {
        const step = steps[index] as Relink;
        return this.stepOn(step.path, () => relink(disk, step, temporaryPathFor(step.path), onTouch));
      }
      case 'writeCopy': {
        const copy = steps[index] as Copy;
        onTouch();
        return this.copier.add(copy, temporaryPathFor(copy.path), index === steps.length - 1);
      }
      case 'nameCopy': {
        const { path } = steps[index] as Copy;
        return this.stepOn(path, () => nameCopy(disk, path, temporaryPathFor(path)));
      }
      case 'removeCopy': {
        const copy = steps[index] as Copy;
        return this.stepOn(copy.path, () => removeCopy(work, copy, stamps.get(copy.path) ?? null));
      }
    }
  }

  private move(moves: readonly Move[], index: number): Promise<void> | undefined {
    const { work } = this;
    const move = moves[index] as Move;
    try {
      renameSafely(work.disk, move.from, move.to);
      return undefined;
    } catch (error) {
      const beforeCopy = async (): Promise<void> => {
        if (this.open.copying === null) work.enter('copying', moves.length, bytesAcrossVolumes(work.disk, moves.slice(index)));
        work.done = index;
        await this.mark({ ...this.open, copying: this.reached.steps });
        this.reached.nextIsTouched = true;
      };
      return moveAfterFailure(work, move, error, this.run.token, beforeCopy).catch((last: unknown) =>
        Promise.reject(faultAt(move.from, last)),
      );
    }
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
