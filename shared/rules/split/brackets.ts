import { FileProblem } from '../core/errors';
import { LineCounter } from '../text/line-counter';
import type { PieceSink, TextInput } from '../core/types';

export const BRACKET_PAIRS = ['{}', '[]', '()', '<>'];
export const ALL_BRACKETS = BRACKET_PAIRS.join('');

/** The pairs of which `kinds` holds either sign. */
export const pairsIn = (kinds: string): string[] => BRACKET_PAIRS.filter((pair) => [...pair].some((sign) => kinds.includes(sign)));

/** Each top-level block is a piece. Inside other brackets `<` is plain text, since there it mostly means "less than". */
export function splitByBrackets(kinds: string, sink: PieceSink): TextInput {
  const closers = new Map(pairsIn(kinds).map((pair) => [pair.charAt(0), pair.charAt(1)]));
  const lines = new LineCounter();
  const awaited: string[] = [];
  let offset = 0;
  let block = { start: 0, line: 0, opener: '' };
  let quoteLine: number | null = null;
  let escapedAt = -1;

  function see(sign: string, at: number): void {
    const closer = closers.get(sign);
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
      if (awaited.length === 0) return;
      const wayOut = closers.size > 1 ? ' If it begins no block, choose the kinds of bracket that do.' : '';
      throw new FileProblem('unclosed-block', `The “${block.opener}” on line ${block.line} is never closed.${wayOut}`);
    },
  };
}
