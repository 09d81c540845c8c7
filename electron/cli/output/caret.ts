import { visible } from './text';

/** Characters shown on each side of a mistake in a long line. */
const REACH = 60;
const WIDE = /[\p{Script=Han}\p{Script=Hiragana}\p{Script=Katakana}\p{Script=Hangul}\p{Emoji_Presentation}\u3000-\u303f\uff01-\uff60]/gu;
const NO_WIDTH = /[\p{Mn}\p{Me}\p{Cf}]/gu;

const columnsOf = (text: string): number => [...text.replace(NO_WIDTH, '').replace(WIDE, '  ')].length;

/** Where an offset is in a rule's text: in words, and as its line with carets below. */
export function pointAt(text: string, offset: number, length: number): { place: string; lines: string[] } {
  const linesBefore = text.slice(0, offset).split('\n');
  const before = [...(linesBefore.at(-1) ?? '')];
  const rest = text.slice(offset).split('\n', 1)[0] ?? '';
  const after = [...rest];
  const head = visible(before.length > REACH ? `…${before.slice(-REACH).join('')}` : before.join(''));
  const tail = visible(after.length > REACH ? `${after.slice(0, REACH).join('')}…` : rest);
  const width = Math.min(columnsOf(visible(rest.slice(0, length))), columnsOf(tail));
  return {
    place: `${text.trimEnd().includes('\n') ? `line ${linesBefore.length}, ` : ''}column ${before.length + 1}`,
    lines: [`  ${head}${tail}`, `  ${' '.repeat(columnsOf(head))}${'^'.repeat(Math.max(1, width))}`],
  };
}
