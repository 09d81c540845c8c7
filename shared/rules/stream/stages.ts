/** Runs a rewriter over contents. */
import { searchFor } from '../pattern/needles';
import type { ContentStage, Replacer, Rewriter } from '../core/primitives';
import type { EditSink, TextInput } from '../core/types';
import { withEndings } from './endings';
import { TextBuffer } from './text-buffer';

/** Reports replacements in one text, and what lies between them. */
export class SinkReplacer implements Replacer {
  /** Where the stretch that the rewriter sees starts in the text. */
  base = 0;
  private done = 0;

  constructor(private readonly sink: EditSink) {}

  replace(start: number, end: number, inserted: string): void {
    if (this.base + start > this.done) this.sink.keep(this.base + start - this.done);
    this.sink.change(end - start, inserted);
    this.done = this.base + end;
  }

  /** Reports the rest of a text of this length, and is ready for another. */
  finish(length: number): void {
    if (length > this.done) this.sink.keep(length - this.done);
    this.base = this.done = 0;
  }
}

/** The start of the line that holds `at`, where `at` is not on a line feed; the text's length for -1. */
export const lineStartAt = (text: string, at: number): number => (at < 0 ? text.length : text.lastIndexOf('\n', at) + 1);

export function lineStage(rewriter: Rewriter): ContentStage {
  const { needles, beyondAscii, rawEndings, addsLines } = rewriter;
  const findNeedle = needles && searchFor(needles);
  return {
    needles,
    beyondAscii,
    row: rewriter.row,
    seesMark: rewriter.seesMark,
    // A new line in a last line without an ending takes the ending of the line before, so that one must be seen.
    lineByLine: !rawEndings && !addsLines,
    open: (scope, rawSink) =>
      withEndings(rawEndings, rawSink, (sink) => {
        const out = new SinkReplacer(sink);
        const eachLine = (lines: string): void => {
          for (let next = 0; ;) {
            out.base = findNeedle ? lineStartAt(lines, findNeedle(lines, next)) : next;
            if (out.base >= lines.length) return;
            next = lines.indexOf('\n', out.base) + 1 || lines.length + 1;
            rewriter.rewrite(lines.slice(out.base, next - 1), scope, out);
          }
        };
        return {
          write(lines) {
            if (rewriter.takesManyLines) rewriter.rewrite(lines, scope, out);
            else eachLine(lines);
            out.finish(lines.length);
          },
          end() {},
        };
      }),
  };
}

/** Hands over all of the text at its end. An empty file has no text, as it has no lines. */
export function asOneText(use: (text: string) => void): TextInput {
  const held = new TextBuffer();
  return {
    write: (lines) => held.add(lines),
    end() {
      if (held.length > 0) use(held.take());
    },
  };
}

export function wholeFileStage(rewriter: Rewriter): ContentStage {
  return {
    needles: rewriter.needles,
    row: rewriter.row,
    beyondAscii: rewriter.beyondAscii,
    seesMark: rewriter.seesMark,
    lineByLine: false,
    open: (scope, rawSink) =>
      withEndings(rewriter.rawEndings, rawSink, (sink) =>
        asOneText((text) => {
          const out = new SinkReplacer(sink);
          rewriter.rewrite(text, scope, out);
          out.finish(text.length);
        }),
      ),
  };
}
