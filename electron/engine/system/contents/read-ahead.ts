/**
 * On a network drive the time goes to waiting, and the readers wait for one call after another. So the files of a list are fetched
 * ahead of their reader, many at once, and `FileToRead` then finds them in memory. On a fast volume nothing is fetched.
 */
import type { BigIntStats, Stats } from 'node:fs';
import type { FileHandle } from 'node:fs/promises';
import { isLargeMedia } from '#shared/file-kinds/media';
import { addTo } from '#shared/lists';
import { baseName, parentOf } from '#shared/plan/names';
import { fs } from '../fs';
import { realDisk } from '../io/disk';
import { native } from '../paths/paths';
import { CallQueue } from '../volumes/call-queue';
import { callsInFlight } from '../volumes/latency';

/** What a reader will want of each file: its size and times, the two ends where formats keep their metadata, or all of its text. */
export type Wanted = 'stats' | 'ends' | 'text';

export interface Fetched {
  /** Of the entry itself, even if it is a link. */
  stats: Stats;
  contents?: { exactStats: BigIntStats; head: Buffer; tail: Buffer };
}

const HEAD_BYTES = 96 * 1024;
const TAIL_BYTES = 32 * 1024;
/** So many files are fetched together, with at most so much of their text. What does not fit is read when its turn comes. */
const GROUP = { files: 512, textBytes: 64 * 1024 * 1024 };
/** A larger file takes longer to transfer than to wait for. */
const MAX_TEXT_BYTES = 4 * 1024 * 1024;
const { O_RDONLY, O_NOFOLLOW = 0, O_NONBLOCK = 0, W_OK } = fs.constants;

/** Only the files whose turn it is, so nothing here grows old. */
const inTurn = new Map<string, Fetched>();

export const fetchedAt = (path: string): Fetched | undefined => (inTurn.size === 0 ? undefined : inTurn.get(path));

async function readPart(file: FileHandle, position: number, length: number): Promise<Buffer> {
  const part = Buffer.allocUnsafe(length);
  for (let filled = 0; filled < length;) {
    const { bytesRead } = await file.read(part, filled, length - filled, position + filled);
    if (bytesRead === 0) throw new Error('It became shorter while it was being read.');
    filled += bytesRead;
  }
  return part;
}

async function fetchFile(path: string, wanted: Wanted, room: { textBytes: number }): Promise<Fetched> {
  const stats = await fs.promises.lstat(native(path));
  const { size } = stats;
  if (wanted === 'stats' || !stats.isFile()) return { stats };
  if (wanted === 'text') {
    if (size > Math.min(MAX_TEXT_BYTES, room.textBytes) || isLargeMedia(baseName(path), size)) return { stats };
    room.textBytes -= size;
  }
  const file = await fs.promises.open(native(path), O_RDONLY | O_NOFOLLOW | O_NONBLOCK);
  try {
    const exactStats = await file.stat({ bigint: true });
    if (!exactStats.isFile() || Number(exactStats.size) !== size) throw new Error('It changed while it was being opened.');
    const isWhole = wanted === 'text' || size <= HEAD_BYTES + TAIL_BYTES;
    const head = await readPart(file, 0, isWhole ? size : HEAD_BYTES);
    return { stats, contents: { exactStats, head, tail: isWhole ? head : await readPart(file, size - TAIL_BYTES, TAIL_BYTES) } };
  } finally {
    await file.close();
  }
}

/** Some systems look up one name at a time in a folder, so the calls are spread: the first file of each folder, then the second. */
function acrossFolders(paths: readonly string[]): string[] {
  const counts = new Map<string, number>();
  const rounds = new Map<number, string[]>();
  for (const path of paths) {
    const round = counts.get(parentOf(path)) ?? 0;
    counts.set(parentOf(path), round + 1);
    addTo(rounds, round, path);
  }
  return [...rounds.values()].flat();
}

async function* fetchInTurn<Item>(
  items: readonly Item[],
  pathOf: (item: Item) => string | null,
  wanted: Wanted,
  queue: CallQueue,
): AsyncGenerator<Item> {
  let current = '';
  try {
    for (let start = 0; start < items.length; start += GROUP.files) {
      const group = items.slice(start, start + GROUP.files);
      const paths = group.map(pathOf);
      const room = { textBytes: GROUP.textBytes };
      // Where a fetch fails, the reader's own call meets the same error and reports it.
      const fetch = (path: string): Promise<Fetched | null> => queue.run(() => fetchFile(path, wanted, room)).catch(() => null);
      const fetches = new Map(acrossFolders(paths.filter((path) => path !== null)).map((path) => [path, fetch(path)]));
      for (const [index, item] of group.entries()) {
        current = paths[index] ?? '';
        const fetched = await fetches.get(current);
        fetches.delete(current);
        if (fetched) inTurn.set(current, fetched);
        yield item;
        inTurn.delete(current);
      }
    }
  } finally {
    inTurn.delete(current);
    queue.stop();
  }
}

/** Gives the items in their order, for a `for await` loop. `pathOf` is null for one that will not be read, or must not be. */
export function readAhead<Item>(
  items: readonly Item[],
  pathOf: (item: Item) => string | null,
  wanted: Wanted,
): Iterable<Item> | AsyncIterable<Item> {
  const first = items.length > 1 ? items.find((item) => pathOf(item) !== null) : undefined;
  const calls = first === undefined ? 1 : callsInFlight(parentOf(pathOf(first) ?? ''));
  return calls === 1 ? items : fetchInTurn(items, pathOf, wanted, new CallQueue(calls));
}

/** As a `for await` loop, which makes several promises for each item even where there is nothing to wait for. */
export async function eachInTurn<Item>(
  items: Iterable<Item> | AsyncIterable<Item>,
  take: (item: Item) => Promise<void> | void,
): Promise<void> {
  if (Symbol.asyncIterator in items) for await (const item of items) await take(item);
  else
    for (const item of items) {
      const taking = take(item);
      if (taking) await taking;
    }
}

/** The files that this user may not write to. */
export async function unwritableAmong(paths: readonly string[]): Promise<Set<string>> {
  const calls = paths.length > 1 ? callsInFlight(parentOf(paths[0] ?? '')) : 1;
  if (calls === 1) return new Set(paths.filter((path) => !realDisk.mayWrite(path)));
  const [queue, unwritable] = [new CallQueue(calls), new Set<string>()];
  const check = (path: string): Promise<unknown> =>
    queue.run(() => fs.promises.access(native(path), W_OK)).catch(() => unwritable.add(path));
  await Promise.all(acrossFolders(paths).map(check));
  return unwritable;
}
