import type { Totals } from '../../shared/plan/totals';

const numbers = new Intl.NumberFormat();
const times = new Intl.DateTimeFormat(undefined, { dateStyle: 'medium', timeStyle: 'short' });

export const formatNumber = (value: number): string => numbers.format(value);

export const formatTime = (iso: string): string => times.format(new Date(iso));

export const countOf = (count: number, one: string, many = `${one}s`): string => `${formatNumber(count)} ${count === 1 ? one : many}`;

export function formatBytes(bytes: number): string {
  const units = ['KB', 'MB', 'GB', 'TB'];
  const power = Math.min(units.length, Math.floor(Math.log2(Math.max(1, bytes)) / 10));
  return power === 0 ? countOf(bytes, 'byte') : `${formatNumber(Number((bytes / 1024 ** power).toFixed(1)))} ${units[power - 1] ?? ''}`;
}

/** One phrase for each kind of change that there is. */
export function describeTotals({ renames, edits, editedFiles, newFiles }: Totals): string[] {
  return [
    renames > 0 && countOf(renames, 'rename'),
    editedFiles > 0 && `${countOf(edits, 'edit')} in ${countOf(editedFiles, 'file')}`,
    newFiles > 0 && countOf(newFiles, 'new file'),
  ].filter((phrase) => phrase !== false);
}

export const messageOf = (error: unknown): string => (error instanceof Error ? error.message : String(error));
