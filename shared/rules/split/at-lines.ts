import { eachLine } from '../text/each-line';
import type { PieceSink, TextInput } from '../core/types';

/** The lines that match are dropped, and so are empty pieces. A text without such a line is not cut at all. */
export function splitAtLines(matches: (line: string, ending: string) => boolean, sink: PieceSink): TextInput {
  let start = 0;
  let offset = 0;
  return {
    write: (lines) =>
      eachLine(lines, (line, ending) => {
        const next = offset + line.length + ending.length;
        if (matches(line, ending)) {
          if (offset > start) sink.piece(start, offset);
          start = next;
        }
        offset = next;
      }),
    end() {
      if (start > 0 && offset > start) sink.piece(start, offset);
    },
  };
}
