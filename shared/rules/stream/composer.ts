import type { EditSink } from '../core/types';

/** A stretch of the text between two sets of edits. */
interface Segment {
  /** How much of it the second set has yet to report on. */
  left: number;
  /** What the first set put there; null where it kept the original. */
  inserted: string | null;
  /** The length of what it took the place of, until the second set reaches it. */
  removed: number;
}

/**
 * Joins edits of a text (`first`) and edits of their result (`second`) into edits of the text.
 * Changes that overlap become one; changes that only touch stay apart.
 */
export class Composer {
  private segments: Segment[] = [];
  private head = 0;
  private removed = 0;
  private inserted = '';

  constructor(private readonly out: EditSink) {}

  readonly first: EditSink = {
    keep: (length) => {
      if (length > 0) this.segments.push({ left: length, inserted: null, removed: 0 });
    },
    change: (removed, inserted) => void this.segments.push({ left: inserted.length, inserted, removed }),
  };

  readonly second: EditSink = {
    keep: (length) => {
      while (length > 0) {
        this.reportDeletions();
        const { inserted, left } = this.current();
        const taken = this.consume(length);
        length -= taken;
        if (inserted === null) this.out.keep(taken);
        else this.inserted += inserted.slice(inserted.length - left, inserted.length - left + taken);
        if (taken === left) this.flush();
      }
    },
    change: (length, inserted) => {
      if (length > 0) this.reportDeletions();
      // Text put where the first set deleted some takes its place.
      else if (this.segments[this.head]?.left === 0) this.consume(0);
      this.inserted += inserted;
      while (length > 0) {
        const wasKept = this.current().inserted === null;
        const taken = this.consume(length);
        length -= taken;
        if (wasKept) this.removed += taken;
      }
      const next = this.segments[this.head];
      if (!next || next.inserted === null || next.left === next.inserted.length) this.flush();
    },
  };

  /** Deletions leave the second set nothing to report on, so call this once it has caught up. */
  reportDeletions(): void {
    while (this.segments[this.head]?.left === 0) {
      this.consume(0);
      this.flush();
    }
  }

  private current(): Segment {
    const segment = this.segments[this.head];
    if (!segment) throw new Error('A rule reported on more text than it was given.');
    return segment;
  }

  /** Uses up to `length` units of the current segment, and tells how many. */
  private consume(length: number): number {
    const segment = this.current();
    const taken = Math.min(length, segment.left);
    this.removed += segment.removed;
    segment.removed = 0;
    segment.left -= taken;
    if (segment.left === 0 && ++this.head * 2 >= this.segments.length) [this.segments, this.head] = [this.segments.slice(this.head), 0];
    return taken;
  }

  private flush(): void {
    if (this.removed > 0 || this.inserted !== '') this.out.change(this.removed, this.inserted);
    this.removed = 0;
    this.inserted = '';
  }
}
