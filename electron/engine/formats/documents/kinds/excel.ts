import { decodeXML } from 'entities/decode';
import { counted } from '#shared/format';
import { excelDependents, type SheetCells } from '../dependents/excel';
import { fromExcel, toExcel, valuePiece } from '../dependents/excel-text';
import type { DocumentFormat } from '../format';
import { emptyPiece, plainLine, type Line, type Piece } from '../line';
import { cellName, columnOf, MAX_COLUMNS } from '../sheet';
import { addressLines, officeLinks } from '../links';
import { chartsAndDiagrams, drawingParagraphs, OFFICE_SIGNATURES } from '../office-paragraphs';
import type { Part, Parts } from '../parts';
import { elementsOf, walkXml, type XmlElement } from '../xml';

const MAX_CELL_CHARS = 32_767;
const MAX_HEADER_CHARS = 255;
const NAMED_SHARERS = 2;
/** In a header or footer: a font, a size, a colour, or a letter that stands for a field or a style. */
const HEADER_TOKEN = /&amp;(?:&amp;|(?:"|&quot;).*?(?:"|&quot;)|\d+|K[\da-f+-]{6}|[a-z])?|(?:[^&]|&(?!amp;))+/gis;

/** Gathers the pieces of rich strings. `take` gives those since it was last called. */
class Strings {
  private pieces: Piece[] = [];

  close(element: XmlElement): void {
    // A phonetic reading is no part of the text.
    if (element.name !== 't' || element.parent?.name === 'rPh') return;
    const { start, end, writtenName: t, text: old } = element;
    this.pieces.push({ start, end, text: fromExcel(old), write: (text) => `<${t} xml:space="preserve">${toExcel(text, old)}</${t}>` });
  }

  take(holder: XmlElement): Piece[] {
    const t = `${holder.prefix}t`;
    const pieces = this.pieces.splice(0);
    return pieces.length > 0 ? pieces : [emptyPiece(holder, (text) => `<${t} xml:space="preserve">${toExcel(text)}</${t}>`)];
  }
}

/** The strings that elements of this name hold. */
function stringsOf(part: Part, name: string): { holder: XmlElement; pieces: Piece[] }[] {
  const found: { holder: XmlElement; pieces: Piece[] }[] = [];
  const strings = new Strings();
  walkXml(part, {
    close: (element) =>
      element.name === name ? void found.push({ holder: element, pieces: strings.take(element) }) : strings.close(element),
  });
  return found;
}

interface Cell {
  row: number;
  /** From 0. */
  column: number;
  hasFormula: boolean;
  value: string;
  /** Of a cell that holds text. Cells that share a string have the same object here. */
  string: Pick<Line, 'part' | 'pieces'> | undefined;
}

class Workbook {
  readonly main: Part;
  readonly sheets: { name: string; part: Part }[];
  private readonly shared: Pick<Line, 'part' | 'pieces'>[];

  constructor(parts: Parts) {
    this.main = parts.main('xl/workbook.xml');
    const relations = parts.relationsOf(this.main.name);
    const listed = elementsOf(this.main, 'sheet').flatMap((sheet) => {
      const part = parts.find(relations.find(({ id }) => id === sheet.attribute('r:id'))?.target ?? '');
      return part ? [{ name: sheet.attribute('name') ?? '', part }] : [];
    });
    const unlisted = parts.matching(/^xl\/worksheets\/[^/]+\.xml$/i).filter((part) => !listed.some((sheet) => sheet.part === part));
    this.sheets = listed.concat(unlisted.map((part) => ({ name: part.name.slice('xl/worksheets/'.length, -4), part })));
    const part = parts.find(relations.find(({ type }) => type === 'sharedStrings')?.target ?? 'xl/sharedStrings.xml');
    this.shared = part ? stringsOf(part, 'si').map(({ pieces }) => ({ part, pieces })) : [];
  }

  walk(part: Part, onCell: (cell: Cell) => void, onOther: (element: XmlElement) => void): void {
    const strings = new Strings();
    let [row, column] = [0, -1];
    let held: Pick<Cell, 'hasFormula' | 'value' | 'string'> = { hasFormula: false, value: '', string: undefined };
    walkXml(part, {
      open(element) {
        if (element.name === 'row') [row, column] = [Number(element.attribute('r') ?? row + 1), -1];
        if (element.name === 'c') held = { hasFormula: false, value: '', string: undefined };
        return element.name !== 'extLst';
      },
      close: (element) => {
        const { name } = element;
        strings.close(element);
        if (name === 'f') held.hasFormula = true;
        // Some programs keep plain text where Excel keeps a formula's result.
        else if (name === 'v' && element.parent?.attribute('t') === 'str' && !held.hasFormula && !element.closesItself)
          held.string = { part, pieces: [valuePiece(element)] };
        else if (name === 'v') held.value = element.text;
        else if (name === 'is') held.string = { part, pieces: strings.take(element) };
        else if (name === 'c') {
          const reference = element.attribute('r');
          column = Math.min(MAX_COLUMNS - 1, reference ? columnOf(reference) : column + 1);
          const type = element.attribute('t');
          if (type === 's' && held.value !== '') held.string = this.shared[Number(held.value)];
          onCell({ row, column, ...held });
        } else onOther(element);
      },
    });
  }
}

