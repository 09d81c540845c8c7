import { posix } from 'node:path';
import { decodeHTMLStrict } from 'entities/decode';
import { ENCRYPTED } from '../../zip/archive';
import { escapeXml } from '../escape';
import type { DocumentFormat } from '../format';
import { SOFT_BREAK, withSoftBreaks, writeText, type Line, type Piece } from '../line';
import { linksIn } from '../links';
import { memberNameOf, type Part, type Parts } from '../parts';
import { elementsOf, walkXml, type XmlElement } from '../xml';

const TEXT_TYPES = ['application/xhtml+xml', 'text/html', 'application/x-dtbncx+xml'];
const SKIPPED = /^(?:head|script|style|rt|rp|(?:\w+:)?(?:math|svg))$/;
/** Any other element begins and ends a line. */
const INLINE = new Set(
  'a abbr b bdi bdo big br cite code data del dfn em font i img ins kbd mark q rb ruby s samp small span strike strong sub sup time tt u var wbr'.split(
    ' ',
  ),
);
/** White space and entities are pieces of their own, so that those outside a change stay as written. */
const TOKEN = /[ \t\r\n]+|&#?\w+;|(?:[^ \t\r\n&]| (?=[^ \t\r\n]))+|&/g;

const writeFlowing = (text: string): string => text.split(SOFT_BREAK).map(escapeXml).join('<br/>');

function linesOf(part: Part): Line[] {
  const lines: Line[] = [];
  const isContents = part.name.endsWith('.ncx');
  let pieces: Piece[] = [];
  let preformatted = 0;
  let afterSpace = true;

  const endLine = (): void => {
    // White space at the end of a block is not shown.
    for (let last = pieces.at(-1); last && preformatted === 0 && /^ ?$/.test(last.text); last = pieces.at(-1)) pieces.pop();
    if (pieces.length > 0) lines.push({ part, pieces, place: isContents ? 'Contents' : posix.basename(part.name) });
    [pieces, afterSpace] = [[], true];
  };
  const add = (start: number, source: string, decoded: string): void => {
    const isSpace = /^[ \t\r\n]+$/.test(decoded);
    const text = preformatted > 0 ? withSoftBreaks(decoded) : isSpace && afterSpace ? '' : decoded.replace(/[ \t\r\n]+/g, ' ');
    afterSpace = isSpace;
    const write = preformatted > 0 || isContents ? writeText : writeFlowing;
    if (text !== '' || pieces.length > 0) pieces.push({ start, end: start + source.length, text, write });
  };
  const cross = ({ name }: XmlElement, depth: number): void => {
    if (!INLINE.has(name) && !SKIPPED.test(name)) endLine();
    if (name === 'pre') preformatted += depth;
    if (name === 'img') afterSpace = false;
  };

  walkXml(part, {
    open(element) {
      cross(element, 1);
      return !SKIPPED.test(element.name) && element.name !== 'del';
    },
    close(element) {
      cross(element, -1);
      if (element.name !== 'br') return;
      pieces.push({ start: element.start, end: element.end, text: SOFT_BREAK, write: writeFlowing });
      afterSpace = true;
    },
    text(start, end) {
      const source = part.xml.slice(start, end);
      if (source.startsWith('<![CDATA[')) return add(start, source, source.slice(9, -3));
      for (const { 0: token, index } of source.matchAll(TOKEN))
        add(start + index, token, token.startsWith('&') ? decodeHTMLStrict(token) : token);
    },
  });
  return lines;
}

/** The chapters in reading order, and then the tables of contents. */
function textNames(parts: Parts): string[] {
  const [root] = elementsOf(parts.find('META-INF/container.xml'), 'rootfile');
  const book = root && parts.find(root.attribute('full-path') ?? '');
  const items = elementsOf(book, 'item').filter((item) => TEXT_TYPES.includes(item.attribute('media-type') ?? ''));
  if (!book || items.length === 0) return parts.archive.members.map(({ name }) => name).filter((name) => /\.(?:x?html?|ncx)$/i.test(name));
  const names = new Map(items.map((item) => [item.attribute('id'), memberNameOf(book.name, item.attribute('href') ?? '')]));
  const spine = elementsOf(book, 'itemref').flatMap((reference) => names.get(reference.attribute('idref')) ?? []);
  return [...spine, ...names.values()];
}

const textParts = (parts: Parts, names = textNames(parts)): Part[] => [...new Set(names.flatMap((name) => parts.find(name) ?? []))];

export const epub: DocumentFormat = {
  signatures: /^META-INF\/signatures\.xml$/,
  links: (parts) => textParts(parts).flatMap((part) => linksIn(part, 'href')),
  read(parts) {
    const names = textNames(parts);
    // A book may list only its fonts there, which are merely scrambled.
    const locked = parts.find('META-INF/encryption.xml')?.xml.matchAll(/CipherReference[^>]*URI\s*=\s*["']([^"']*)/g) ?? [];
    if ([...locked].some(([, address = '']) => names.includes(memberNameOf('', address)))) throw ENCRYPTED;
    return { lines: textParts(parts, names).flatMap(linesOf) };
  },
};
