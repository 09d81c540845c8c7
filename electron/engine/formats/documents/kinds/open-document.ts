import { decodeXML } from 'entities/decode';
import { counted } from '#shared/format';
import { ArchiveFault } from '../../zip/archive';
import { spreadsheetDependents } from '../dependents/open-document';
import { escapeXml } from '../escape';
import { following, type Dependent, type DocumentFormat } from '../format';
import { attributeLine, emptyPiece, plainLine, SOFT_BREAK, textOf, type Line, type Piece } from '../line';
import { addressLines, linksIn } from '../links';
import type { Part, Parts } from '../parts';
import { cellName, contentOf, countOf, MAX_SPACES_IN_ALL } from '../sheet';
import { elementsOf, walkXml, type XmlElement } from '../xml';

const PARAGRAPHS = new Set(['text:p', 'text:h']);
/** Elements whose text is the paragraph's own. That of others, such as a field, is worked out anew when the file is opened. */
const INLINE = new Set([...PARAGRAPHS, 'text:span', 'text:a', 'text:ruby', 'text:ruby-base', 'text:meta', 'loext:content-control']);
const SKIPPED = new Set(['text:tracked-changes', 'table:tracked-changes', 'office:automatic-styles', 'office:styles', 'draw:image']);
const CELLS = new Set(['table:table-cell', 'table:covered-table-cell']);
/** Marks that take no room, so that spaces on both sides of one are still a run of spaces. */
const MARK = /^text:(?:bookmark|reference-mark|change|soft-page-break)/;
const PLACES: [RegExp, string][] = [
  [/^style:header|header-decl$/, 'Header'],
  [/^style:footer|footer-decl$/, 'Footer'],
  [/^text:note$/, 'Note'],
  [/:annotation$/, 'Comment'],
  [/^presentation:notes$/, 'Notes'],
];
const STORED_APART = 'The cell keeps a value apart from the text that it shows';
const MAX_SPACES = 65_536;

/** A space counts only after another character, so the rest are elements. */
function writer(prefix: string): Piece['write'] {
  const spaces = (count: number): string => (count === 0 ? '' : `<${prefix}s${count > 1 ? ` ${prefix}c="${count}"` : ''}/>`);
  return (text, { before, endsLine }) =>
    text.replace(/ +|[\t\v]|[^ \t\v]+/g, (stretch, at: number) => {
      if (stretch === '\t') return `<${prefix}tab/>`;
      if (stretch === SOFT_BREAK) return `<${prefix}line-break/>`;
      if (!stretch.startsWith(' ')) return escapeXml(stretch);
      const counts = /[^ \t\v]/.test(text[at - 1] ?? before) && !(endsLine && at + stretch.length === text.length);
      return counts ? ` ${spaces(stretch.length - 1)}` : spaces(stretch.length);
    });
}

interface Cell {
  element: XmlElement;
  table: XmlElement;
  row: number;
  column: number;
  rows: number;
  columns: number;
}

/** A paragraph, and the cell of a spreadsheet that it is the text of. */
interface Paragraph {
  line: Line;
  cell: Cell | undefined;
  /** A number or a formula's result. */
  isComputed: boolean;
  afterSpace: boolean;
}

/** Reads the paragraphs of content.xml or styles.xml. */
class Reader {
  readonly paragraphs: Paragraph[] = [];
  private readonly open: Paragraph[] = [];
  private readonly places: { element: XmlElement; place: string }[] = [];
  private table: { element: XmlElement; row: number; column: number } | undefined;
  private cell: Cell | undefined;
  private write = writer('text:');
  private slides = 0;
  private spaces = 0;

  constructor(private readonly part: Part) {
    walkXml(part, {
      open: (element) => this.enter(element),
      close: (element) => this.leave(element),
      text: (start, end, parent) => this.addText(start, end, parent),
    });
  }

  private enter(element: XmlElement): boolean {
    const { name, parent } = element;
    if (SKIPPED.has(name) || (name.startsWith('style:') && element.attribute('style:display') === 'false')) return false;
    const place = name === 'draw:page' ? `Slide ${++this.slides}` : PLACES.find(([pattern]) => pattern.test(name))?.[1];
    if (place) this.places.push({ element, place: place === 'Notes' ? `Notes of slide ${this.slides}` : place });
    if (name === 'table:table' && parent?.name === 'office:spreadsheet') this.table = { element, row: 1, column: 0 };
    if (this.table && parent && CELLS.has(name)) {
      const [rows, columns] = [countOf(parent, 'table:number-rows-repeated'), countOf(element, 'table:number-columns-repeated')];
      this.cell = { element, table: this.table.element, row: this.table.row, column: this.table.column, rows, columns };
      this.table.column += columns;
    }
    if (PARAGRAPHS.has(name)) this.begin(element);
    return true;
  }

