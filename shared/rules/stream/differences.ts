/** Finds the changes between two texts, for a rule that only tells what it printed. */
import { diffArrays } from 'diff';
import { cutsPair } from '../characters';
import type { EditSink } from '../types';

/** The search for common lines costs the square of this. */
const MAX_DIFFERING_LINES = 400;
/** Larger texts are not cut into lines. */
const MAX_COMPARED_CHARS = 32 * 1024 * 1024;

/** Where `before` and `after` are the same, it is a stretch that stays. */
export interface Hunk {
  before: string;
  after: string;
}

const toLines = (text: string): string[] => text.match(/[^\n]*\n|[^\n]+/g) ?? [];
const isOneLine = (text: string): boolean => (text.indexOf('\n') + 1 || text.length) === text.length;

function pairUp(before: string[], after: string[]): Hunk[] {
  if (before.length !== after.length) return [{ before: before.join(''), after: after.join('') }];
  return before.map((line, index) => ({ before: line, after: after[index] ?? '' }));
}

export function findHunks(before: string, after: string): Hunk[] {
  const isSimple = before === after || before === '' || after === '' || (isOneLine(before) && isOneLine(after));
  if (isSimple || before.length + after.length > MAX_COMPARED_CHARS) return [{ before, after }];
  const [beforeLines, afterLines] = [toLines(before), toLines(after)];
  const parts = diffArrays(beforeLines, afterLines, { maxEditLength: MAX_DIFFERING_LINES });
  if (!parts) return pairUp(beforeLines, afterLines);
  return parts.flatMap(({ added, removed, value }, index) => {
    const next = parts[index + 1];
    if (removed) return pairUp(value, next?.added ? next.value : []);
    if (added) return parts[index - 1]?.removed ? [] : pairUp([], value);
    const same = value.join('');
    return [{ before: same, after: same }];
  });
}

/** Reports a hunk as one change, less what both sides start and end with. */
export function reportHunk({ before, after }: Hunk, sink: EditSink): void {
  const shorter = Math.min(before.length, after.length);
  let start = before === after ? shorter : 0;
  while (start < shorter && before.charCodeAt(start) === after.charCodeAt(start)) start++;
  if (cutsPair(before, start) || cutsPair(after, start)) start--;
  let end = 0;
  while (start + end < shorter && before.charCodeAt(before.length - 1 - end) === after.charCodeAt(after.length - 1 - end)) end++;
  if (end > 0 && (cutsPair(before, before.length - end) || cutsPair(after, after.length - end))) end--;
  if (start > 0) sink.keep(start);
  if (before !== after) sink.change(before.length - start - end, after.slice(start, after.length - end));
  if (end > 0) sink.keep(end);
}