/** A header is text among codes that begin with `&`. Each of its three sections is a line. */
function headerLines(part: Part, place: string, element: XmlElement): Line[] {
  const lines: Line[] = [];
  let pieces: Piece[] | undefined;
  const source = part.xml.slice(element.contentStart, element.contentEnd);
  if (source.includes('<')) return [];
  let afterSize = false;
  for (const { 0: token, index } of source.matchAll(HEADER_TOKEN)) {
    const isCode = token.startsWith('&amp;') && token !== '&amp;&amp;';
    if (/^&amp;[LCR]$/.test(token)) pieces = undefined;
    // A digit would join the size before it.
    const gap = afterSize ? ' ' : '';
    afterSize = /^&amp;\d/.test(token);
    if (isCode) continue;
    if (!pieces) lines.push({ part, place, pieces: (pieces = []), maxLength: MAX_HEADER_CHARS });
    const start = element.contentStart + index;
    const write = (text: string): string => (/^\d/.test(text) ? gap : '') + toExcel(text.replaceAll('&', '&&'));
    pieces.push({ start, end: start + token.length, text: fromExcel(decodeXML(token)).replace('&&', '&'), write });
  }
  return lines;
}

/** Adds each sheet to `sheets`. */
function cellLines(parts: Parts, workbook: Workbook, sheets: SheetCells[]): Line[] {
  const lines: Line[] = [];
  const headers: Line[][] = [];
  const firsts = new Map<object, { line: Line; named: string[] }>();
  for (const { name, part } of workbook.sheets) {
    const cells = new Map<string, Line>();
    const hasTables = parts.relationsOf(part.name).some(({ type }) => type === 'table');
    sheets.push({ name, part, cells });
    const onCell = ({ row, column, hasFormula, string }: Cell): void => {
      if (!string || hasFormula) return;
      const reference = cellName(row, column);
      const first = firsts.get(string);
      const line: Line = { ...string, place: `${name}!${reference}`, maxLength: MAX_CELL_CHARS, repeats: first?.line, isCell: true };
      if (hasTables) cells.set(reference, line);
      lines.push(line);
      if (!first) return void firsts.set(string, { line, named: [] });
      first.line.sharers = (first.line.sharers ?? 0) + 1;
      if (first.named.length < NAMED_SHARERS) first.named.push(first.line.place.startsWith(`${name}!`) ? reference : line.place);
    };
    workbook.walk(part, onCell, (element) => {
      if (element.parent?.name === 'headerFooter') headers.push(headerLines(part, `${element.name.slice(-6)} of ${name}`, element));
    });
  }
  for (const { line, named } of firsts.values()) {
    const more = (line.sharers ?? 0) - named.length;
    if (named.length > 0) line.place += `, shared with ${named.join(', ')}${more > 0 ? ` and ${counted(more, 'more cell')}` : ''}`;
  }
  return lines.concat(headers.flat());
}

const formulaLinks = (part: Part): Line[] =>
  /HYPERLINK\(/i.test(part.xml)
    ? elementsOf(part, 'f').flatMap(({ contentStart, contentEnd }) => addressLines(part, contentStart, contentEnd))
    : [];

export const excel: DocumentFormat = {
  signatures: OFFICE_SIGNATURES,
  links: (parts) => officeLinks(parts).concat(parts.matching(/^xl\/worksheets\/[^/]+\.xml$/i).flatMap(formulaLinks)),
  read(parts) {
    const workbook = new Workbook(parts);
    const sheets: SheetCells[] = [];
    const lines = cellLines(parts, workbook, sheets).concat(
      parts.matching(/^xl\/(?:comments\/)?comments?\d*\.xml$/i).flatMap((part) =>
        stringsOf(part, 'text').map(({ holder, pieces }) => ({
          part,
          pieces,
          place: `Note on ${holder.parent?.attribute('ref') ?? 'a cell'}`,
        })),
      ),
      parts
        .matching(/^xl\/threadedComments\/[^/]+\.xml$/i)
        .flatMap((part) => elementsOf(part, 'text').map((element) => plainLine(part, 'Comment', element))),
      parts.matching(/^xl\/drawings\/[^/]+\.xml$/i).flatMap((part) => drawingParagraphs(part, 'Text box')),
      chartsAndDiagrams(parts, { inWorkbook: true }),
    );
    return { lines, dependents: () => excelDependents(parts, workbook.main, sheets) };
  },
};
