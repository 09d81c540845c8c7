import { pathsAfter } from '#shared/plan/invert';
import { commonFolder, pathUnder } from '#shared/plan/names';
import type { Move } from '#shared/plan/move';
import type { Edit, Plan, Stored } from '#shared/plan/plan';
import type { FileDiff } from '#shared/protocol/diff';
import type { Row } from '#shared/protocol/preview';
import { beginningOf, textDiff, type DiffPaging } from '../patch/file-diff';
import { withStored } from '../system/bytes';
import { realDisk } from '../system/disk';
import { codecFor } from '../text/codec';
import type { Journal } from './journal';

/** All that a batch did to one file. */
export interface Change {
  path: string;
  move: Move | undefined;
  edit: Edit | undefined;
}

/** A batch as it was first applied, to look at. */
export class BatchView {
  readonly plan: Plan;
  readonly changes: Change[];
  readonly root: string;

  constructor(readonly journal: Journal) {
    this.plan = journal.readRun(1).plan;
    this.root = commonFolder(journal.summary.folders);
    const edits = new Map(this.plan.edits.map((edit) => [edit.path, edit]));
    this.changes = this.plan.moves.map((move) => ({ path: move.from, move, edit: edits.get(move.from) }));
    if (edits.size > 0) for (const move of this.plan.moves) edits.delete(move.from);
    for (const edit of edits.values()) this.changes.push({ path: edit.path, move: undefined, edit });
  }

  relative(path: string): string {
    return pathUnder(this.root, path) ?? path;
  }

  /** Where each path was after the batch. */
  get after(): (path: string) => string {
    return pathsAfter(this.plan.moves);
  }

  rows(start: number, count: number): Row[] {
    return this.changes.slice(start, start + count).map(({ path, move, edit }) => ({
      path,
      relativePath: this.relative(path),
      isFolder: move?.isFolder ?? false,
      newPath: move?.to ?? null,
      newRelativePath: move ? this.relative(move.to) : null,
      edits: edit?.changeCount ?? 0,
      pieces: edit?.isNew ? 1 : 0,
      hasDiff: edit !== undefined,
      status: 'changed',
      note: null,
      warnings: [],
      ticked: true,
      namedByHand: false,
      encoding: edit?.encoding ?? null,
    }));
  }

  async diff(path: string, paging: DiffPaging): Promise<FileDiff> {
    const edit = this.plan.edits.find((candidate) => candidate.path === path);
    if (!edit) return { kind: 'unchanged' };
    const codec = await codecFor(edit.encoding);
    return withStored(realDisk, (open): FileDiff => {
      const patch = open(edit.patch);
      if (edit.isNew) return { kind: 'pieces', count: 1, pieces: [{ path, size: edit.patchedSize, beginning: beginningOf(patch, codec) }] };
      return textDiff({ original: open(edit.original as Stored), patch, codec, guessed: false, changeCount: edit.changeCount }, paging);
    });
  }
}
