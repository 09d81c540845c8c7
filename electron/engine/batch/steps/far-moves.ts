import { joinPath, parentOf, pathUnder } from '#shared/plan/names';
import type { Problem } from '#shared/plan/notes';
import type { Draft, Wish } from '#shared/plan/plan';
import { outFolderOf } from '../../preview/scan/out-folder';
import type { Disk } from '../../system/io/disk';

/**
 * A move to or from a destination leads through folders that are none of the batch's business, and may not even be listed.
 * This starts each such wish from the batch's own folder at its far end. `problems` is for an undo, and gets those where that folder
 * is gone: it may be an unplugged card, and must not be made anew on another disk.
 */
export function fromOwnFolders(disk: Disk, draft: Draft, folders: readonly string[], problems?: Map<string, Problem>): Draft {
  if (folders.length < 2 || draft.wishes.some((wish) => wish.isFolder)) return draft;
  const own = new Set(folders);
  const owners = new Map<string, string | null>();
  const ownerOf = (path: string): string | null => {
    if (!owners.has(path)) owners.set(path, own.has(path) ? path : parentOf(path) === path ? null : ownerOf(parentOf(path)));
    return owners.get(path) ?? null;
  };
  const bases = new Map<string, string>();
  const anchor = (wish: Wish): Wish => {
    const target = joinPath(wish.base, wish.to);
    const folder = ownerOf(wish.base) === null ? ownerOf(parentOf(target)) : null;
    if (folder === null) return wish;
    const base = bases.get(folder) ?? (disk.look(folder) ? folder : outFolderOf(folder, '').base);
    bases.set(folder, base);
    if (base !== folder) {
      const message = `Its folder ${folder} is not there. Connect its disk, or make the folder again.`;
      problems?.set(joinPath(wish.folder, wish.name ?? ''), { code: 'missing', message });
    }
    const to = pathUnder(base, target);
    return to === null ? wish : { ...wish, base, to };
  };
  return { ...draft, wishes: draft.wishes.map(anchor) };
}
