import { pathsAfter } from '#shared/plan/invert';
import { commonFolder, pathUnder } from '#shared/plan/names';
import type { Move } from '#shared/plan/move';
import type { Copy, Edit, Plan, Relink, Stored } from '#shared/plan/plan';
import type { DiffLine, FileDiff } from '#shared/protocol/diff';
import type { Row } from '#shared/protocol/preview';
import { beginningOf, textDiff, type DiffPaging } from '../../formats/patch/file-diff';
import { shownDiff } from '../../formats/patch/shown-diff';
import { blocksOf, hashOf, withStored } from '../../system/io/bytes';
import { lookQuietly, realDisk } from '../../system/io/disk';
import { codecFor } from '../../formats/text/codec';
import { targetNamed } from '../../formats/text/target';
import { documentChanges, documentVersions } from './document-edit';
import type { Journal } from './journal';
import type { RowStates } from './row-states';

/** All that a batch did to one file. */
export interface Change {
  path: string;
  move: Move | undefined;
  edit: Edit | undefined;
  relink?: Relink;
  copy?: Copy;
  newModifiedMs?: number;
}

export const editCountOf = ({ edit, relink, copy }: Change): number => (edit ?? copy?.edit)?.changeCount ?? (relink ? 1 : 0);

/** The journal holds no original of a copy, so its edits can be shown only while that file is as it was. */
export function editOfCopy({ original: file, originalSize, edit }: Copy): Edit | null {
  if (!edit || lookQuietly(file)?.size !== originalSize) return null;
  const original = { file, offset: 0, length: originalSize };
  if (withStored(realDisk, (open) => hashOf(blocksOf(open(original)))) !== edit.originalHash) return null;
  return { ...edit, path: file, original, originalSize, isNew: false, reversed: false, foundModifiedMs: null, restoreModifiedMs: null };
}

function relinkDiff({ from, to }: Relink): FileDiff {
  const [removed, added] = [from, to].map((text) => [{ number: 1, spans: [{ text, change: 0 }] }]) as [DiffLine[], DiffLine[]];
  const block = { kind: 'change' as const, removed, added, changes: [{ id: 0, index: 0, line: 1, ticked: true }] };
  return { kind: 'text', encoding: 'utf-8', guessed: false, blocks: [block], changeCount: 1, next: null, clipped: false };
}

/** A batch as it was first applied, to look at. */
export class BatchView {
  readonly plan: Plan;
  readonly changes: Change[];
  readonly root: string;

  constructor(readonly journal: Journal) {
    this.plan = journal.readRun(1).plan;
    this.root = commonFolder(journal.summary.folders);
    const edits = new Map(this.plan.edits.filter((edit) => !edit.isLitter).map((edit) => [edit.path, edit]));
    this.changes = this.plan.moves.map((move) => ({ path: move.from, move, edit: edits.get(move.from) }));
    if (edits.size > 0) for (const move of this.plan.moves) edits.delete(move.from);
    for (const edit of edits.values()) this.changes.push({ path: edit.path, move: undefined, edit });
    const relinks = new Map(this.plan.relinks.map((relink) => [relink.path, relink]));
    for (const change of relinks.size > 0 ? this.changes : []) {
      change.relink = relinks.get(change.path);
      relinks.delete(change.path);
    }
    for (const relink of relinks.values()) this.changes.push({ path: relink.path, move: undefined, edit: undefined, relink });
    const times = new Map(this.plan.retimes.map(({ path, toMs }) => [path, toMs]));
    for (const change of times.size > 0 ? this.changes : []) {
      change.newModifiedMs = times.get(change.path);
      times.delete(change.path);
    }
    for (const [path, newModifiedMs] of times) this.changes.push({ path, move: undefined, edit: undefined, newModifiedMs });
    for (const copy of this.plan.copies)
      this.changes.push({ path: copy.original, move: undefined, edit: undefined, copy, newModifiedMs: copy.newModifiedMs });
  }

  relative(path: string): string {
    return pathUnder(this.root, path) ?? path;
  }

  /** Where each path was after the batch. */
  get after(): (path: string) => string {
    return pathsAfter(this.plan.moves);
  }

  rows(start: number, count: number, states: RowStates | null): Row[] {
    return this.changes.slice(start, start + count).map((change) => {
      const { path, move, edit, copy, newModifiedMs } = change;
      const newPath = move?.to ?? copy?.path ?? null;
      return {
        path,
        relativePath: this.relative(path),
        isFolder: move?.isFolder ?? false,
        newPath,
        newRelativePath: newPath === null ? null : this.relative(newPath),
        edits: editCountOf(change),
        pieces: edit?.isNew ? 1 : 0,
        hasDiff: edit !== undefined || editCountOf(change) > 0,
        status: 'changed',
        note: null,
        warnings: [],
        ticked: true,
        namedByHand: false,
        encoding: (edit ?? copy?.edit)?.encoding ?? null,
        ...(newModifiedMs !== undefined && { newModifiedMs }),
        ...(states && { state: states.of(path, copy) }),
      };
    });
  }

  async diff(path: string, paging: DiffPaging): Promise<FileDiff> {
    const relink = this.plan.relinks.find((candidate) => candidate.path === path);
    if (relink) return relinkDiff(relink);
    const copy = this.plan.copies.find((candidate) => candidate.original === path);
    const edit = copy ? editOfCopy(copy) : this.plan.edits.find((candidate) => candidate.path === path);
    if (!edit && copy?.edit) return { kind: 'unavailable', reason: 'The original is no longer as it was, so the edits cannot be shown.' };
    if (!edit) return { kind: 'unchanged' };
    const versions = documentVersions(edit);
    const document = versions && (await documentChanges(versions));
    if (document) return shownDiff(document, document.changeCount, paging);
    const codec = await codecFor(edit.encoding);
    const target = edit.convertedTo ? await targetNamed(edit.convertedTo) : undefined;
    return withStored(realDisk, (open): FileDiff => {
      const patch = open(edit.patch);
      if (edit.isNew) return { kind: 'pieces', count: 1, pieces: [{ path, size: edit.patchedSize, beginning: beginningOf(patch, codec) }] };
      return textDiff(
        { original: open(edit.original as Stored), patch, codec, target, guessed: false, changeCount: edit.changeCount },
        paging,
      );
    });
  }
}
