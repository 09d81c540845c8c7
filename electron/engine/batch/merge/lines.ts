import { diff3MergeRegions, diffIndices } from 'node-diff3';
import { stretchesOf, type Lines } from './stretches';

/** Longer stretches that share no line take the library many seconds. */
const MAX_STRETCH_LINES = 20_000;

/** Lines from `start` up to `end` give way to `lines`. */
export interface Hunk {
  start: number;
  end: number;
  lines: Lines;
}

export type LineMerge = { lines: string[] } | { /** In `later`, from 0. Null where too much differs to tell. */ clashAt: number | null };

const isTooLong = (versions: readonly Lines[]): boolean => versions.filter(({ length }) => length > MAX_STRETCH_LINES).length > 1;

const hunksOf = (from: Lines, to: Lines): Hunk[] =>
  diffIndices([...from], [...to]).map(({ buffer1: [start, count], buffer2: [at, length] }) => ({
    start,
    end: start + count,
    lines: to.slice(at, at + length),
  }));

const lineByLine = (hunk: Hunk): Hunk[] =>
  hunk.lines.length === hunk.end - hunk.start
    ? hunk.lines.map((line, index) => ({ start: hunk.start + index, end: hunk.start + index + 1, lines: [line] }))
    : [hunk];

/** diff3 calls changes to neighbouring lines a conflict. Here only those to the same line are, and two insertions in one place. */
function mergeNeighbours(base: Lines, later: Lines, wanted: Lines): Lines | number {
  const hunks = [later, wanted].flatMap((lines) => hunksOf(base, lines).flatMap(lineByLine));
  const parts: Lines[] = [];
  let last: Hunk = { start: -1, end: 0, lines: [] };
  for (const hunk of hunks.sort((a, b) => a.start - b.start || a.end - b.end)) {
    const isSamePlace = hunk.start === last.start && hunk.end === last.end;
    if (isSamePlace && hunk.lines.join('') === last.lines.join('')) continue;
    if (isSamePlace || hunk.start < last.end) return Math.min(hunk.start, Math.max(0, later.length - 1));
    parts.push(base.slice(last.end, hunk.start), hunk.lines);
    last = hunk;
  }
  return [...parts, base.slice(last.end)].flat();
}

/** `base` with both the changes that led to `later` and those that lead to `wanted`. */
export function mergeLines(base: Lines, later: Lines, wanted: Lines): LineMerge {
  const parts: Lines[] = [];
  let place = 0;
  for (const { versions, isSame } of stretchesOf([base, later, wanted] as const)) {
    const [was, is, willBe] = versions;
    const isUntouched = isSame || (was.length === is.length && was.every((line, index) => line === is[index]));
    if (isUntouched) parts.push(willBe);
    else if (isTooLong(versions)) return { clashAt: null };
    for (const region of isUntouched ? [] : diff3MergeRegions([...is], [...was], [...willBe])) {
      if (region.stable) parts.push(region.bufferContent);
      else {
        const merged = mergeNeighbours(region.oContent, region.aContent, region.bContent);
        if (typeof merged === 'number') return { clashAt: place + region.aStart + merged };
        parts.push(merged);
      }
    }
    place += is.length;
  }
  return { lines: parts.flat() };
}

/** What turns one text into another, in order. */
export function* hunksBetween(from: Lines, to: Lines): Generator<Hunk> {
  let place = 0;
  for (const { versions, isSame } of stretchesOf([from, to] as const)) {
    const [old, fresh] = versions;
    const hunks = isSame ? [] : isTooLong(versions) ? [{ start: 0, end: old.length, lines: fresh }] : hunksOf(old, fresh);
    for (const { start, end, lines } of hunks.flatMap(lineByLine)) yield { start: place + start, end: place + end, lines };
    place += old.length;
  }
}
