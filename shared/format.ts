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

const MAX_NAMED_BATCHES = 6;

/** `batch 2`, `batches 4, 3 and 2`. */
export function namedBatches(batches: readonly { id: string }[]): string {
  const ids = batches.map(({ id }) => id);
  if (ids.length > MAX_NAMED_BATCHES)
    ids.splice(MAX_NAMED_BATCHES - 1, Infinity, `${formatCount(ids.length - MAX_NAMED_BATCHES + 1)} more`);
  return ids.length === 1 ? `batch ${ids[0]}` : `batches ${ids.slice(0, -1).join(', ')} and ${ids.at(-1)}`;
}
