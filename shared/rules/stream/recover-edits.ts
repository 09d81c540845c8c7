/** Recovers the edits behind a new text, where a rule or a conversion only tells its result. */
import { sharedEnd, sharedStart, stretchesOf } from '../../compare';
import { cutsPair } from '../text/characters';
import type { EditSink } from '../core/types';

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
  const stretches = stretchesOf(beforeLines, afterLines, MAX_DIFFERING_LINES);
  if (!stretches) return pairUp(beforeLines, afterLines);
  return stretches.flatMap((lines) => {
    if (!lines.isShared) return pairUp(lines.before, lines.after);
    const same = lines.before.join('');
    return [{ before: same, after: same }];
  });
}

/** Reports a hunk as one change, less what both sides start and end with. */
export function reportHunk({ before, after }: Hunk, sink: EditSink): void {
  let start = before === after ? before.length : sharedStart(before, after);
  if (cutsPair(before, start) || cutsPair(after, start)) start--;
  let end = sharedEnd(before, after, start);
  if (end > 0 && (cutsPair(before, before.length - end) || cutsPair(after, after.length - end))) end--;
  if (start > 0) sink.keep(start);
  if (before !== after) sink.change(before.length - start - end, after.slice(start, after.length - end));
  if (end > 0) sink.keep(end);
}