  private begin({ parent, prefix }: XmlElement): void {
    this.write = writer(prefix);
    const line: Line = { part: this.part, pieces: [], place: this.places.at(-1)?.place ?? '', rewritesAll: true };
    const cell = parent === this.cell?.element ? this.cell : undefined;
    if (cell) {
      line.sharers = cell.rows * cell.columns - 1;
      line.place = `${cell.table.attribute('table:name') ?? ''}!${cellName(cell.row, cell.column)}`;
      if (line.sharers > 0) line.place += `, shared with ${counted(line.sharers, 'more cell')}`;
    }
    const holder = parent && CELLS.has(parent.name) ? parent : undefined;
    const isComputed =
      holder?.attribute('table:formula') !== undefined || (holder?.attribute('office:value-type') ?? 'string') !== 'string';
    if (cell && !isComputed) line.isCell = true;
    const paragraph = { line, cell, isComputed, afterSpace: true };
    this.paragraphs.push(paragraph);
    this.open.push(paragraph);
  }

  private addText(start: number, end: number, parent: XmlElement): void {
    const paragraph = this.open.at(-1);
    if (!paragraph || !INLINE.has(parent.name)) return;
    const source = this.part.xml.slice(start, end);
    const collapsed = (source.startsWith('<![CDATA[') ? source.slice(9, -3) : decodeXML(source)).replace(/[ \t\r\n]+/g, ' ');
    paragraph.line.pieces.push({ start, end, text: paragraph.afterSpace ? collapsed.replace(/^ /, '') : collapsed, write: this.write });
    paragraph.afterSpace = collapsed.endsWith(' ');
  }

  private leave(element: XmlElement): void {
    const { name, start, end, parent } = element;
    const place = this.places.at(-1)?.element === element ? this.places.pop()?.place : undefined;
    if (place && name.endsWith('-decl'))
      this.paragraphs.push({ line: plainLine(this.part, place, element), cell: undefined, isComputed: false, afterSpace: false });
    if (this.table && name === 'table:table-row') {
      this.table.row += countOf(element, 'table:number-rows-repeated');
      this.table.column = 0;
    }
    const paragraph = PARAGRAPHS.has(name) ? this.open.pop() : this.open.at(-1);
    if (!paragraph) return;
    const { pieces } = paragraph.line;
    if (PARAGRAPHS.has(name)) {
      if (pieces.length === 0) pieces.push(emptyPiece(element, this.write));
      const stored = parent && !paragraph.isComputed ? attributeLine(this.part, '', parent, 'office:string-value') : undefined;
      if (stored && textOf(stored) === textOf(paragraph.line)) paragraph.line.copies = [stored];
      else if (stored) for (const piece of pieces) piece.fixed = STORED_APART;
    } else if (!INLINE.has(name) && !MARK.test(name)) {
      paragraph.afterSpace = false;
      const text = parent && INLINE.has(parent.name) ? this.charactersOf(element) : undefined;
      if (text) pieces.push({ start, end, text, write: this.write });
    }
  }

  private charactersOf(element: XmlElement): string | undefined {
    if (element.name !== 'text:s') return element.name === 'text:tab' ? '\t' : element.name === 'text:line-break' ? SOFT_BREAK : undefined;
    const count = countOf(element, 'text:c');
    if (count > MAX_SPACES || (this.spaces += count) > MAX_SPACES_IN_ALL)
      throw new ArchiveFault('too-large', 'It unpacks to a run of spaces past the limit for one document.');
    return ' '.repeat(count);
  }
}

const formulaLinks = (part: Part): Line[] =>
  part.xml.includes('HYPERLINK(')
    ? elementsOf(part, 'table:table-cell').flatMap((cell) => addressLines(part, ...(cell.placeOf('table:formula') ?? [0, 0])))
    : [];

function dependentsOf(parts: Parts, content: Part, paragraphs: readonly Paragraph[]): Dependent[] {
  const computed = paragraphs.flatMap(({ line, cell, isComputed }) => (cell && isComputed ? { line, element: cell.element } : []));
  const results = computed.filter(({ element }) => element.attribute('office:value-type') === 'string');
  const places = new Map(computed.map(({ line, element }) => [element.start, line.place]));
  return parts
    .matching(/^(?:content|styles)\.xml$/)
    .flatMap((part) => spreadsheetDependents(part, part === content ? places : new Map()))
    .concat(results.flatMap(({ line }) => following(line, (text, edits) => edits.cellAfter(text, 'case'), true)));
}

export const openDocument: DocumentFormat = {
  signatures: /^META-INF\/documentsignatures\.xml$/,
  links: (parts) => parts.matching(/^(?:content|styles)\.xml$/).flatMap((part) => linksIn(part, 'xlink:href').concat(formulaLinks(part))),
  read(parts) {
    const content = contentOf(parts);
    const { paragraphs } = new Reader(content);
    const typed = (list: Paragraph[]): Line[] => list.flatMap(({ line, isComputed }) => (isComputed ? [] : [line]));
    // Page styles come with empty headers that nobody made.
    const filled = (part: Part): Line[] => typed(new Reader(part).paragraphs).filter((line) => textOf(line) !== '');
    const charts = parts.matching(/^[^/]+\/content\.xml$/).filter(({ xml }) => /<\w+:chart[ >]/.test(xml));
    const lines = typed(paragraphs).concat(
      parts.matching(/^styles\.xml$/).flatMap(filled),
      charts.flatMap(filled).map((line) => ({ ...line, place: 'Chart' })),
    );
    return { lines, dependents: () => (paragraphs.some(({ cell }) => cell) ? dependentsOf(parts, content, paragraphs) : []) };
  },
};
