import { constants, type Stats } from 'node:fs';
import { addTo } from '#shared/lists';
import { pathsAfter } from '#shared/plan/invert';
import { baseName, joinPath, parentOf } from '#shared/plan/names';
import { makesFile, removesFile, type Edit, type Plan } from '#shared/plan/plan';
import type { ByteSource, StoredReader } from '../../system/io/bytes';
import { kindOf, type Disk, type Listing } from '../../system/io/disk';
import { encodeUtf8 } from '../../system/utf8';
import { Versions } from '../history/versions';

/** Files that exist only here get numbers that no real one has. */
let lastFd = -1;

const changed = (stats: Stats, fields: Partial<Stats>): Stats => Object.assign(Object.create(stats) as Stats, fields);
const absent = (path: string): Error => Object.assign(new Error(`${path} is not there.`), { code: 'ENOENT' });

/** The disk as it would be after an undo's plan, so that the next undo of a chain can be checked before any runs. It is only for reading. */
export function diskAfter(disk: Disk, plan: Plan, stored: StoredReader): Disk {
  const after = pathsAfter(plan.moves);
  const before = pathsAfter(plan.moves.map((move) => move.reversed()));
  const removedFiles = [...plan.edits.filter(removesFile), ...plan.copies.filter(({ reversed }) => reversed)];
  const removed = new Set([...removedFiles.map(({ path }) => path), ...plan.removeFolders]);
  const written = new Map(
    plan.edits.filter((edit) => !removesFile(edit)).map((edit) => [makesFile(edit) ? edit.path : after(edit.path), edit]),
  );
  const targets = new Map(plan.relinks.map(({ path, to }) => [after(path), to]));
  const times = new Map(plan.retimes.map(({ path, toMs }) => [after(path), toMs]));
  const made = new Map([
    ...plan.makeFolders.map((path) => [path, constants.S_IFDIR | 0o755] as const),
    ...plan.edits.filter(makesFile).map(({ path }) => [path, constants.S_IFREG | 0o644] as const),
  ]);
  const arriving = new Map<string, string[]>();
  for (const path of [...plan.moves.map(({ to }) => to), ...made.keys()]) addTo(arriving, parentOf(path), baseName(path));
  const opened = new Map<number, { stats: Stats; source: ByteSource }>();

  /** Where the entry is now that will be at `path`. Null if none will, or the plan makes it. */
  const sourceOf = (path: string): string | null => {
    const source = before(path);
    return after(source) === path && !removed.has(source) && !made.has(path) ? source : null;
  };
  const existing = (path: string): string => {
    const source = made.has(path) ? existing(parentOf(path)) : sourceOf(path);
    if (source === null) throw absent(path);
    return source;
  };
  const look = (path: string): Stats | undefined => {
    const mode = made.get(path);
    const source = mode === undefined ? sourceOf(path) : existing(path);
    const found = source === null ? undefined : disk.look(source);
    const stats = found && mode !== undefined ? changed(found, { mode }) : found;
    const edit = written.get(path);
    if (!stats || !(edit ?? times.has(path))) return stats;
    const mtimeMs = times.get(path) ?? edit?.restoreModifiedMs ?? stats.mtimeMs;
    return changed(stats, { mtimeMs, ...(edit && { size: edit.reversed ? edit.originalSize : edit.patchedSize }) });
  };
  const openWritten = (path: string, edit: Edit): number => {
    opened.set(--lastFd, { stats: look(path) as Stats, source: new Versions(edit, stored).after() as ByteSource });
    return lastFd;
  };

  return {
    ...disk,
    look,
    list(folder): Listing {
      const source = made.has(folder) ? null : existing(folder);
      const listing: Listing = { names: [], kinds: [] };
      const { names, kinds } = source === null ? { names: [], kinds: [] } : disk.list(source);
      for (const [index, name] of names.entries()) {
        const path = joinPath(source ?? '', name);
        if (removed.has(path) || after(path) !== joinPath(folder, name)) continue;
        listing.names.push(name);
        listing.kinds.push(kinds[index] ?? 'special');
      }
      for (const name of arriving.get(folder) ?? []) {
        const stats = look(joinPath(folder, name));
        if (!stats) continue;
        listing.names.push(name);
        listing.kinds.push(kindOf(stats));
      }
      return listing;
    },
    mayWrite: (path) => look(path) !== undefined && disk.mayWrite(existing(path)),
    volume: (path) => disk.volume(existing(path)),
    readLink: (path) => (targets.has(path) ? encodeUtf8(targets.get(path) ?? '') : disk.readLink(existing(path))),
    open(path) {
      const edit = written.get(path);
      return edit ? openWritten(path, edit) : disk.open(existing(path), 'read');
    },
    stat: (fd) => opened.get(fd)?.stats ?? disk.stat(fd),
    read: (fd, into, position) => opened.get(fd)?.source.read(position, into.length).copy(into) ?? disk.read(fd, into, position),
    close: (fd) => void (opened.delete(fd) || disk.close(fd)),
  };
}
