/** Excel writes a character that XML lacks as `_x000D_`, and so must escape text of that form. */
import { sharedEnd, sharedStart } from '#shared/compare';
import { escapeAttribute, escapeXml } from '../escape';
import { SOFT_BREAK, withSoftBreaks, type Line, type Piece } from '../line';
import type { Part } from '../parts';
import { unescapeExcel } from '../sheet';
import type { XmlElement } from '../xml';

const coded = (character: string): string => `_x${character.charCodeAt(0).toString(16).toUpperCase().padStart(4, '0')}_`;

export const fromExcel = (text: string): string => withSoftBreaks(unescapeExcel(text));

/** Line breaks and control characters are written as they were in `old`, the text that this one replaces. */
function inExcelForm(text: string, old: string): string {
  const [before, shown] = [unescapeExcel(old), fromExcel(old)];
  const breaks = before.match(/\r\n?|[\n\v]/g) ?? [];
  const countIn = (part: string): number => part.split(SOFT_BREAK).length - 1;
  const added = countIn(text) - breaks.length;
  const kept = sharedStart(shown, text);
  const end = text.length - sharedEnd(shown, text, kept);
  let index = 0;
  const withBreaks = text.replaceAll(SOFT_BREAK, (_, at: number) => {
    const own = index++;
    const written = (at < kept || added === 0 ? breaks[own] : at >= end ? breaks[own - added] : undefined) ?? '\n';
    // With a line feed after it, the two would read as one break.
    return written === '\r' && text[at + 1] === SOFT_BREAK ? '\r\n' : written;
  });
  return withBreaks.replace(/_(?=x[\da-f]{4}_)|[^\t\n -\ufffd]/gi, (found) =>
    found === '_' || before.includes(found) ? coded(found) : found,
  );
}

export const toExcel = (text: string, old = ''): string => escapeXml(inExcelForm(text, old));

/** The text of a cell's `v` element. */
export function valuePiece({ contentStart: start, contentEnd: end, text: old }: XmlElement): Piece {
  return { start, end, text: fromExcel(old), write: (text) => toExcel(text, old) };
}

/** Nothing if the attribute is missing or empty. */
export function excelAttribute(part: Part, place: string, element: XmlElement, name: string): Line | undefined {
  const [[start, end], old = ''] = [element.placeOf(name) ?? [0, 0], element.attribute(name)];
  const write = (text: string): string => escapeAttribute(inExcelForm(text, old).replaceAll('\n', '_x000a_'));
  return end > start ? { part, place, pieces: [{ start, end, text: fromExcel(old), write }] } : undefined;
}
