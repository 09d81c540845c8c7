import { counted } from '#shared/format';
import { baseName } from '#shared/plan/names';
import type { Totals } from '#shared/plan/totals';
import { spellOut } from './hidden-characters';

const times = new Intl.DateTimeFormat(undefined, { dateStyle: 'medium', timeStyle: 'short' });

export const formatTime = (iso: string): string => times.format(new Date(iso));

/** One phrase for each kind of change that there is. */
export function describeTotals({ renames, edits, editedFiles, newFiles }: Totals): string[] {
  return [
    renames > 0 && counted(renames, 'rename'),
    editedFiles > 0 && `${counted(edits, 'edit')} in ${counted(editedFiles, 'file')}`,
    newFiles > 0 && counted(newFiles, 'new file'),
  ].filter((phrase) => phrase !== false);
}

export const messageOf = (error: unknown): string => (error instanceof Error ? error.message : String(error));

export const folderLabel = (path: string): string => spellOut(baseName(path) || path);
