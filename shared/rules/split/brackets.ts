import { FileProblem } from '../errors';
import { LineCounter } from '../line-counter';
import type { PieceSink, TextInput } from '../types';

const CLOSERS: Record<string, string | undefined> = { '{': '}', '[': ']', '(': ')', '<': '>' };

/** Each top-level block is a piece. Inside other brackets `<` is plain text, since there it mostly means "less than". */
export function splitByBrackets(sink: PieceSink): TextInput {
  const lines = new LineCounter();
  const awaited: string[] = [];
  let offset = 0;
  let block = { start: 0, line: 0, opener: '' };
  let quoteLine: number | null = null;
  let escapedAt = -1;

  function see(sign: string, at: number): void {
    const closer = CLOSERS[sign];
    if (at === escapedAt) return;
    if (sign === '"') quoteLine = quoteLine === null ? lines.at(at) : null;
    else if (quoteLine !== null) escapedAt = sign === '\\' ? at + 1 : -1;
    else if (sign === awaited.at(-1)) {
      awaited.pop();
      if (awaited.length === 0) sink.piece(block.start, at + 1);
    } else if (closer && (sign !== '<' || (awaited.at(-1) ?? '>') === '>')) {
      if (awaited.length === 0) block = { start: at, line: lines.at(at), opener: sign };
      awaited.push(closer);
    }
  }

  return {
    write(text) {
      lines.add(text);
      for (const match of text.matchAll(/["\\{}[\]()<>]/g)) see(match[0], offset + match.index);
      offset += text.length;
    },
    end() {
      if (quoteLine !== null) throw new FileProblem('unclosed-block', `The quotation mark on line ${quoteLine} is never closed.`);
      if (awaited.length > 0) throw new FileProblem('unclosed-block', `The “${block.opener}” on line ${block.line} is never closed.`);
    },
  };
}
