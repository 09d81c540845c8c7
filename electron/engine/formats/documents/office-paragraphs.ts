/** The paragraphs of Office files: Word's own, and those of the shapes, slides and charts that all three programs share. */
import { escapeXml } from './escape';
import { emptyPiece, joinAlike, plainLine, SOFT_BREAK, textOf, tieCopies, withSoftBreaks, type Line, type Piece } from './line';
import type { Part, Parts } from './parts';
import { walkXml, type XmlElement, type XmlVisitor } from './xml';

export const OFFICE_SIGNATURES = /^_xmlsignatures\/sig/i;

/** How one vocabulary holds a paragraph. */
export interface Vocabulary {
  paragraph: string;
  /** Whether all that the element holds is left out. It sees every element that is not. */
  skips(element: XmlElement): boolean;
  /** Sees each element inside a paragraph as it closes, and then the paragraph. */
  close(element: XmlElement, line: Line): void;
}

/** A paragraph inside another, as in a text box, follows it. */
export function paragraphsOf(part: Part, place: string, vocabulary: Vocabulary): Line[] {
  const lines: Line[] = [];
  const open: Line[] = [];
  /** For each choice between a newer and an older form, where the lines of each begin. */
  const choices: { first: number; fallback: number | null }[] = [];
  const visitor: XmlVisitor = {
    open(element) {
      if (vocabulary.skips(element)) return false;
      const choice = choices.at(-1);
      if (element.name === vocabulary.paragraph) {
        const line = { part, pieces: [], place: place || (open.length > 0 ? 'Text box' : '') };
        lines.push(line);
        open.push(line);
      } else if (element.name === 'mc:AlternateContent') choices.push({ first: lines.length, fallback: null });
      else if (element.name === 'mc:Fallback' && choice) choice.fallback = lines.length;
      return true;
    },
    close(element) {
      const line = element.name === vocabulary.paragraph ? open.pop() : open.at(-1);
      if (line) vocabulary.close(element, line);
      // An array that was pushed to keeps room for 16 more, which would be half the memory of a short paragraph.
      if (line && element.name === vocabulary.paragraph) line.pieces = line.pieces.slice();
      const choice = element.name === 'mc:AlternateContent' ? choices.pop() : undefined;
      if (!choice || choice.fallback === null) return;
      const older = lines.splice(choice.fallback);
      for (const other of tieCopies(lines.slice(choice.first), older)) lines.push(other);
    },
  };
  walkXml(part, visitor);
  return lines;
}

/** `ownText` tells the shapes whose text is shown from those that hold a prompt, by their placeholder's type. */
export function drawingParagraphs(part: Part, place: string, ownText: (placeholder: string) => boolean = () => true): Line[] {
  let isPrompt = false;
  let format: XmlElement | undefined;
  let ending: XmlElement | undefined;
  const runs = (a: string, properties: string, text: string, tags = true): string =>
    `${tags ? `<${a}r>${properties}` : ''}<${a}t>` +
    text.split(SOFT_BREAK).map(escapeXml).join(`</${a}t></${a}r><${a}br/><${a}r>${properties}<${a}t>`) +
    `</${a}t>${tags ? `</${a}r>` : ''}`;

  return paragraphsOf(part, place, {
    paragraph: 'a:p',
    skips(element) {
      const { name } = element;
      if (name === 'p:sp' || name === 'p:graphicFrame') isPrompt = false;
      if (name === 'p:ph') isPrompt = !ownText(element.attribute('type') ?? '');
      if (name === 'a:r' || name === 'a:br') format = undefined;
      if (name === 'a:p') ending = undefined;
      return name === 'a:fld' || (name === 'p:txBody' && isPrompt);
    },
    close(element, { pieces }) {
      const { name, start, end, prefix } = element;
      if (name === 'a:rPr') format = element;
      if (name === 'a:endParaRPr') ending = element;
      const properties = name === 'a:t' || name === 'a:br' ? (format?.source ?? '') : '';
      if (name === 'a:br') pieces.push({ start, end, text: SOFT_BREAK, write: (text) => text && runs(prefix, properties, text) });
      if (name === 'a:t')
        pieces.push({ start, end, text: withSoftBreaks(element.text), write: (text) => runs(prefix, properties, text, false) });
      if (name !== 'a:p' || pieces.length > 0) return;
      const write: Piece['write'] = (text) => runs(prefix, '', text);
      pieces.push(ending ? { start: ending.start, end: ending.start, text: '', write } : emptyPiece(element, write));
    },
  });
}

/** A chart's labels. Those in a cache are its record of a workbook's cells. */
export function chartLabels(part: Part): { own: Line[]; cached: Line[] } {
  const [own, cached]: [Line[], Line[]] = [[], []];
  walkXml(part, {
    close(element) {
      const { name, localName, parent } = element;
      const holder = (name === 'c:v' && parent?.name === 'c:pt' ? parent.parent : parent)?.localName ?? '';
      const isCached =
        name === 'c:v'
          ? /^(?:strCache|lvl|dlblRangeCache|dlblFieldTableCache)$/.test(holder)
          : (localName === 'v' && holder === 'txData') || (localName === 'pt' && parent?.parent?.localName === 'strDim');
      const isOwn = name === 'c:v' && (holder === 'tx' || holder === 'strLit');
      if ((isCached || isOwn) && element.text !== '') (isOwn ? own : cached).push(plainLine(part, 'Chart label', element));
    },
  });
  return { own: joinAlike(own), cached: joinAlike(cached) };
}

export const CHARTS = /\/charts\/chart(?:Ex)?\d*\.xml$/;

/** Charts, and diagrams, whose drawing repeats their text. In a workbook a chart's cached labels follow the cells instead. */
export function chartsAndDiagrams(parts: Parts, { inWorkbook = false } = {}): Line[] {
  const filled = (part: Part, place: string): Line[] => drawingParagraphs(part, place).filter((line) => textOf(line) !== '');
  const read = (pattern: RegExp): Line[] => parts.matching(pattern).flatMap((part) => filled(part, 'Diagram'));
  const charts = parts.matching(CHARTS).flatMap((part) => {
    const { own, cached } = chartLabels(part);
    const workbook = parts.archive.find(parts.relationsOf(part.name).find(({ type }) => type === 'package')?.target ?? '');
    return filled(part, 'Chart').concat(own, inWorkbook ? [] : cached.map((line) => ({ ...line, workbook })));
  });
  const diagrams = read(/\/diagrams\/data\d*\.xml$/);
  return charts.concat(diagrams, tieCopies(diagrams, read(/\/diagrams\/drawing\d*\.xml$/)));
}
