import { MAX_HELD_CHARS } from '../../limits';
import { FileProblem } from '../core/errors';

/** V8 keeps a node for each `+=`. Joining this many parts at a time keeps memory near the text's own size. */
const PARTS_PER_JOIN = 2048;
/** Beside a longer part its node is nothing, and a join would only copy it. */
const LONG_PART_CHARS = 4096;

export function checkHeld(length: number): void {
  if (length <= MAX_HELD_CHARS) return;
  throw new FileProblem(
    'too-large',
    `The rule would hold more than ${MAX_HELD_CHARS / 2 ** 20} Mi characters at once, which is the most that Rebatch takes.`,
  );
}

/** Collects text, up to `MAX_HELD_CHARS`. */
export class TextBuffer {
  length = 0;
  private joined = '';
  private parts: string[] = [];

  add(text: string): void {
    checkHeld((this.length += text.length));
    const isLong = text.length >= LONG_PART_CHARS;
    if (!isLong && this.parts.push(text) < PARTS_PER_JOIN) return;
    this.joined += this.parts.join('') + (isLong ? text : '');
    this.parts = [];
  }

  /** Gives all of the text and starts afresh. */
  take(): string {
    let text = this.joined;
    if (this.parts.length > 4) text += this.parts.join('');
    else for (const part of this.parts) text += part;
    this.joined = '';
    this.parts = [];
    this.length = 0;
    return text;
  }
}
