/** Rules are written for text whose lines end with a line feed. This file gives them such text. */
import type { EditSink, TextInput } from '../core/types';
import { TextBuffer } from './text-buffer';
import { TextQueue } from './text-queue';

const ENDING = /\r\n?|\n/;
const ENDINGS = /\r\n?|\n/g;

export const withLineFeeds = (lines: string): string => (lines.includes('\r') ? lines.replace(/\r\n?/g, '\n') : lines);

/** Turns edits of the text with line feeds into edits of the text as it is. */
class EndingKeeper implements EditSink {
  private readonly raw = new TextQueue();
  /** The places of the line feeds that stand for a CRLF, from `nextPair` on. */
  private pairs: number[] = [];
  private nextPair = 0;
  private written = 0;
  private reported = 0;
  private sawReturn = false;
  private lastEnding = '\n';
  /** The ending of the line at hand, good up to `until`. A long line with many changes is searched only once. */
  private own = { ending: '\n', until: -1 };

  constructor(private readonly sink: EditSink) {}

  admit(lines: string): string {
    this.raw.push(lines);
    const plain = withLineFeeds(lines);
    if (plain.length < lines.length) {
      if (this.nextPair * 2 >= this.pairs.length) [this.pairs, this.nextPair] = [this.pairs.slice(this.nextPair), 0];
      let dropped = 0;
      for (let at = lines.indexOf('\r\n'); at >= 0; at = lines.indexOf('\r\n', at + 2)) this.pairs.push(this.written + at - dropped++);
    }
    this.sawReturn ||= plain !== lines;
    const lastFeed = lines.lastIndexOf('\n');
    if (this.sawReturn && lines.includes('\r', lastFeed + 1)) this.lastEnding = '\r';
    else if (lastFeed >= 0) this.lastEnding = lines[lastFeed - 1] === '\r' ? '\r\n' : '\n';
    this.written += plain.length;
    return plain;
  }

  keep(length: number): void {
    const rawLength = this.advance(length);
    this.raw.skip(rawLength);
    this.sink.keep(rawLength);
  }

  change(length: number, inserted: string): void {
    const rawLength = this.advance(length);
    if (!this.sawReturn || !inserted.includes('\n')) {
      this.raw.skip(rawLength);
      return this.sink.change(rawLength, inserted);
    }
    // Whole new lines follow the line before them. Otherwise the endings that go are used again, in order.
    const before = length === 0 && inserted.endsWith('\n') ? /(?:\r\n?|\n)$/.exec(this.raw.behind(2)) : null;
    const endings = this.raw.take(rawLength).match(ENDINGS) ?? [];
    const further = endings.at(-1) ?? before?.[0] ?? this.ownEnding();
    let used = 0;
    this.sink.change(
      rawLength,
      inserted.replace(/\n/g, () => endings[used++] ?? further),
    );
  }

  private advance(length: number): number {
    const { pairs, nextPair } = this;
    this.reported += length;
    while (this.nextPair < pairs.length && (pairs[this.nextPair] ?? 0) < this.reported) this.nextPair++;
    return length + this.nextPair - nextPair;
  }

  private ownEnding(): string {
    if (this.reported > this.own.until) {
      const ahead = this.raw.ahead();
      const found = ENDING.exec(ahead);
      this.own = { ending: found?.[0] ?? this.lastEnding, until: this.reported + (found?.index ?? ahead.length - 1) };
    }
    return this.own.ending;
  }
}

/** Takes text cut anywhere and passes on whole lines. `endOfLines` tells where the last whole line of a text ends, or 0. */
export function inWholeLines(input: TextInput, endOfLines: (text: string) => number): TextInput {
  const held = new TextBuffer();
  return {
    write(text) {
      const end = endOfLines(text);
      if (end > 0) input.write(held.take() + text.slice(0, end));
      held.add(text.slice(end));
    },
    end() {
      if (held.length > 0) input.write(held.take());
      input.end();
    },
  };
}

/** For a rule that names a carriage return: as in sed, only a line feed ends a line. */
export const withRawEndings = (input: TextInput): TextInput => inWholeLines(input, (text) => text.lastIndexOf('\n') + 1);

export function withEndings(rawEndings: boolean, sink: EditSink, open: (sink: EditSink) => TextInput): TextInput {
  if (rawEndings) return withRawEndings(open(sink));
  const keeper = new EndingKeeper(sink);
  const input = open(keeper);
  return { write: (lines) => input.write(keeper.admit(lines)), end: () => input.end() };
}
