import { parentOf } from '#shared/plan/names';
import type { FileNote } from '#shared/plan/notes';
import type { Move } from '#shared/plan/move';
import type { Copy, Edit, Relink } from '#shared/plan/plan';
import { temporaryPathOfStep, isParkingName, wavesOf, type Wave } from '#shared/plan/waves';
import type { OpenRun } from '../history/formats';
import type { Journal } from '../history/journal';
import type { Run } from '../history/run-file';
import { errorCode, FileFault, problemOf } from '../../system/errors';
import { flushAll } from '../../system/io/flushes';
import { restore } from '../steps/contents';
import { removeTemporaryCopy, restoreCopy, undoNameCopy } from '../steps/copies';
import { flushWave } from '../steps/flush-wave';
import { areCopies, temporaryPathFor, moveAfterFailure, renameSafely } from '../steps/moves';
import { restoreLink } from '../steps/relinks';
import { rescue } from './rescue';
import type { Work } from '../steps/work';

/** What only the process that ran the wave knows: `steps` were taken, and the next may have begun. */
export interface Reached {
  steps: number;
  nextIsTouched: boolean;
  /** Further on in the wave, the steps that a second thread took. */
  ahead?: { start: number; end: number };
}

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

  async takeBack(reached: Reached | null): Promise<RollbackResult> {
    const { work, journal, run } = this;
    const waves = wavesOf(run.plan, run.token).slice(0, this.open.wave + 1);
    work.ignoreCancel();
    work.enter(
      'rolling-back',
      waves.reduce((sum, wave) => sum + wave.steps.length, 0),
    );
    try {
      let known = reached;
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

  private async takeBackWave(wave: Wave, known: Reached | null): Promise<void> {
    const { work, run } = this;
    const count = Math.min(wave.steps.length, known ? known.steps + Number(known.nextIsTouched) : Infinity);
    const { start, end } = known?.ahead ?? { start: 0, end: 0 };
    // Last first: a file that shrank gets its room back before another needs it.
    for (let index = Math.max(count, end) - 1; index >= 0; index--) {
      const isAhead = index >= start && index < end;
      if (index >= count && !isAhead) continue;
      await this.takeBackStep(wave, index, {
        isCutOff: index === known?.steps,
        wasTaken: this.open.whole || isAhead || index < (known?.steps ?? 0),
      });
      work.done++;
      if (work.pace.due) await work.pace.rest();
    }
    await flushWave(work.disk, run.plan, wave, Math.max(count, end));
  }

  private async takeBackStep({ kind, steps }: Wave, index: number, known: { isCutOff: boolean; wasTaken: boolean }): Promise<void> {
    const { work } = this;
    switch (kind) {
      case 'write':
        return this.restoreFile(steps[index] as number, known.isCutOff);
      case 'move':
        return this.moveBack(steps[index] as Move, index, known.wasTaken);
      case 'makeFolder':
      case 'removeFolder':
        return this.restoreFolder(steps[index] as string, kind === 'makeFolder');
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

  private async restoreFile(number: number, isOurs: boolean): Promise<void> {
    const edit = this.run.plan.edits[number] as Edit;
    const save = async (): Promise<string> => {
      const copy = await rescue(this.work, rescueFolderOf(this.work, this.journal, this.run), edit, number);
      return copy ? ` What it held before is saved as ${copy}.` : '';
    };
    try {
      const result = await restore(this.work, edit, isOurs);
      if (result === 'gone') this.note(edit.path, 'missing', `It is no longer there.${await save()}`);
      if (result === 'changed') this.note(edit.path, 'changed', `Something else has changed it, so it is left as it is.${await save()}`);
    } catch (error) {
      this.fail(edit.path, error, await save().catch(() => ''));
    }
  }

  private restoreFolder(path: string, wasMade: boolean): void {
    try {
      if (wasMade) this.work.disk.removeFolder(path);
      else this.work.disk.makeFolder(path);
    } catch (error) {
      // The step was not taken, or somebody has put a file in the new folder.
      if (!['ENOENT', 'ENOTDIR', 'ENOTEMPTY', 'EEXIST'].includes(errorCode(error))) this.fail(path, error);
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
      else if (wasTaken || isParkingName(to))
        throw new FileFault(from, { code: 'target-exists', message: 'Something else has taken its name.' });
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
