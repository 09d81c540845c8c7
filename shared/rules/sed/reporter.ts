/** Turns what a sed program reads and prints into changes. */
import { withoutNoOps } from '../stream/chain';
import { Composer } from '../stream/composer';
import { findHunks, reportHunk } from '../stream/recover-edits';
import { SinkReplacer } from '../stream/stages';
import { checkHeld, TextBuffer } from '../stream/text-buffer';
import { TextQueue } from '../stream/text-queue';
import type { EditSink } from '../core/types';
import type { Printer } from './machine';
import type { Edit } from './space';

/** A program that holds text back is compared with its input in stretches of about this size. */
const COMPARED_CHARS = 64 * 1024;

/** Edits of a text and edits of their result, as edits of the text. Null where two of them meet, which takes a `Composer`. */
function interleave(first: Edit[], second: Edit[]): Edit[] | null {
  const all: Edit[] = [];
  let next = 0;
  let shift = 0;
  for (const { start, end, inserted } of second) {
    for (let edit; (edit = first[next]) && edit.start + shift <= end; next++) {
      const from = edit.start + shift;
      const to = from + edit.inserted.length;
      const onlyTouches = from < to && start < end && (to === start || from === end);
      if (to >= start && !onlyTouches) return null;
      if (from === end) break;
      all.push(edit);
      shift = to - edit.end;
    }
    all.push({ start: start - shift, end: end - shift, inserted });
  }
  for (let edit; (edit = first[next]); next++) all.push(edit);
  return all;
}

function reportEdits(edits: Edit[], length: number, sink: EditSink): void {
  const replacer = new SinkReplacer(sink);
  for (const { start, end, inserted } of edits) replacer.replace(start, end, inserted);
  replacer.finish(length);
}

/** Reports sets of edits, each of the last one's result, as edits of a text of `length`. */
function reportPasses(passes: Edit[][], length: number, sink: EditSink): void {
  let joined = passes[0] ?? null;
  for (let index = 1; joined && index < passes.length; index++) joined = interleave(joined, passes[index] ?? []);
  if (joined) return reportEdits(joined, length, sink);

  const composers: Composer[] = [];
  let out = sink;
  passes.forEach((edits, index) => {
    const composer = index < passes.length - 1 ? new Composer(out) : null;
    reportEdits(edits, length, composer?.first ?? out);
    if (!composer) return;
    length = edits.reduce((sum, { start, end, inserted }) => sum + inserted.length - (end - start), length);
    out = composer.second;
    composers.unshift(composer);
  });
  for (const composer of composers) composer.reportDeletions();
}

export class Reporter implements Printer {
  private readonly input = new TextQueue();
  private readonly checked: EditSink;
  /** Read and not yet reported on: `carried`, then `unreported` units of `input`. */
  private carried = '';
  private unreported = 0;
  private readonly output = new TextBuffer();

  constructor(private readonly sink: EditSink) {
    this.checked = withoutNoOps(this.input, sink);
  }

  admit(text: string): void {
    this.input.push(text);
  }

  /** The program has read this much more of the admitted text. */
  read(length: number): void {
    this.unreported += length;
  }

  /** The next stretch comes out as it is, without the program seeing it. */
  pass(length: number): void {
    if (length > 0) this.checked.keep(length);
  }

  print(text: string): void {
    this.output.add(text);
  }

  printEdited(_text: string, inputLength: number, passes: Edit[][]): void {
    this.unreported -= inputLength;
    this.flush();
    if (passes.length === 0) this.pass(inputLength);
    else reportPasses(passes, inputLength, this.checked);
  }

  endCycle(held: number): void {
    if (held === 0) return this.flush();
    const waiting = this.carried.length + this.unreported - held;
    checkHeld(waiting);
    if (this.output.length > COMPARED_CHARS || waiting > COMPARED_CHARS) this.flush(held);
  }

  /** Reports on all that was read, but for a last difference that `held` units of text may yet make up. */
  flush(held = 0): void {
    if (this.unreported === 0 && this.output.length === 0 && this.carried === '') return;
    const hunks = findHunks(this.carried + this.input.take(this.unreported), this.output.take());
    this.unreported = 0;
    this.carried = '';
    const last = hunks.at(-1);
    const mayEvenOut = held > 0 && last && last.after.length < COMPARED_CHARS / 2 && last.before.length - held < COMPARED_CHARS / 2;
    if (mayEvenOut) {
      hunks.pop();
      this.carried = last.before;
      this.output.add(last.after);
    }
    for (const hunk of hunks) reportHunk(hunk, this.sink);
  }
}
