import type { Problem } from '#shared/plan/notes';
import { sizeOfCopy, type Draft, type Edit } from '#shared/plan/plan';
import { NOW_READ_ONLY } from '#shared/plan/problems';
import { sameBytes, Versions } from '../history/versions';
import { problemOf } from '../../system/errors';
import { stampOf } from '../../system/io/stamp';
import { withOpen } from '../steps/contents';
import { problemWithOriginal, problemWithRemoval } from '../steps/copy-checks';
import type { Stamps } from '../run/execute';
import { lookAhead } from '../steps/look-ahead';
import type { Merger } from './merger';
import { problemWithRelink } from '../steps/relinks';
import { checkRetime } from '../steps/times';
import type { Work } from '../steps/work';

const CHANGED: Problem = { code: 'changed', message: 'It has been changed since.' };

/** Compares what an undo or a redo would overwrite or remove with what it expects to find. */
export class ReplayCheck {
  readonly stamps: Stamps = new Map();
  /** The changed files that a merge could take, where none was asked for. */
  mergeable = 0;

  constructor(
    private readonly work: Work,
    private readonly merger: Merger,
    private readonly merges: boolean,
    /** By path. It gets what the check finds. */
    readonly problems: Map<string, Problem>,
  ) {}

  /** Gives the draft with the times that its files have now, and with its merges. */
  async run(draft: Draft): Promise<Draft> {
    const { work } = this;
    const { relinks, copies } = draft;
    const [edits, retimes] = [[...draft.edits], [...draft.retimes]];
    const bytes = copies.reduce((sum, copy) => sum + (copy.reversed ? sizeOfCopy(copy) : 0), 0);
    work.enter('checking', draft.edits.length + relinks.length + copies.length + retimes.length, bytes);
    /** Lanes finish in any order, and the problems are listed in the plan's. */
    const checkEach = async <Step extends { path: string }>(
      steps: readonly Step[],
      check: (step: Step, lane: Work, index: number) => Promise<Problem | null> | Problem | null,
    ): Promise<void> => {
      const found: (Problem | null)[] = steps.map(() => null);
      await work.forEach(steps, async (step, lane, index) => {
        found[index] = await check(step, lane, index);
        work.progress.done++;
      });
      found.forEach((problem, index) => {
        const { path } = steps[index] as Step;
        if (problem && !this.problems.has(path)) this.problems.set(path, problem);
      });
    };
    await checkEach(draft.edits, async (edit, lane, index) => {
      const checked = await this.checkEdit(lane, edit);
      if ('code' in checked) return checked;
      edits[index] = checked;
      return null;
    });
    await checkEach(draft.retimes, async (retime, lane, index) => {
      const checked = await checkRetime(lane, retime);
      if ('code' in checked) return checked;
      retimes[index] = checked;
      return null;
    });
    await checkEach(relinks, (relink) => problemWithRelink(work.disk, relink));
    const disk = await lookAhead(
      work,
      () => copies,
      (disk, copy) => copy.reversed || disk.look(copy.original),
    );
    const checkedCopies = [...copies];
    await checkEach(copies, async (copy, lane, index) => {
      if (!copy.reversed) return problemWithOriginal(disk, lane.stored, copy);
      const problem = await problemWithRemoval(lane, copy, this.stamps);
      // Its bytes were just compared, so a redo may know the original by the time that it has now.
      const original = problem ? undefined : await lane.io.look(copy.original);
      if (original) checkedCopies[index] = { ...copy, modifiedMs: original.mtimeMs };
      return problem;
    });
    return { ...draft, edits, retimes, copies: checkedCopies };
  }

  private async checkEdit(work: Work, edit: Edit): Promise<Edit | Problem> {
    const versions = new Versions(edit, work.stored);
    try {
      if (!versions.isIntact()) return { code: 'disk', message: 'The history’s copy of it is damaged.' };
    } catch (error) {
      return { code: 'disk', message: `The history’s copy of it cannot be read. ${problemOf(error).message}` };
    }
    const expected = versions.before();
    if (!expected) return edit;
    try {
      if ((await work.io.look(edit.path))?.isFile() === false) return CHANGED;
      return await withOpen(work, edit.path, 'read', async (fd, stats): Promise<Edit | Problem> => {
        this.stamps.set(edit.path, stampOf(stats));
        const file = await work.preload(fd, stats.size);
        const isWritable = (stats.mode & 0o222) !== 0 && (await work.io.mayWrite(edit.path));
        if (sameBytes(file, expected)) return isWritable ? { ...edit, foundModifiedMs: stats.mtimeMs } : NOW_READ_ONLY;
        if (edit.isNew || !isWritable) return CHANGED;
        const merged = await this.merger.merge(edit, file);
        if (typeof merged === 'string')
          return this.merges ? { ...CHANGED, message: `It has been changed since, and cannot be merged: ${merged}.` } : CHANGED;
        if (this.merges) return merged;
        this.mergeable++;
        return CHANGED;
      });
    } catch (error) {
      return problemOf(error);
    }
  }
}
