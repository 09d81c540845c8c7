import { MAX_HELD_CHARS } from '../../limits';
import { eachLine } from '../text/each-line';
import { FileProblem } from '../core/errors';
import { LineCounter } from '../text/line-counter';
import { resumeAfter } from '../pattern/helper-groups';
import type { Pattern } from '../pattern/pattern';
import type { TextInput } from '../core/types';
import type { Backlog } from './backlog';
import type { OnFound } from './found';

const MATCHES_PER_STEP = 10_000;

type LineAt = (offset: number) => number;

/** Gives the place to go on from, or -1 at the end. As in `grep -o`, an empty match is no result, unless it has groups that hold something. */
function findSome(pattern: Pattern, text: string, start: number, lineAt: LineAt, onFound: OnFound): number {
  let from = start;
  for (let left = MATCHES_PER_STEP; left > 0; left--) {
    const match = from <= text.length ? pattern.exec(text, from) : null;
    if (!match) return -1;
    const [matched, ...captured] = match;
    const groups = captured.map((group: string | undefined) => group ?? '');
    if (matched !== '' || groups.some((group) => group !== ''))
      onFound({ text: matched, line: lineAt(match.index), groups, within: text, at: match.index });
    from = resumeAfter(match);
  }
  return from;
}

function findAll(pattern: Pattern, text: string, lineAt: LineAt, onFound: OnFound, backlog?: Backlog): void {
  let from = 0;
  const step = (): boolean => (from = findSome(pattern, text, from, lineAt, onFound)) < 0;
  if (backlog) backlog.add(step);
  else while (from >= 0) step();
}

export function matchesByLine(pattern: Pattern, onFound: OnFound, backlog?: Backlog): TextInput {
  let number = 0;
  const search = (line: string, ending: string): void => {
    const own = ++number;
    findAll(pattern, pattern.rawEndings ? line + ending.replace('\n', '') : line, () => own, onFound, backlog);
  };
  return { write: (lines) => eachLine(lines, search), end: () => undefined };
}

export function linesThat(holds: (line: string, ending: string) => boolean, onFound: OnFound): TextInput {
  let number = 0;
  const test = (line: string, ending: string): void => {
    number++;
    if (holds(line, ending)) onFound({ text: line, line: number, groups: [] });
  };
  return { write: (lines) => eachLine(lines, test), end: () => undefined };
}

export function matchesInWhole(pattern: Pattern, onFound: OnFound, backlog?: Backlog): TextInput {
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
      findAll(pattern, text, (offset) => lines.at(offset), onFound, backlog);
    },
  };
}
