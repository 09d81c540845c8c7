/** The addresses that a document's links lead to. */
import { escapeAttribute } from './escape';
import { attributeLine, sourcePiece, textOf, withSoftBreaks, writeText, type Line, type Piece } from './line';
import type { Part, Parts } from './parts';
import { elementsOf, walkXml } from './xml';

const LINK = 'Link’s address';
/** The address in a formula or a field's code, as it stands in the source. */
const IN_SOURCE = /(?<=\bHYPERLINK[( ]\s*(?:"|&quot;))(?:(?!&quot;)[^"<])+/gi;

/** A quote would end the address, and a space that it did not have before makes it no address. */
const encoded = (text: string, old: string): string => text.replace(old.includes(' ') ? /["\t\v]/g : /[" \t\v]/g, encodeURIComponent);

function linkLine(part: Part, pieces: Piece[]): Line {
  const old = textOf({ pieces });
  const asAddress = (piece: Piece): Piece => ({ ...piece, write: (text, around) => piece.write(encoded(text, old), around) });
  return { part, place: LINK, pieces: pieces.map(asAddress) };
}

/** Of Word, Excel and PowerPoint alike, which keep them beside the part that shows the link. */
export const officeLinks = (parts: Parts): Line[] =>
  parts.matching(/\.rels$/i).flatMap((part) =>
    elementsOf(part, 'Relationship').flatMap((element) => {
      const isLink = element.attribute('Type')?.endsWith('/hyperlink') && !element.attribute('Target')?.startsWith('#');
      const line = isLink ? attributeLine(part, LINK, element, 'Target') : undefined;
      return line ? linkLine(part, line.pieces) : [];
    }),
  );

/** Those of `a` elements that lead out of the document. */
export function linksIn(part: Part, attribute: 'href' | 'xlink:href'): Line[] {
  const leadsOut = attribute === 'href' ? /^[a-z][\w+.-]*:/i : /^[^#]/;
  const lines: Line[] = [];
  walkXml(part, {
    close(element) {
      const line = element.localName === 'a' ? attributeLine(part, LINK, element, attribute) : undefined;
      if (line && leadsOut.test(textOf(line))) lines.push(linkLine(part, line.pieces));
    },
  });
  return lines;
}

/** The start and end of each address that is written out in this stretch of source. */
export const addressesIn = (part: Part, start: number, end: number): [number, number][] =>
  [...part.xml.slice(start, end).matchAll(IN_SOURCE)].map(({ 0: found, index }) => [start + index, start + index + found.length]);

export const addressLines = (part: Part, start: number, end: number): Line[] =>
  addressesIn(part, start, end).map(([from, to]) => linkLine(part, [sourcePiece(part, from, to, escapeAttribute)]));

/** Word may split a field's code over any number of runs. */
function addressInCode(part: Part, code: readonly Piece[]): Line[] {
  const { 0: whole = '', 1: address = '' } = /^\s*HYPERLINK\s+"?((?<=")[^"]+|[^\s"\\]+)/i.exec(textOf({ pieces: [...code] })) ?? [];
  let reached = 0;
  const pieces = code.flatMap((piece) => {
    const [from, to] = [Math.max(0, whole.length - address.length - reached), Math.min(piece.text.length, whole.length - reached)];
    reached += piece.text.length;
    const write = (text: string): string => writeText(piece.text.slice(0, from) + text + piece.text.slice(to));
    return to > from ? { ...piece, text: piece.text.slice(from, to), write } : [];
  });
  return pieces.length > 0 ? [linkLine(part, pieces)] : [];
}

/** The links that Word keeps as fields. */
export function fieldLinks(part: Part): Line[] {
  const lines: Line[] = [];
  const code: Piece[] = [];
  walkXml(part, {
    close(element) {
      const { name, contentStart: start, contentEnd: end } = element;
      if (name === 'w:instrText') code.push({ start, end, text: withSoftBreaks(element.text), write: writeText });
      if (name === 'w:fldChar') lines.push(...addressInCode(part, code.splice(0)));
      if (name === 'w:fldSimple') lines.push(...addressLines(part, ...(element.placeOf('w:instr') ?? [0, 0])));
    },
  });
  return lines;
}
