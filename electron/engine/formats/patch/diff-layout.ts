/** Lays a patch out as old and new lines. It compares nothing: the patch already says what changes. */
import type { DiffBlock, DiffChange, DiffLine, DiffSpan } from '#shared/protocol/diff';
import type { ByteSource } from '../../system/io/bytes';
import { briefExcerptOf, endsLine, excerptOf, type Excerpt } from './excerpt';
import type { ChangeIds } from './filter';
import { PatchCursor } from './reader';
import { passChanges, type Route } from './waypoints';

export interface DiffRequest extends Route {
  start: number;
  count: number;
  context: number;
  unticked?: ChangeIds;
  /** Shorten nothing, however long. */
  whole?: boolean;
}

/** What unchanged text follows. `cut` is the end of a page in the middle of a line. */
type After = 'start' | 'change' | 'cut';

const EDGE_BYTES = 16 * 1024;
const BYTES_PER_CONTEXT_LINE = 200;
/** Characters shown on each side of a change in a long line, and of each end of a long change. */
const EDGE_CHARS = 200;
/** A page runs on to the end of its last line, but not for more changes than this. */
const MAX_OVERRUN = 200;
const CUT: DiffSpan = { text: '…', cut: true };

/** The old or the new lines of the block being built. */
class Side {
  lines: DiffLine[] = [];
  number = 1;
  private open: DiffLine | null = null;

  get atLineStart(): boolean {
    return this.open === null;
  }

  add(spans: DiffSpan[], ended: boolean): void {
    if (spans.length === 0) return;
    if (!this.open) this.lines.push((this.open = { number: this.number, spans: [] }));
    this.open.spans.push(...spans);
    if (ended) this.skip(1);
  }

  skip(lines: number): void {
    this.number += lines;
    this.open = null;
  }
}

class DiffBuilder {
  readonly blocks: DiffBlock[] = [];
  readonly old = new Side();
  readonly new = new Side();
  clipped = false;
  private changes: DiffChange[] = [];

  constructor(private readonly request: DiffRequest) {}

  excerpt(source: ByteSource, from: number, to: number): Excerpt {
    const { whole, context } = this.request;
    return excerptOf(source, from, to, whole ? Infinity : EDGE_BYTES + context * BYTES_PER_CONTEXT_LINE, this.request);
  }

  /** Of unchanged text only the lines at both ends are shown. */
  unchanged(from: number, to: number): Excerpt {
    const { original, whole, context } = this.request;
    const brief = whole ? null : briefExcerptOf(original, from, to, context + 2, EDGE_BYTES, this.request);
    return brief ?? this.excerpt(original, from, to);
  }

  get atLineStart(): boolean {
    return this.old.atLineStart && this.new.atLineStart;
  }

  change(cursor: PatchCursor, index: number): void {
    const { original, unticked } = this.request;
    const { id, offset, removed, inserted } = cursor;
    if (this.changes.at(-1)?.id !== id) this.changes.push({ id, index, line: this.old.number, ticked: !unticked?.has(id) });
    this.changed(this.old, this.excerpt(original, offset, offset + removed), id);
    this.changed(this.new, this.excerpt(inserted, 0, inserted.size), id);
  }

  /** Unchanged text: it ends the last change's line, gives context, and begins the next change's line. */
  gap({ head, tail, endings }: Excerpt, after: After, before: 'change' | 'end' | 'page'): void {
    const first = head[0] ?? '';
    const last = (tail ?? head).at(-1) ?? '';
    if (endings === 0 && (after === 'change' || before === 'change') && !(before !== 'change' && this.atLineStart)) {
      this.both([...(after === 'cut' ? this.cut() : []), ...this.spans(tail ? first + last : first)], false);
      if (before === 'page') this.both(this.cut(), false);
      if (before !== 'change') this.close();
      return;
    }
    const finishesLine = after !== 'start' && !this.atLineStart;
    if (finishesLine) this.both(this.spans(first, head.length === 1), true);
    this.close();
    if (before === 'page') return;

    const lines = head.slice(finishesLine ? 1 : 0, -1);
    const closing = before === 'end' && last !== '' ? [last] : [];
    const total = endings - (finishesLine ? 1 : 0) + closing.length;
    const leading = after === 'start' ? [] : (tail ? lines : [...lines, ...closing]).slice(0, this.request.context);
    const available = before === 'end' ? [] : tail ? tail.slice(1, -1) : lines.slice(leading.length);
    const trailing = available.slice(Math.max(0, available.length - this.request.context));
    this.context(leading);
    this.fold(total - leading.length - trailing.length);
    this.context(trailing);
    if (before === 'change') this.both(this.spans(last), false);
  }

