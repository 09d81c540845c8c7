import { parentOf } from '#shared/plan/names';
import type { FileNote } from '#shared/plan/notes';
import type { Move } from '#shared/plan/move';
import type { Copy, Edit, Relink, Retime } from '#shared/plan/plan';
import { NAME_TAKEN } from '#shared/plan/problems';
import { temporaryPathOfStep, isParkingName, wavesOf, type Wave } from '#shared/plan/waves';
import type { OpenRun } from '../history/formats';
import type { Journal } from '../history/journal';
import type { Run } from '../history/run-file';
import { FileFault, problemOf } from '../../system/errors';
import { flushAll } from '../../system/io/flushes';
import { restore } from '../steps/contents';
import { removeTemporaryCopy, restoreCopy, undoNameCopy } from '../steps/copies';
import { flushWave } from '../steps/flush-wave';
import { areCopies, temporaryPathFor, moveAfterFailure, renameSafely } from '../steps/moves';
import { restoreFolder, unmakeFolder } from '../steps/folders';
import { restoreTime } from '../steps/times';
import { restoreLink } from '../steps/relinks';
import { rescue } from './rescue';
import { growthOf } from './room';
import type { Work } from '../steps/work';

/** How far a step has got, which only the process that ran its wave knows. A step that has not begun has 0. */
export const BEGUN = 1;
export const TAKEN = 2;

export interface RollbackResult {
  /** False if the journal stays open. */
  restored: boolean;
  /** Files that are not as they were, and why. */
  notes: FileNote[];
}

const COPY_BACK = { writeCopy: removeTemporaryCopy, nameCopy: undoNameCopy, removeCopy: restoreCopy };

export const rescueFolderOf = (work: Work, journal: Journal, run: Run): string => `${work.home}/rescued/batch-${journal.id}-${run.token}`;

/** Takes an open run back, wave by wave. It can be cut off anywhere and run again. */
export class Rollback {
  private readonly notes: FileNote[] = [];
  private failed = false;

  constructor(
    private readonly work: Work,
    private readonly journal: Journal,
    private readonly run: Run,
    private open: OpenRun,
  ) {}

  async takeBack(states: Uint8Array | null): Promise<RollbackResult> {
    const { work, journal, run } = this;
    const waves = wavesOf(run.plan, run.token).slice(0, this.open.wave + 1);
    work.ignoreCancel();
    work.adaptTo(journal.summary.folders);
    work.enter(
      'rolling-back',
      waves.reduce((sum, wave) => sum + wave.steps.length, 0),
    );
    try {
      let known = states;
      for (let wave = waves.pop(); wave && !this.failed; wave = waves.pop()) {
        await this.mark(this.open);
        await this.takeBackWave(wave, known);
        this.open = { run: this.open.run, wave: this.open.wave - 1, whole: true, copying: null };
        known = null;
      }
      // Windows cannot rename a folder while a file in it is open.
      work.stored.close();
      if (!this.failed) await journal.withdraw();
    } catch (error) {
      this.fail(error instanceof FileFault ? error.path : journal.folder, error);
    }
    return { restored: !this.failed, notes: this.notes };
  }

  private async takeBackWave(wave: Wave, states: Uint8Array | null): Promise<void> {
    const { work, run } = this;
    const begun = [...wave.steps.keys()].filter((index) => !states || states[index]).reverse();
    const takeBack = async (index: number, lane: Work): Promise<void> => {
      await this.takeBackStep(lane, wave, index, states?.[index]);
      work.progress.done++;
    };
    if (wave.kind === 'move') {
      for (const index of work.isSlow ? await this.renameBackInLanes(wave.steps, begun) : begun) {
        await takeBack(index, work);
        if (work.pace.due) await work.pace.rest();
      }
    } else {
      // On a full disk, the files that grew must give their room back before those that shrank can have theirs.
      const grew = (index: number): boolean => wave.kind === 'write' && growthOf(run.plan.edits[wave.steps[index] as number] as Edit) > 0;
      for (const isFirst of [true, false])
        await work.forEach(
          begun.filter((index) => grew(index) === isFirst),
          takeBack,
        );
    }
    await flushWave(
      work.io,
      run.plan,
      begun.map((index) => wave.steps[index] as Wave['steps'][number]),
    );
  }

  /** Takes back the moves that need no more than a rename. Gives the others, for `moveBack` to take in turn and report on. */
  private async renameBackInLanes(moves: readonly Move[], indexes: number[]): Promise<number[]> {
    const settled = new Set<number>();
    const renameBack = async (index: number, { io, progress }: Work): Promise<void> => {
      const { from, to } = moves[index] as Move;
      if (this.open.copying === index) return;
      try {
        const [atSource, atTarget] = [await io.look(from), await io.look(to)];
        if (Boolean(atSource) === Boolean(atTarget)) return;
        if (atTarget) await io.rename(to, from);
        settled.add(index);
        progress.done++;
      } catch {
        // `moveBack` tries again, and names the fault.
      }
    };
    await this.work.forEach(indexes, renameBack, (index) => moves[index]?.fromFolder);
    return indexes.filter((index) => !settled.has(index));
  }

