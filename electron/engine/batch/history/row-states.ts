import { baseName, joinPath, parentOf } from '#shared/plan/names';
import { sizeOfCopy, type Copy, type Draft, type Edit, type MoveRequest } from '#shared/plan/plan';
import type { RowState } from '#shared/protocol/preview';
import { fileSource, StoredReader, withFile } from '../../system/io/bytes';
import { lookQuietly, realDisk } from '../../system/io/disk';
import type { Journal } from './journal';
import { sameBytes, Versions } from './versions';

/** A larger file is taken on its size, so that scrolling stays quick. Undo compares every byte. */
const MAX_COMPARED_BYTES = 1024 * 1024;
/** FAT keeps times to two seconds. */
const CLOCK_SLACK_MS = 2000;

/** Where each path would be if the draft were carried out. */
export function placesAfter({ requests }: Draft): (path: string) => string {
  const byPath = new Map<string, MoveRequest>(requests.map((request) => [joinPath(request.folder, request.name ?? ''), request]));
  const after = (path: string): string => {
    const request = byPath.get(path);
    if (request) return joinPath(after(request.base), request.to);
    return parentOf(path) === path ? path : joinPath(after(parentOf(path)), baseName(path));
  };
  return byPath.size === 0 ? (path) => path : after;
}

function holdsEdit(edit: Edit, size: number): boolean {
  const stored = new StoredReader(realDisk);
  try {
    const expected = new Versions(edit, stored).before();
    if (expected?.size !== size || size > MAX_COMPARED_BYTES) return expected?.size === size;
    return withFile(realDisk, edit.path, 'read', (fd) => sameBytes(fileSource(realDisk, fd, size), expected));
  } catch {
    return false;
  } finally {
    stored.close();
  }
}

/** How each change of a batch stands now: from what an undo has still to do, and from a look at the file. */
export class RowStates {
  /** By the path from before the batch. */
  private readonly toUndo = new Map<string, { path: string; edit?: Edit; copy?: Copy }>();

  constructor(readonly journal: Journal) {
    if (journal.batch.state === 'undone') return;
    const { undo } = journal.drafts();
    const before = placesAfter(undo);
    for (const { folder, name } of undo.requests)
      this.toUndo.set(before(joinPath(folder, name ?? '')), { path: joinPath(folder, name ?? '') });
    for (const { path } of [...undo.relinks, ...undo.retimes]) this.toUndo.set(before(path), { path });
    for (const edit of undo.edits) this.toUndo.set(edit.isNew ? edit.path : before(edit.path), { path: edit.path, edit });
    for (const copy of undo.copies) this.toUndo.set(copy.original, { path: copy.path, copy });
  }

  /** Undefined for a batch that was interrupted or abandoned, whose files may be in any state. */
  of(path: string, copy: Copy | undefined): RowState | undefined {
    if (['interrupted', 'abandoned'].includes(this.journal.batch.state)) return undefined;
    const now = this.toUndo.get(path);
    if (!now) return 'undone';
    const stats = lookQuietly(now.path);
    if (!stats) return 'missing';
    if (!copy) return !now.edit || holdsEdit(now.edit, stats.size) ? 'applied' : 'changed';
    const isTouched =
      copy.edit === null && Math.abs(stats.mtimeMs - (copy.newModifiedMs ?? (now.copy ?? copy).modifiedMs)) > CLOCK_SLACK_MS;
    return stats.size !== sizeOfCopy(copy) || isTouched ? 'changed' : 'applied';
  }
}
