/** Where HTML ends an element without an end tag, after the standard's tree construction. Elements are never moved. */
import type { Element } from './element';

const names = (list: string): ReadonlySet<string> => new Set(list.split(' '));

const HEADINGS = 'h1 h2 h3 h4 h5 h6';
const WALLS = 'applet caption html table td th marquee object template foreignobject';
const SECTIONS =
  'article aside blockquote center dd details dialog dir dl dt fieldset figcaption figure footer form header hgroup li main menu nav ol ' +
  `pre search section summary ul ${HEADINGS}`;

export const VOID_ELEMENTS = names('area base basefont bgsound br col embed frame hr img input keygen link meta param source track wbr');
export const HEAD_CONTENT = names('base link meta noscript script style template title');
const FOREIGN_ROOTS = names('svg math');
const BACK_TO_HTML = names('foreignobject desc title mi mo mn ms mtext annotation-xml');

const END_IS_OPTIONAL = names('html head body p li dt dd option optgroup rt rp caption colgroup thead tbody tfoot tr td th');
const BLOCKS = names(`address body br caption div head hr legend option p table tbody td tfoot th thead title tr ${SECTIONS}`);
const RAW_TEXT = names('script style xmp iframe noembed noframes plaintext');
const PAGE_PARTS = names('html head body');

export const needsEndTag = ({ name, inXml }: Element): boolean => inXml || !END_IS_OPTIONAL.has(name);
/** A browser shows its text apart from the text around it. */
export const partsText = ({ name, inXml }: Element): boolean => !inXml && BLOCKS.has(name);
export const isLineBreak = ({ name, inXml }: Element): boolean => !inXml && name === 'br';
/** Inside it, neither tags nor entities count. */
export const holdsRawText = ({ name, inXml }: Element): boolean => !inXml && RAW_TEXT.has(name);
export const isPagePart = ({ name }: Element): boolean => PAGE_PARTS.has(name);

/** The start of one of `openers` ends the open `closes`, looking outwards as far as one of `walls`. */
const IMPLIED_ENDS = [
  { openers: `address div hr p table xmp ${SECTIONS}`, closes: 'p', walls: `button ${WALLS}` },
  { openers: 'li', closes: 'li', walls: `${SECTIONS} ${WALLS}` },
  { openers: 'dd dt', closes: 'dd dt', walls: `${SECTIONS} ${WALLS}` },
  { openers: HEADINGS, closes: HEADINGS, walls: null },
  { openers: 'a', closes: 'a', walls: WALLS },
  { openers: 'button', closes: 'button', walls: WALLS },
  { openers: 'option', closes: 'option', walls: 'select datalist' },
  { openers: 'optgroup', closes: 'option optgroup', walls: 'select' },
  { openers: 'rt rp', closes: 'rt rp', walls: 'ruby' },
  { openers: 'td th', closes: 'td th caption colgroup', walls: 'table template' },
  { openers: 'tr', closes: 'td th tr caption colgroup', walls: 'table template' },
  { openers: 'thead tbody tfoot caption colgroup', closes: 'td th tr thead tbody tfoot caption colgroup', walls: 'table template' },
].map(({ openers, closes, walls }) => ({ openers: names(openers), closes: names(closes), walls: walls === null ? null : names(walls) }));

/** The outermost open element that the start of `name` ends. */
export function endedByStart(name: string, current: Element | null): Element | null {
  if (current?.name === 'head') return HEAD_CONTENT.has(name) ? null : current;
  let ended: Element | null = null;
  for (const { openers, closes, walls } of IMPLIED_ENDS) {
    if (!openers.has(name)) continue;
    for (let open: Element | null = ended ? ended.parent : current; open; open = open.parent) {
      if (closes.has(open.name)) ended = open;
      else if (walls?.has(open.name) ?? true) break;
    }
  }
  return ended;
}

const TABLE_PARTS = names('table caption colgroup thead tbody tfoot tr td th');
const TABLE_WALLS = names('table template');
const ALL_WALLS = names(WALLS);
const PAGE = names('html body template');
const IS_HEADING = names(HEADINGS);

/** The open element that an end tag closes. A stray one in a table's cell does not reach out of it. */
export function endedByEndTag(name: string, current: Element | null): Element | null {
  const walls = PAGE.has(name) ? null : TABLE_PARTS.has(name) ? TABLE_WALLS : ALL_WALLS;
  for (let open = current; open; open = open.parent) {
    if (open.name === name || (IS_HEADING.has(name) && IS_HEADING.has(open.name))) return open;
    if (walls?.has(open.name)) break;
  }
  return null;
}

/** Inside SVG and MathML, tags may close themselves and none holds raw text. */
export function isForeign(current: Element | null): boolean {
  for (let open = current; open && !BACK_TO_HTML.has(open.name); open = open.parent) if (FOREIGN_ROOTS.has(open.name)) return true;
  return false;
}
