import { characterAt, matchAt } from '../text/characters';
import { RuleError } from '../core/errors';
import { classOpening, quotationAt } from '../pattern/character-class';
import { UNCLOSED_CLASS } from '../pattern/classes';
import type { Dialect } from '../pattern/pattern';
import { bracedAt } from '../template/parse';

type SpanKind = 'comment' | 'address' | 'pattern' | 'command' | 'delimiter' | 'replacement' | 'token' | 'flag' | 'label' | 'text';

export interface Span {
  from: number;
  to: number;
  kind: SpanKind;
}

/** A stretch of the script, as typed. */
export interface Field {
  text: string;
  start: number;
}

const BRACKET_WORD = /\[([:.=])[^\n]{1,32}?\1\]/y;

/** A place in a script. It notes what each stretch that it passes is, for highlighting. */
export class Scanner {
  at = 0;

  constructor(
    readonly text: string,
    readonly dialect: Dialect,
    readonly spans: Span[],
  ) {}

  peek(): string {
    return characterAt(this.text, this.at);
  }

  /** Passes what a sticky pattern matches here, and gives it. */
  read(sticky: RegExp, kind?: SpanKind): string {
    return this.pass(matchAt(sticky, this.text, this.at), kind);
  }

  pass(found: string, kind?: SpanKind): string {
    if (kind && found) this.spans.push({ from: this.at, to: this.at + found.length, kind });
    this.at += found.length;
    return found;
  }

  skipBlanks(): void {
    this.read(/[ \t\r]*/y);
  }

  /** A mistake at this place; at the script's end it points at the last character. */
  error(message: string, at = this.at, length = 1): RuleError {
    return new RuleError(message, Math.max(0, Math.min(at, this.text.length - 1)), length);
  }

  readDelimiter(example: string): string {
    const delimiter = this.peek();
    if (['', '\n', '\\'].includes(delimiter)) throw this.error(`A delimiter must come here, as in ${example}.`);
    return this.pass(delimiter, 'delimiter');
  }

  /** Reads up to the delimiter and past it. A delimiter inside a pattern's brackets or a token's braces does not count. */
  readField(delimiter: string, kind: 'pattern' | 'replacement' | 'text'): Field {
    const { text, at: start } = this;
    const hasTokens = kind === 'replacement' && this.dialect === 'modern' && delimiter !== '$';
    const mayQuote = kind === 'pattern' && this.dialect === 'modern' && delimiter !== 'Q';
    let end = start;
    let quotedUpTo = 0;
    while (!text.startsWith(delimiter, end)) {
      if (end >= text.length || text[end] === '\n') {
        this.pass(text.slice(start, end), kind);
        throw this.error(`The ${kind} is not closed: a ${delimiter} is missing at its end.`, end - 1);
      }
      if (mayQuote && end >= quotedUpTo) quotedUpTo = end + quotationAt(text, end).length;
      if (text[end] === '\\' || (hasTokens && text.startsWith('$$', end))) end += 2;
      else if (text[end] === '[' && kind === 'pattern' && end >= quotedUpTo) end = this.endOfBrackets(end, delimiter);
      else end += (hasTokens && text[end] === '$' && bracedAt(text, end).length) || 1;
    }
    const field = { text: this.pass(text.slice(start, end), kind), start };
    this.pass(delimiter, 'delimiter');
    return field;
  }

  private endOfBrackets(start: number, delimiter: string): number {
    const { text } = this;
    const isModern = this.dialect === 'modern';
    let at =
      start +
      (isModern ? classOpening(text.slice(start, text.indexOf(delimiter, start) >>> 0), 0) : matchAt(/\[\^?\]?/y, text, start)).length;
    while (text[at] !== ']') {
      if (at >= text.length || text[at] === '\n') throw this.error(UNCLOSED_CLASS, start);
      at += isModern && text[at] === '\\' ? 2 : matchAt(isModern ? /\[:[a-z]+:\]/y : BRACKET_WORD, text, at).length || 1;
    }
    return at + 1;
  }
}
