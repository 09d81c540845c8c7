import { SEPARATORS } from '../../file-kinds/tables';
import { eachLine } from '../text/each-line';
import { checkHeld } from './text-buffer';
import type { TextInput } from '../core/types';

/** The separators that a table's first line may stand for. With several, a quote after any of them opens a cell. */
function separatorsOf(firstLine: string): string[] {
  const bare = firstLine.replace(/"[^"]*"/g, '');
  const counts = SEPARATORS.map((separator) => bare.split(separator).length);
  return SEPARATORS.filter((_, index) => counts[index] === Math.max(...counts));
}

/** Whether a line ends inside a quoted cell. A quote within a cell's text, as in `5" disk`, opens nothing. */
function endsInCell(line: string, startsInCell: boolean, separators: readonly string[]): boolean {
  let inCell = startsInCell;
  for (let at = line.indexOf('"'); at >= 0; at = line.indexOf('"', at + 1)) {
    if (!inCell) inCell = at === 0 || separators.includes(line.charAt(line[at - 1] === ' ' ? at - 2 : at - 1));
    else if (line[at + 1] === '"') at++;
    else inCell = false;
  }
  return inCell;
}

/** Like `eachLine` for CSV and its kin, where a row goes on for as long as a quoted cell does. A cell that never ends is none. */
export function eachRecord(visit: (record: string, ending: string) => void): TextInput {
  let separators: string[] | undefined;
  let held = '';
  const take = (line: string, ending: string): void => {
    if (endsInCell(line, held !== '', (separators ??= separatorsOf(line)))) return checkHeld((held += line + ending).length);
    visit(held + line, ending);
    held = '';
  };
  return { write: (lines) => eachLine(lines, take), end: () => eachLine(held, visit) };
}
