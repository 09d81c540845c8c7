/** Groups a patch's changes by the line in which each begins. */
import type { ByteSource } from '../../system/io/bytes';
import type { Codec } from '../text/codec';
import { LineFinder } from '../text/line-finder';
import { PatchCursor, type CursorPlace } from './reader';

export interface PatchedText {
  original: ByteSource;
  patch: ByteSource;
  codec: Codec;
  markBytes: number;
}

export interface LineChange extends CursorPlace {
  id: number;
}

/** Places are bytes of the original, and `end` is before the line's ending. */
export interface ChangedLine {
  number: number;
  start: number;
  end: number;
  /** How many changes come before the line's own. */
  index: number;
  changes: [LineChange, ...LineChange[]];
}

/** Where a walk can begin again. */
export type Bookmark = Pick<ChangedLine, 'number' | 'start' | 'index'> & { change: CursorPlace };

export const bookmarkOf = ({ number, start, index, changes: [{ id: _id, ...change }] }: ChangedLine): Bookmark => ({
  number,
  start,
  index,
  change,
});

export function* changedLines({ original, patch, codec, markBytes }: PatchedText, from?: Bookmark): Generator<ChangedLine> {
  const finder = new LineFinder(original, codec);
  const cursor = new PatchCursor(patch, from?.change);
  const present = (): LineChange => ({ id: cursor.id, ...cursor.place });
  let { number, start, index } = from ?? { number: 1, start: markBytes, index: 0 };
  for (let more = from !== undefined || cursor.next(); more; number++) {
    const end = finder.endFrom(start);
    const next = finder.startAfter(end);
    if (cursor.offset < next) {
      const changes: ChangedLine['changes'] = [present()];
      while ((more = cursor.next()) && cursor.offset < next) changes.push(present());
      yield { number, start, end, index, changes };
      index += changes.length;
    }
    start = next;
  }
}

/** How many lines `changedLines` gives. It looks only at those, and so is much quicker. */
export function countChangedLines({ original, patch, codec, markBytes }: PatchedText): number {
  const finder = new LineFinder(original, codec);
  let count = 0;
  for (let cursor = new PatchCursor(patch), next = 0; cursor.next();) {
    if (cursor.offset < next) continue;
    next = finder.startAfter(finder.endFrom(Math.max(cursor.offset, markBytes)));
    count++;
  }
  return count;
}
