import { isLitter } from '#shared/file-kinds/system-files';
import { joinPath } from '#shared/plan/names';
import type { Edit } from '#shared/plan/plan';
import { changeHeader } from '../../formats/patch/writer';
import { hashOf, readWhole } from '../../system/io/bytes';
import type { Disk } from '../../system/io/disk';
import type { FolderViews } from '../../system/volumes/folder-views';
import { removableLitterAt } from '../../system/volumes/removable';

/** The undo of making the file. So the journal gets its bytes, and a rollback puts it back. */
function removalOf(path: string, bytes: Buffer, modifiedMs: number): Edit {
  return {
    path,
    isNew: true,
    reversed: true,
    isLitter: true,
    original: null,
    originalSize: 0,
    originalHash: hashOf([]),
    patch: Buffer.concat([changeHeader(0, 0, bytes.length), bytes]),
    patchHash: '',
    patchedSize: bytes.length,
    changeCount: 1,
    encoding: 'utf-8',
    foundModifiedMs: modifiedMs,
    restoreModifiedMs: null,
  };
}

/** On FAT and exFAT, macOS removes `._x` along with `x`, and a step of its own would then not find it. */
const attributeFilesFirst = (a: string, b: string): number => Number(b.startsWith('._')) - Number(a.startsWith('._'));

/** The steps that would take `.DS_Store` and its like out of these folders. */
export function litterRemovals(disk: Disk, views: FolderViews, folders: readonly string[]): Edit[] {
  return folders.flatMap((folder) => {
    const view = views.view(folder);
    const names = view?.writable ? view.names.filter(isLitter).sort(attributeFilesFirst) : [];
    return names.flatMap((name) => {
      const path = joinPath(folder, name);
      const stats = removableLitterAt(disk, path);
      return stats ? [removalOf(path, readWhole(disk, path), stats.mtimeMs)] : [];
    });
  });
}
