export function formatBytes(bytes: number): string {
  if (bytes === 1) return '1 byte';
  const power = Math.min(4, Math.floor(Math.log2(Math.max(1, bytes)) / 10));
  return `${Number((bytes / 1024 ** power).toFixed(1))} ${['bytes', 'KiB', 'MiB', 'GiB', 'TiB'][power] ?? ''}`;
}

/** Not `toLocaleString`, whose first call takes 20 ms to load its tables. */
export const formatCount = (count: number): string => String(count).replace(/\B(?=(?:\d{3})+$)/g, ',');

/** `1 file`, `1,200 files`. */
export const counted = (count: number, one: string, many = `${one}s`): string => `${formatCount(count)} ${count === 1 ? one : many}`;

/** On this computer's clock: `2031-07-14 09:30`. */
export const formatMoment = (timeMs: number): string =>
  new Date(timeMs - new Date(timeMs).getTimezoneOffset() * 60_000).toISOString().slice(0, 16).replace('T', ' ');

const MAX_LISTED = 6;

/** `a, b and c`. Of a long list, `others` names how many are left out. */
export function listed(items: readonly string[], others = (count: number): string => `${formatCount(count)} more`): string {
  const shown = items.length > MAX_LISTED ? [...items.slice(0, MAX_LISTED - 1), others(items.length - MAX_LISTED + 1)] : items;
  return shown.length > 1 ? `${shown.slice(0, -1).join(', ')} and ${shown.at(-1)}` : shown.join('');
}

/** `batch 2`, `batches 4, 3 and 2`. */
export const namedBatches = (batches: readonly { id: string }[]): string =>
  `${batches.length === 1 ? 'batch' : 'batches'} ${listed(batches.map(({ id }) => id))}`;