  private changed(side: Side, { head, tail, endings }: Excerpt, change: number): void {
    const add = (text: string): void => {
      const spans = this.spans(text).map((span) => ({ ...span, change }));
      side.add(spans, endsLine(text, this.request.loneCrEndsLine));
    };
    head.forEach(add);
    if (!tail) return;
    const skipped = endings - (head.length - 1) - (tail.length - 1);
    side.add(this.cut(change), false);
    if (skipped > 0) side.skip(skipped);
    tail.forEach(add);
  }

  private cut(change?: number): DiffSpan[] {
    this.clipped = true;
    return [change === undefined ? CUT : { ...CUT, change }];
  }

  private spans(text: string, unfinished = false): DiffSpan[] {
    if (this.request.whole || text.length <= 5 * EDGE_CHARS) return text === '' ? [] : [{ text }];
    const start = { text: text.slice(0, EDGE_CHARS).replace(/[\ud800-\udbff]$/, '') };
    const end = { text: text.slice(-EDGE_CHARS).replace(/^[\udc00-\udfff]/, '') };
    return unfinished ? [start, ...this.cut()] : [start, ...this.cut(), end];
  }

  private both(spans: DiffSpan[], ended: boolean): void {
    this.old.add(spans, ended);
    this.new.add(spans, ended);
  }

  private close(): void {
    if (this.changes.length > 0)
      this.blocks.push({ kind: 'change', removed: this.old.lines, added: this.new.lines, changes: this.changes });
    [this.old.lines, this.new.lines, this.changes] = [[], [], []];
  }

  private context(texts: string[]): void {
    if (texts.length === 0) return;
    const lines = texts.map((text, index) => ({ number: this.old.number + index, spans: this.spans(text) }));
    this.blocks.push({ kind: 'context', lines, firstNewNumber: this.new.number });
    this.old.skip(lines.length);
    this.new.skip(lines.length);
  }

  private fold(lineCount: number): void {
    if (lineCount <= 0) return;
    this.blocks.push({ kind: 'fold', lineCount });
    this.old.skip(lineCount);
    this.new.skip(lineCount);
  }
}

/** One page of a patch's changes, as lines. Pages join without gap or overlap. */
export function diffPage(request: DiffRequest): { blocks: DiffBlock[]; next: number | null; clipped: boolean } {
  const { original, start, count } = request;
  const builder = new DiffBuilder(request);
  const passed = passChanges(request, start);
  const cursor = new PatchCursor(request.patch, passed.cursor);
  builder.old.skip(passed.oldLines);
  builder.new.skip(passed.newLines);
  let { end } = passed;
  let shown = 0;
  let next: number | null = null;
  for (;;) {
    const more = cursor.next();
    let gap = builder.unchanged(end, more ? cursor.offset : original.size);
    let after: After = shown === 0 && start === 0 ? 'start' : shown === 0 && passed.midLine ? 'cut' : 'change';
    if (after === 'cut' && gap.endings > 0) {
      // The page before showed the rest of this line.
      builder.old.skip(1);
      builder.new.skip(1);
      gap = { head: gap.head.length > 1 ? gap.head.slice(1) : [''], tail: gap.tail, endings: gap.endings - 1 };
      after = 'change';
    }
    const full = shown >= count && (gap.endings > 0 || builder.atLineStart || shown >= count + MAX_OVERRUN);
    builder.gap(gap, after, !more ? 'end' : full ? 'page' : 'change');
    if (more && full) next = start + shown;
    if (!more || full) return { blocks: builder.blocks, next, clipped: builder.clipped };
    builder.change(cursor, start + shown);
    end = cursor.offset + cursor.removed;
    shown++;
  }
}
