import { baseName, joinPath, parentOf } from '#shared/plan/names';
import type { Note } from '#shared/plan/notes';
import { realDisk } from '../../system/io/disk';

const APPLE_DOUBLE: Note = {
  code: 'ignored',
  message: 'It holds the Finder’s notes on the file of the same name, and macOS moves it with that file.',
};

/**
 * On FAT, exFAT and some shares, macOS keeps the attributes of `x` in `._x`. It moves that by itself, and deletes the target's where
 * the source has none, so a step of our own for it would fail or lose it.
 */
export function appleDoubleNoteOf(path: string): Note | null {
  const name = baseName(path);
  if (!name.startsWith('._') || name === '._') return null;
  try {
    return realDisk.look(joinPath(parentOf(path), name.slice(2))) ? APPLE_DOUBLE : null;
  } catch {
    return null;
  }
}
