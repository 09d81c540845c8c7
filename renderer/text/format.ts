import { counted, formatBytes } from '#shared/format';
import { baseName } from '#shared/plan/names';
import type { Totals } from '#shared/plan/totals';
import { spellOut } from './hidden-characters';

const times = new Intl.DateTimeFormat(undefined, { dateStyle: 'medium', timeStyle: 'short' });
const clocks = new Intl.DateTimeFormat(undefined, { dateStyle: 'medium', timeStyle: 'short', timeZone: 'UTC' });

/** A time as a clock showed it, counted as if in UTC. */
export const formatClock = (clockMs: number): string => clocks.format(clockMs);

export const formatTime = (iso: string): string => times.format(new Date(iso));

/** One phrase for each kind of change that there is. */
export function describeTotals({ renames, edits, editedFiles, newFiles, relinks = 0, copies = 0, copiedBytes = 0 }: Totals): string[] {
  return [
    renames > 0 && counted(renames, 'rename'),
    copies > 0 && `${counted(copies, 'copy', 'copies')} (${formatBytes(copiedBytes)})`,
    editedFiles > 0 && `${counted(edits, 'edit')} in ${counted(editedFiles, 'file')}`,
    newFiles > 0 && counted(newFiles, 'new file'),
    relinks > 0 && counted(relinks, 'new link target'),
  ].filter((phrase) => phrase !== false);
}

export const messageOf = (error: unknown): string => (error instanceof Error ? error.message : String(error));

export const folderLabel = (path: string): string => spellOut(baseName(path) || path);
