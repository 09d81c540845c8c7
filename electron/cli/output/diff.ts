import type { DiffBlock, DiffLine } from '#shared/protocol/diff';
import { visible, type Paint } from './text';

const NUMBER_WIDTH = 6;

function endingOf(line: DiffLine | undefined): string {
  const [last, beforeLast] = [line?.spans.at(-1)?.text ?? '', line?.spans.at(-2)?.text ?? ''];
  if (last.endsWith('\r')) return '\r';
  if (!last.endsWith('\n')) return '';
  return last.endsWith('\r\n') || (last === '\n' && beforeLast.endsWith('\r')) ? '\r\n' : '\n';
}

/** An ending is spelt out only where a change touches it, since nothing else would show that change. */
function lineText(line: DiffLine, paint: Paint, showsEnding: boolean): string {
  let room = showsEnding ? 0 : -endingOf(line).length;
  for (const { text } of line.spans) room += text.length;
  let result = '';
  for (const { text, change } of line.spans) {
    const shown = visible(text.slice(0, Math.max(0, room)), '\t');
    room -= text.length;
    result += change === undefined ? shown : paint('inverse', shown);
  }
  return result;
}

function changesEnding(removed: DiffLine[], added: DiffLine[]): boolean {
  const endings = new Set(removed.concat(added).map(endingOf));
  // A last line without an ending, on both sides, is no change of ending.
  if (endingOf(removed.at(-1)) === endingOf(added.at(-1))) endings.delete('');
  return endings.size > 1;
}

export function diffLines(block: DiffBlock, paint: Paint): string[] {
  const numbered = (line: DiffLine, text: string): string => `${paint('dim', String(line.number).padStart(NUMBER_WIDTH))} ${text}`;
  switch (block.kind) {
    case 'fold':
      return [];
    case 'context':
      return block.lines.map((line) => numbered(line, `  ${lineText(line, paint, false)}`));
    case 'change': {
      const { removed, added, changes } = block;
      const showsEnding = changesEnding(removed, added);
      const lines: string[] = [];
      for (const place of new Set(changes.map((change) => change.place)))
        if (place !== undefined) lines.push(paint('dim', `${' '.repeat(NUMBER_WIDTH)}   ${visible(place)}`));
      for (const line of removed) lines.push(numbered(line, paint('red', `- ${lineText(line, paint, showsEnding)}`)));
      for (const line of added) lines.push(numbered(line, paint('green', `+ ${lineText(line, paint, showsEnding)}`)));
      return lines;
    }
  }
}