  private async takeBackStep(work: Work, wave: Wave, index: number, state: number | undefined): Promise<void> {
    const { kind, steps } = wave;
    switch (kind) {
      case 'write':
        return this.restoreFile(work, steps[index] as number, state === BEGUN);
      case 'move':
        return this.moveBack(steps[index] as Move, index, this.open.whole || state === TAKEN);
      case 'makeFolder':
        return this.restoreBy({ path: steps[index] as string }, index, ({ path }) => unmakeFolder(work, path));
      case 'removeFolder':
        return this.restoreBy({ path: steps[index] as string }, index, ({ path }) => restoreFolder(work, path, wave.modes[index]));
      case 'retime':
        return this.restoreBy(steps[index] as Retime, index, (step) => restoreTime(work, step, state === BEGUN));
      case 'relink':
        return this.restoreBy(steps[index] as Relink, index, (step, temporaryPath) => restoreLink(work.disk, step, temporaryPath));
      case 'writeCopy':
      case 'nameCopy':
      case 'removeCopy':
        return this.restoreBy(steps[index] as Copy, index, (copy, temporaryPath) => COPY_BACK[kind](work, copy, temporaryPath));
    }
  }

  private async restoreBy<Step extends { path: string }>(
    step: Step,
    index: number,
    restoreStep: (step: Step, temporaryPath: string) => Promise<FileNote | null> | FileNote | null,
  ): Promise<void> {
    try {
      const note = await restoreStep(step, temporaryPathOfStep(step.path, this.run.token, index));
      if (note) this.notes.push(note);
    } catch (error) {
      const path = error instanceof FileFault ? error.path : step.path;
      // An unplugged disk fails every step in the same way.
      if (this.notes.at(-1)?.path !== path) this.fail(path, error);
      this.failed = true;
    }
  }

  private async restoreFile(work: Work, number: number, wasCutOff: boolean): Promise<void> {
    const edit = this.run.plan.edits[number] as Edit;
    const save = async (): Promise<string> => {
      const copy = await rescue(work, rescueFolderOf(work, this.journal, this.run), edit, number);
      return copy ? ` What it held before is saved as ${copy}.` : '';
    };
    try {
      const result = await restore(work, edit, wasCutOff);
      if (result === 'gone') this.note(edit.path, 'missing', `It is no longer there.${await save()}`);
      if (result === 'changed') this.note(edit.path, 'changed', `Something else has changed it, so it is left as it is.${await save()}`);
    } catch (error) {
      this.fail(edit.path, error, await save().catch(() => ''));
    }
  }

  private async moveBack(move: Move, index: number, wasTaken: boolean): Promise<void> {
    const { disk } = this.work;
    const { from, to } = move;
    try {
      if (this.open.copying === index) await this.removeCopies(move);
      const [atSource, atTarget] = [disk.look(from), disk.look(to)];
      if (!atTarget && !atSource) this.note(from, 'missing', 'It is no longer there.');
      else if (atTarget && !atSource) await this.move(move.reversed(), index);
      else if (!atTarget || isParkingName(from)) return;
      else if (wasTaken || isParkingName(to)) throw new FileFault(from, NAME_TAKEN);
      else this.note(from, 'changed', `Both it and ${to} exist, and both are left as they are.`);
    } catch (error) {
      this.fail(from, error, ` If it was moved, it is at ${to}.`);
    }
  }

  private async move(move: Move, index: number): Promise<void> {
    try {
      renameSafely(this.work.disk, move.from, move.to);
    } catch (error) {
      // The journal can note only one copy, so another must not begin while one lies half done.
      if (this.failed) throw error;
      await moveAfterFailure(this.work, move, error, this.run.token, () => this.mark({ ...this.open, copying: index }));
    }
  }

  /** A move between volumes was cut off, in either direction. */
  private async removeCopies({ from, to }: Move): Promise<void> {
    const { disk } = this.work;
    for (const temporaryPath of [temporaryPathFor(from, this.run.token), temporaryPathFor(to, this.run.token)])
      if (disk.look(temporaryPath)) disk.remove(temporaryPath);
    const existsTwice = await areCopies(this.work, from, to);
    await flushAll(disk, [parentOf(from)], 'folder');
    if (existsTwice) disk.remove(to);
    await flushAll(disk, [parentOf(to)], 'folder');
  }

  private async mark(open: OpenRun): Promise<void> {
    await this.journal.mark(open);
    this.open = open;
  }

  private note(path: string, code: FileNote['code'], message: string): void {
    this.notes.push({ path, code, message });
  }

  private fail(path: string, error: unknown, advice = ''): void {
    const { code, message } = problemOf(error);
    this.failed = true;
    this.note(path, code, message + advice);
  }
}
