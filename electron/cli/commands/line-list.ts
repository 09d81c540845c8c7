/** Lines of many files as one text of `path:line:text`, and the way back from that text. */
import { isAbsolute, relative } from 'node:path';
import type { TextLine } from '#shared/protocol/lines';
import { UserError } from '#shared/user-error';
import { hasEscapedBytes } from '../../engine/system/utf8';

const LISTED_LINE = /^("(?:[^"\\]|\\.)*"|.*?):(\d+):(.*)$/s;
/** A path that could be read as ending earlier, or that an editor could spoil, is quoted as in JSON. */
const NEEDS_QUOTES = /:\d+(?::|$)|^["\s]|[\p{Cc}\p{Cs}\u2028\u2029]/u;

function labelOf({ place: { path, number } }: TextLine): string {
  const fromHere = relative('.', path);
  const shown = fromHere.startsWith('..') || isAbsolute(fromHere) ? path : fromHere;
  return `${NEEDS_QUOTES.test(shown) ? JSON.stringify(shown) : shown}:${number}:`;
}

export const writeList = (lines: readonly TextLine[]): string => lines.map((line) => `${labelOf(line)}${line.text}\n`).join('');

const withoutEndSpaces = (text: string): string => text.replace(/(?<![ \t])[ \t]+$/, '');
const strayBytes = (text: string): string[] => (hasEscapedBytes(text) ? (text.match(/\p{Cs}/gu) ?? []) : []);

/** The text of each line that is still listed, in any order. Throws a `UserError` for the first that has no place. */
function readTexts(lines: readonly TextLine[], list: string): Map<TextLine, string> {
  const byLabel = new Map(lines.map((line) => [labelOf(line), line]));
  const texts = new Map<TextLine, string>();
  for (const [index, row] of list.split(/\r\n?|\n/).entries()) {
    if (row.trim() === '') continue;
    const refuse = (why: string): UserError => new UserError(`Line ${index + 1} of the list ${why}`);
    const [, path, number, text] = LISTED_LINE.exec(row) ?? [];
    if (text === undefined) throw refuse('does not begin with its place, as path:line: does. Lines cannot be added.');
    const line = byLabel.get(`${path}:${number}:`);
    if (!line) throw refuse(`begins with ${path}:${number}:, which is not one of the places that were listed.`);
    if ((texts.get(line) ?? text) !== text) throw refuse(`gives ${path}:${number} a second text. Keep one of the two.`);
    if (strayBytes(text).some((byte) => !line.text.includes(byte))) throw refuse('is not UTF-8. Have the editor save it as that.');
    texts.set(line, text);
  }
  return texts;
}

/**
 * The lines that were changed. Some editors take the spaces off the end of every line when they save. So where all such spaces
 * are gone and something else was typed too, a line that lost only those stays as it is, and is counted in `trimmed`.
 */
export function readList(lines: readonly TextLine[], list: string): { changed: TextLine[]; trimmed: number } {
  const texts = [...readTexts(lines, list)];
  const changed = texts.filter(([line, text]) => text !== line.text);
  const meant = changed.filter(([line, text]) => text !== withoutEndSpaces(line.text));
  const isEditorsDoing = meant.length > 0 && texts.every(([, text]) => text === withoutEndSpaces(text));
  const taken = isEditorsDoing ? meant : changed;
  return { changed: taken.map(([{ place }, text]) => ({ place, text })), trimmed: changed.length - taken.length };
}
