import { homedir } from 'node:os';
import { fullPath } from '../paths/paths';
import { isMac, isWindows } from '../platform';
import { systemCall } from './calls';

const NONE: ReadonlySet<string> = new Set();
/** Where programs keep their settings in the home folder. It is known by name too, since its mark can be taken off. */
const SETTINGS_FOLDER = isMac ? 'Library' : isWindows ? 'AppData' : null;

function namesWithMark(mark: 'hiddenNames' | 'lockedNames', folder: string): string[] {
  try {
    return systemCall(mark)?.(folder) ?? [];
  } catch {
    // The folder's own listing reports why it cannot be read.
    return [];
  }
}

/** The entries of a folder that the system hides, though their names have no leading dot. */
export function markedHiddenIn(folder: string): ReadonlySet<string> {
  const names = namesWithMark('hiddenNames', folder);
  if (SETTINGS_FOLDER !== null && folder === fullPath(homedir())) names.push(SETTINGS_FOLDER);
  return names.length > 0 ? new Set(names) : NONE;
}

/** The entries of a folder that are locked in the Finder. */
export function lockedIn(folder: string): ReadonlySet<string> {
  const names = namesWithMark('lockedNames', folder);
  return names.length > 0 ? new Set(names) : NONE;
}
