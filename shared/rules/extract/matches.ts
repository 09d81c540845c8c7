import { MAX_HELD_CHARS } from '../../limits';
import { eachLine } from '../each-line';
import { FileProblem } from '../errors';
import { LineCounter } from '../line-counter';
import { resumeAfter } from '../pattern/helper-groups';
import type { Pattern } from '../pattern/pattern';
import type { TextInput } from '../types';
import type { OnFound } from './found';

/** As in `grep -o`, an empty match is no result, unless it has groups that hold something. */
function findAll(pattern: Pattern, text: string, lineAt: (offset: number) => number, onFound: OnFound): void {
  for (let match = pattern.exec(text, 0); match;) {
    const [matched, ...captured] = match;
    const groups = captured.map((group: string | undefined) => group ?? '');
    if (matched !== '' || groups.some((group) => group !== ''))
      onFound({ text: matched, line: lineAt(match.index), groups, within: text, at: match.index });
    const next = resumeAfter(match);
    match = next <= text.length ? pattern.exec(text, next) : null;
  }
}

export function matchesByLine(pattern: Pattern, onFound: OnFound): TextInput {
  let number = 0;
  const lineAt = (): number => number;
  const search = (line: string, ending: string): void => {
    number++;
    findAll(pattern, pattern.rawEndings ? line + ending.replace('\n', '') : line, lineAt, onFound);
  };
  return { write: (lines) => eachLine(lines, search), end: () => undefined };
}

export function matchesInWhole(pattern: Pattern, onFound: OnFound): TextInput {
  let text = '';
  return {
    write(lines) {
      if (text.length + lines.length > MAX_HELD_CHARS)
        throw new FileProblem('too-large', 'It is too large to search as a whole. Search it line by line.');
      text += pattern.rawEndings ? lines : lines.replace(/\r\n?/g, '\n');
    },
    end() {
      const lines = new LineCounter();
      lines.add(text);
      findAll(pattern, text, (offset) => lines.at(offset), onFound);
    },
  };
}
