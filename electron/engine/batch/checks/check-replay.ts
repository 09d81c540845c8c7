import type { Problem } from '#shared/plan/notes';
import { sizeOfCopy, type Copy, type Draft, type Edit } from '#shared/plan/plan';
import { sameBytes, Versions } from '../history/versions';
import { problemOf } from '../../system/errors';
import { stampOf } from '../../system/io/stamp';
import { withOpen } from '../steps/contents';
import { problemWithOriginal, problemWithRemoval } from '../steps/copy-checks';
import type { Stamps } from '../run/execute';
import type { Merger } from './merger';
import { problemWithRelink } from '../steps/relinks';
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
    const edits: Edit[] = [];
    const bytes = copies.reduce((sum, copy) => sum + (copy.reversed ? sizeOfCopy(copy) : 0), 0);
    work.enter('checking', draft.edits.length + relinks.length + copies.length, bytes);
    const note = async (path: string, problem: Problem | null): Promise<void> => {
      if (problem && !this.problems.has(path)) this.problems.set(path, problem);
      work.done++;
      if (work.pace.due) await work.pace.rest();
    };
    for (const edit of draft.edits) {
      const checked = await this.checkEdit(edit);
      edits.push('code' in checked ? edit : checked);
      await note(edit.path, 'code' in checked ? checked : null);
    }
    for (const relink of relinks) await note(relink.path, problemWithRelink(work.disk, relink));
    const checkedCopies: Copy[] = [];
    for (const copy of copies) {
      const problem = copy.reversed ? await problemWithRemoval(work, copy, this.stamps) : problemWithOriginal(work, copy);
      // Its bytes were just compared, so a redo may know the original by the time that it has now.
      const original = copy.reversed && !problem ? work.disk.look(copy.original) : undefined;
      checkedCopies.push(original ? { ...copy, modifiedMs: original.mtimeMs } : copy);
      await note(copy.path, problem);
    }
    return { ...draft, edits, copies: checkedCopies };
  }

  private async checkEdit(edit: Edit): Promise<Edit | Problem> {
    const { work } = this;
    const versions = new Versions(edit, work.stored);
    try {
      if (!versions.isIntact()) return { code: 'disk', message: 'The history’s copy of it is damaged.' };
    } catch (error) {
      return { code: 'disk', message: `The history’s copy of it cannot be read. ${problemOf(error).message}` };
    }
    const expected = versions.before();
    if (!expected) return edit;
    try {
      if (work.disk.look(edit.path)?.isFile() === false) return CHANGED;
      return await withOpen(work, edit.path, 'read', async (fd, stats): Promise<Edit | Problem> => {
        this.stamps.set(edit.path, stampOf(stats));
        const file = work.fileSource(fd, stats.size);
        const isWritable = (stats.mode & 0o222) !== 0 && work.disk.mayWrite(edit.path);
        if (sameBytes(file, expected))
          return isWritable ? { ...edit, foundModifiedMs: stats.mtimeMs } : { code: 'read-only', message: 'It has become read-only.' };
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
