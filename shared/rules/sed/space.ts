import type { Replacer } from '../core/primitives';
import { TextBuffer } from '../stream/text-buffer';

/** Past these, the changes of a cycle are found by comparing texts instead. */
const MAX_PASSES = 64;
const MAX_EDITS = 1_000_000;

export interface Edit {
  start: number;
  end: number;
  inserted: string;
}

/** sed's pattern space or hold space. */
export class Space implements Replacer {
  text = '';
  /** It is printed with a line feed. Only a last line without one makes this false. */
  hasEnding = true;
  /** The text is this cycle's input after these sets of edits. Null where it is something else. */
  passes: Edit[][] | null = null;

  private readonly result = new TextBuffer();
  private edits: Edit[] = [];
  private done = 0;

  /** `checkSize` throws for a length that is too much. */
  constructor(private readonly checkSize: (length: number) => void) {}

  set(text: string): void {
    this.checkSize(text.length);
    this.text = text;
    this.passes = null;
  }

  replace(start: number, end: number, inserted: string): void {
    this.result.add(this.text.slice(this.done, start) + inserted);
    this.checkSize(this.result.length);
    this.done = end;
    if (this.passes && this.edits.push({ start, end, inserted }) > MAX_EDITS) this.passes = null;
  }

  /** Takes up the replacements made since the last call. */
  commit(): void {
    if (this.done === 0 && this.result.length === 0) return;
    this.text = this.result.take() + this.text.slice(this.done);
    this.checkSize(this.text.length);
    if (this.passes && this.passes.push(this.edits) > MAX_PASSES) this.passes = null;
    this.edits = [];
    this.done = 0;
  }
}
