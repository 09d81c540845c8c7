import type { Stats } from 'node:fs';
import type { Edit } from '#shared/plan/plan';
import { CHANGED_MEANWHILE } from '#shared/plan/problems';
import { flushingAhead } from '../../system/io/flush-ahead';
import { isMixOf, sameBytes, Versions } from '../history/versions';
import { blocksOf, memorySource, writeAllAsync, type ByteSource } from '../../system/io/bytes';
import { FileFault } from '../../system/errors';
import { stampOf } from '../../system/io/stamp';
import type { Work } from './work';

const SET_ID_BITS = 0o6000;
const NOTHING = memorySource(Buffer.alloc(0));

export async function withOpen<Result>(
  { io }: Work,
  path: string,
  mode: 'read' | 'update' | 'create',
  use: (fd: number, stats: Stats) => Result | Promise<Result>,
  onCreate?: () => void,
): Promise<Result> {
  const fd = await io.open(path, mode);
  try {
    if (mode === 'create') onCreate?.();
    return await use(fd, await io.stat(fd));
  } finally {
    await io.close(fd);
  }
}

/** In place, which keeps the file's owner, mode, links and attributes. It is cut to length last, so it is never empty on the way. */
export async function overwrite(
  work: Work,
  fd: number,
  stats: Stats,
  source: ByteSource,
  from: number,
  modifiedMs: number | null,
  wrote?: (bytes: number) => void,
): Promise<void> {
  const { io, pace } = work;
  let position = from;
  for (const block of blocksOf(source, from)) {
    await writeAllAsync(io, fd, block, position);
    position += block.length;
    work.progress.passBytes(block.length);
    wrote?.(block.length);
    if (pace.due) await pace.rest();
  }
  if (stats.size > source.size) await io.truncate(fd, source.size);
  // Writing takes these bits off a file.
  if (stats.mode & SET_ID_BITS) await io.setAttributes(fd, { mode: stats.mode });
  if (modifiedMs !== null) await io.setAttributes(fd, { modifiedMs });
}

/** `stamp` is the file's when it was checked. `onTouch` is called just before the file can first differ from what it was. */
export async function applyEdit(work: Work, edit: Edit, stamp: string | null, onTouch: () => void): Promise<void> {
  const versions = work.versionsOf(edit);
  const [before, after] = [versions.before(), versions.after()];
  const modifiedMs = edit.restoreModifiedMs ?? (edit.keepsModified ? edit.foundModifiedMs : null);
  const write = async (fd: number, stats: Stats): Promise<void> => {
    if (!stats.isFile()) throw new FileFault(edit.path, CHANGED_MEANWHILE);
    const isAsChecked = !before || (stamp !== null && stamp === stampOf(stats)) || sameBytes(await work.preload(fd, stats.size), before);
    if (!isAsChecked) throw new FileFault(edit.path, CHANGED_MEANWHILE);
    onTouch();
    if (!after) return;
    const from = before ? versions.commonStart : 0;
    await flushingAhead(work.io, edit.path, (wrote) => overwrite(work, fd, stats, after, from, modifiedMs, wrote));
  };
  await withOpen(work, edit.path, !before ? 'create' : after ? 'update' : 'read', write, onTouch);
  if (!after) await work.io.remove(edit.path);
}

/**
 * Gives a file the contents that it had before an edit, however far that got.
 * `wasCutOff` says that this process stopped while writing it, so whatever it holds is not a person's work.
 */
export async function restore(work: Work, edit: Edit, wasCutOff: boolean): Promise<'restored' | 'gone' | 'changed'> {
  const { io } = work;
  const versions = new Versions(edit, work.stored);
  const before = versions.before();
  const found = await io.look(edit.path);
  if (!found && !before) return 'restored';
  if (!found && versions.after()) return 'gone';
  if (found && !found.isFile()) return 'changed';

  const holds = !found
    ? 'mix'
    : await withOpen(work, edit.path, 'read', async (fd, { size }) => {
        const file = await work.preload(fd, size);
        if (before && sameBytes(file, before)) return 'before';
        return wasCutOff || isMixOf(file, versions.before() ?? NOTHING, versions.after() ?? NOTHING) ? 'mix' : 'other';
      });
  if (holds === 'other') return 'changed';
  const wanted = versions.before();
  if (!wanted) await io.remove(edit.path);
  else if (holds === 'mix' || found?.mtimeMs !== edit.foundModifiedMs) {
    if (holds === 'mix' && !versions.isIntact()) throw new Error('The journal’s copy of it is damaged.');
    const from = holds === 'before' ? wanted.size : edit.isNew ? 0 : versions.commonStart;
    await withOpen(work, edit.path, found ? 'update' : 'create', (fd, stats) =>
      overwrite(work, fd, stats, wanted, from, edit.foundModifiedMs),
    );
  }
  return 'restored';
}
