/** The one place that finds how two sequences differ. Its callers choose the unit: lines, words or letters. */
import { diffArrays } from 'diff';

/** A stretch that both sequences have, or what stands in each between two such stretches. */
export interface Stretch {
  before: string[];
  after: string[];
  isShared: boolean;
}

/** Both sequences, whole and in order. Null if more than `maxEdits` units differ, since the search costs the square of that. */
export function stretchesOf(
  before: string[],
  after: string[],
  maxEdits: number,
  isSame?: (a: string, b: string) => boolean,
): Stretch[] | null {
  const parts = diffArrays(before, after, { maxEditLength: maxEdits, comparator: isSame });
  if (!parts) return null;
  const stretches: Stretch[] = [];
  let [beforeAt, afterAt] = [0, 0];
  for (const { added, removed, count } of parts) {
    const isShared = !added && !removed;
    const open = !isShared && stretches.at(-1)?.isShared === false ? stretches.pop() : undefined;
    stretches.push({
      before: before.slice(beforeAt - (open?.before.length ?? 0), (beforeAt += added ? 0 : count)),
      after: after.slice(afterAt - (open?.after.length ?? 0), (afterAt += removed ? 0 : count)),
      isShared,
    });
  }
  return stretches;
}

/** How many units both begin with. */
export function sharedStart(before: ArrayLike<string>, after: ArrayLike<string>): number {
  const shorter = Math.min(before.length, after.length);
  let count = 0;
  while (count < shorter && before[count] === after[count]) count++;
  return count;
}

/** How many units both end with, apart from their first `start`. */
export function sharedEnd(before: ArrayLike<string>, after: ArrayLike<string>, start: number): number {
  const most = Math.min(before.length, after.length) - start;
  let count = 0;
  while (count < most && before[before.length - 1 - count] === after[after.length - 1 - count]) count++;
  return count;
}

const WORD_OR_SIGN = /[\p{L}\p{M}\p{N}]+|\r\n|[^]/gu;
const MAX_DIFFERING_WORDS = 200;

/** Two texts, word by word. Null if they differ too much. */
export const stretchesOfWords = (before: string, after: string, isSame?: (a: string, b: string) => boolean): Stretch[] | null =>
  stretchesOf(before.match(WORD_OR_SIGN) ?? [], after.match(WORD_OR_SIGN) ?? [], MAX_DIFFERING_WORDS, isSame);
