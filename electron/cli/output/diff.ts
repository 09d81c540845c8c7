import type { DiffBlock, DiffLine } from '#shared/protocol/diff';
import { visible, type Paint } from './text';

const NUMBER_WIDTH = 6;
const ENDING = /\r\n$|[\r\n]$/;

/** An ending is spelt out only where a change touches it, since nothing else would show that change. */
function lineText({ spans }: DiffLine, paint: Paint, showsEnding: boolean): string {
  const whole = spans.map(({ text }) => text).join('');
  let room = whole.length - (showsEnding ? 0 : (ENDING.exec(whole)?.[0].length ?? 0));
  return spans
    .map(({ text, change }) => {
      const shown = visible(text.slice(0, Math.max(0, room)), '\t');
      room -= text.length;
      return change === undefined ? shown : paint('inverse', shown);
    })
    .join('');
}

const endingOf = (line: DiffLine | undefined): string => ENDING.exec(line?.spans.map(({ text }) => text).join('') ?? '')?.[0] ?? '';

export function diffLines(block: DiffBlock, paint: Paint): string[] {
  const numbered = (line: DiffLine, text: string): string => `${paint('dim', String(line.number).padStart(NUMBER_WIDTH))} ${text}`;
  switch (block.kind) {
    case 'fold':
      return [];
    case 'context':
      return block.lines.map((line) => numbered(line, `  ${lineText(line, paint, false)}`));
    case 'change': {
      const { removed, added } = block;
      const endings = new Set([...removed, ...added].map(endingOf));
      // A last line without an ending, on both sides, is no change of ending.
      if (endingOf(removed.at(-1)) === endingOf(added.at(-1))) endings.delete('');
      const places = new Set(block.changes.flatMap(({ place }) => place ?? []));
      return [
        ...[...places].map((place) => paint('dim', `${' '.repeat(NUMBER_WIDTH)}   ${visible(place)}`)),
        ...removed.map((line) => numbered(line, paint('red', `- ${lineText(line, paint, endings.size > 1)}`))),
        ...added.map((line) => numbered(line, paint('green', `+ ${lineText(line, paint, endings.size > 1)}`))),
      ];
    }
  }
}
