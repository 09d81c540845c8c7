/** The sheets of an OpenDocument spreadsheet. A cell's paragraphs are what it shows, whatever its value. */
import { decodeXML } from 'entities/decode';
import { readsAsError } from '#shared/tables/columns';
import { UserError } from '#shared/user-error';
import type { Part, Parts } from '../documents/parts';
import { contentOf, countOf, MAX_SPACES_IN_ALL } from '../documents/sheet';
import { walkXml, type XmlElement } from '../documents/xml';
import { errorCell, lazySheet, UNCALCULATED, type Block, type Cell, type Sheet } from './sheet';

const CHARACTERS: Record<string, string> = { 'text:tab': '\t', 'text:line-break': '\n' };
const VALUES = ['office:string-value', 'office:value', 'office:date-value', 'office:boolean-value'];

interface Table {
  name: string;
  isHidden: boolean;
  /** Each with the block that it is repeated over. */
  cells: (Block & Cell)[];
  merged: Block[];
}

class Reader {
  readonly tables: Table[] = [];
  private readonly boldStyles = new Set<string | undefined>();
  private readonly hiddenStyles = new Set<string | undefined>();
  private row = 1;
  private column = 0;
  /** Of the cell in hand. */
  private paragraphs: string[] = [];
  private afterSpace = true;
  private inParagraph = false;
  private spaces = 0;

  constructor(private readonly part: Part) {
    walkXml(part, {
      open: (element) => this.enter(element),
      close: (element) => this.leave(element),
      text: (start, end) => this.addText(start, end),
    });
  }

  private enter(element: XmlElement): boolean {
    const { name, parent } = element;
    if (/^(?:draw:|office:annotation|text:ruby-text|table:(?:tracked-changes|shapes|dde-links))/.test(name)) return false;
    if (name.startsWith('style:')) {
      if (element.attribute('fo:font-weight') === 'bold') this.boldStyles.add(parent?.attribute('style:name'));
      if (element.attribute('table:display') === 'false') this.hiddenStyles.add(parent?.attribute('style:name'));
    } else if (name === 'table:table') {
      if (parent?.name !== 'office:spreadsheet') return false;
      const style = element.attribute('table:style-name');
      const isHidden = style !== undefined && this.hiddenStyles.has(style);
      this.tables.push({ name: element.attribute('table:name') ?? '', isHidden, cells: [], merged: [] });
      [this.row, this.column] = [1, 0];
    } else if (name === 'table:covered-table-cell') {
      this.column += countOf(element, 'table:number-columns-repeated');
      return false;
    } else if (name === 'table:table-cell') this.paragraphs = [];
    else if (name === 'text:p' || name === 'text:h') {
      this.paragraphs.push('');
      this.afterSpace = this.inParagraph = true;
    }
    return true;
  }

  private leave(element: XmlElement): void {
    const { name } = element;
    if (name === 'text:p' || name === 'text:h') this.inParagraph = false;
    else if (name === 'table:table-cell') this.addCell(element);
    else if (name === 'table:table-row') [this.row, this.column] = [this.row + countOf(element, 'table:number-rows-repeated'), 0];
    else if (name === 'text:s') {
      const count = countOf(element, 'text:c');
      if ((this.spaces += count) > MAX_SPACES_IN_ALL) throw new UserError('It unpacks to a run of spaces past the limit for one table.');
      this.append(' '.repeat(count), false);
    } else if (Object.hasOwn(CHARACTERS, name)) this.append(CHARACTERS[name] ?? '', false);
  }

  /** In the XML, a space counts only after another character. */
  private addText(start: number, end: number): void {
    if (!this.inParagraph) return;
    const source = this.part.xml.slice(start, end);
    const text = (source.startsWith('<![CDATA[') ? source.slice(9, -3) : decodeXML(source)).replace(/[ \t\r\n]+/g, ' ');
    this.append(this.afterSpace ? text.replace(/^ /, '') : text, text.endsWith(' '));
  }

  private append(text: string, afterSpace: boolean): void {
    if (this.inParagraph) this.paragraphs.push((this.paragraphs.pop() ?? '') + text);
    this.afterSpace = afterSpace;
  }

  private cellOf(element: XmlElement): Cell {
    const value = VALUES.map((name) => element.attribute(name)).find((held) => held !== undefined);
    const text = this.paragraphs.length > 0 ? this.paragraphs.join('\n') : value;
    if (element.attribute('table:formula') === undefined) return { text: text ?? '' };
    if (text === undefined) return UNCALCULATED;
    return element.attribute('calcext:value-type') === 'error' || readsAsError(text) ? errorCell(text) : { text };
  }

  private addCell(element: XmlElement): void {
    const { row, column } = this;
    const [rows, columns] = [countOf(element.parent, 'table:number-rows-repeated'), countOf(element, 'table:number-columns-repeated')];
    this.column += columns;
    const [table, cell, style] = [this.tables.at(-1), this.cellOf(element), element.attribute('table:style-name')];
    if (!table || cell.text === '') return;
    table.cells.push({ ...cell, isBold: style !== undefined && this.boldStyles.has(style), row, column, rows, columns });
    const spanned = { rows: countOf(element, 'table:number-rows-spanned'), columns: countOf(element, 'table:number-columns-spanned') };
    if (spanned.rows * spanned.columns > 1) table.merged.push({ row, column, ...spanned });
  }
}

export function odsSheets(parts: Parts): Sheet[] {
  return new Reader(contentOf(parts)).tables.map(({ name, isHidden, cells, merged }) =>
    lazySheet(name, isHidden, (grid) => {
      for (const cell of cells) {
        for (let down = 0; down < cell.rows; down++)
          for (let right = 0; right < cell.columns; right++) grid.set(cell.row + down, cell.column + right, cell);
      }
      for (const block of merged) grid.merge(block);
    }),
  );
}
