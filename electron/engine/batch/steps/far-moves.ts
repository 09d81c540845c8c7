import { joinPath, parentOf, pathUnder } from '#shared/plan/names';
import type { Problem } from '#shared/plan/notes';
import type { Draft, MoveRequest } from '#shared/plan/plan';
import { outFolderOf } from '../../preview/scan/out-folder';
import type { Disk } from '../../system/io/disk';

/**
 * A move to or from a destination leads through folders that are none of the batch's business, and may not even be listed.
 * This starts each such request from the batch's own folder at its far end. `problems` is for an undo, and gets those where that folder
 * is gone: it may be an unplugged card, and must not be made anew on another disk.
 */
export function fromOwnFolders(disk: Disk, draft: Draft, folders: readonly string[], problems?: Map<string, Problem>): Draft {
  if (folders.length < 2 || draft.requests.some((request) => request.isFolder)) return draft;
  const own = new Set(folders);
  const owners = new Map<string, string | null>();
  const ownerOf = (path: string): string | null => {
    if (!owners.has(path)) owners.set(path, own.has(path) ? path : parentOf(path) === path ? null : ownerOf(parentOf(path)));
    return owners.get(path) ?? null;
  };
  const bases = new Map<string, string>();
  const anchor = (request: MoveRequest): MoveRequest => {
    const target = joinPath(request.base, request.to);
    const folder = ownerOf(request.base) === null ? ownerOf(parentOf(target)) : null;
    if (folder === null) return request;
    const base = bases.get(folder) ?? (disk.look(folder) ? folder : outFolderOf(folder, '').base);
    bases.set(folder, base);
    if (base !== folder) {
      const message = `Its folder ${folder} is not there. Connect its disk, or make the folder again.`;
      problems?.set(joinPath(request.folder, request.name ?? ''), { code: 'missing', message });
    }
    const to = pathUnder(base, target);
    return to === null ? request : { ...request, base, to };
  };
  return { ...draft, requests: draft.requests.map(anchor) };
}
