import { propertiesBehind, type Filled } from '../dependents/word-properties';
import { escapeXml } from '../escape';
import type { DocumentFormat } from '../format';
import { attributeLine, emptyPiece, SOFT_BREAK, type Line } from '../line';
import { fieldLinks, officeLinks } from '../links';
import { chartsAndDiagrams, OFFICE_SIGNATURES, paragraphsOf } from '../office-paragraphs';
import type { Part, Parts } from '../parts';
import type { XmlElement } from '../xml';

const PAGE_BREAK = '\f';
const OTHER_PARTS: [RegExp, string][] = [
  [/^word\/header[^/]*\.xml$/i, 'Header'],
  [/^word\/footer[^/]*\.xml$/i, 'Footer'],
  [/^word\/footnotes\d*\.xml$/i, 'Footnote'],
  [/^word\/endnotes\d*\.xml$/i, 'Endnote'],
  [/^word\/comments\d*\.xml$/i, 'Comment'],
];
/** Deleted revisions, a ruby's reading, and properties, among which a tab stop has the name of a tab. */
const SKIPPED = new Set(['w:del', 'w:moveFrom', 'w:rt', 'w:pPr', 'w:rPr']);
/** Elements that stand for one character. */
const CHARACTERS = new Map([
  ['tab', '\t'],
  ['br', SOFT_BREAK],
  ['cr', SOFT_BREAK],
  ['noBreakHyphen', '\u2011'],
]);

/** What goes inside a run. */
function runContent(w: string, text: string): string {
  const stretches = text.match(/[\t\v\f\u2011]|[^\t\v\f\u2011]+/g) ?? [];
  const write = (stretch: string): string => {
    if (stretch === PAGE_BREAK) return `<${w}br ${w}type="page"/>`;
    const element = [...CHARACTERS].find(([, character]) => character === stretch)?.[0];
    return element ? `<${w}${element}/>` : `<${w}t xml:space="preserve">${escapeXml(stretch)}</${w}t>`;
  };
  return stretches.map(write).join('');
}

type Writers = Record<'inRun' | 'asRun', (text: string) => string>;

const newWriters = (w: string): Writers => ({
  inRun: (text) => runContent(w, text),
  asRun: (text) => `<${w}r>${runContent(w, text)}</${w}r>`,
});

function shownText(element: XmlElement): string | undefined {
  const { name } = element;
  if (name === 'w:br' && element.attribute('w:type') === 'page') return PAGE_BREAK;
  if (name !== 'w:t') return name.startsWith('w:') ? CHARACTERS.get(name.slice(2)) : undefined;
  const { text } = element;
  if (!/[\r\n]/.test(text)) return text;
  return (element.attribute('xml:space') === 'preserve' ? text : text.trim()).replace(/[\r\n]/g, ' ');
}

/** Adds to `filled` the stretches that Word fills in from a property. */
function wordParagraphs(part: Part, place: string, filled: Filled[]): Line[] {
  /** The open fields. One inside another's code is part of that code. */
  const fields: (Filled & { inCode: boolean })[] = [];
  /** Simple fields and bound controls, which last until their element ends. */
  let holders: { element: XmlElement; stretch: Filled }[] = [];
  const watermarks: Line[] = [];
  // The pieces share these. A function for each would keep its element in memory, and all elements around it.
  const writers = new Map<string, Writers>();
  const writersFor = (prefix: string): Writers => writers.get(prefix) ?? (writers.set(prefix, newWriters(prefix)).get(prefix) as Writers);
  const hold = (element: XmlElement, source: Pick<Filled, 'code' | 'path'>): void => {
    const stretch = { part, place, pieces: [], ...source };
    holders.push({ element, stretch });
    filled.push(stretch);
  };
  const lines = paragraphsOf(part, place, {
    paragraph: 'w:p',
    skips(element) {
      const { name, parent } = element;
      if (name.endsWith(':dataBinding') && parent?.parent) hold(parent.parent, { code: '', path: element.attribute('w:xpath') ?? '' });
      if (name === 'w:fldSimple') hold(element, { code: element.attribute('w:instr') ?? '' });
      if (name === 'w:fldChar') {
        const [step, field] = [element.attribute('w:fldCharType'), fields.at(-1)];
        if (step === 'begin') fields.push({ part, place, pieces: [], code: '', inCode: true });
        else if (step === 'end') filled.push(...fields.splice(-1));
        else if (field) field.inCode = false;
      }
      const watermark = name.endsWith(':textpath') && attributeLine(part, 'Watermark', element, 'string');
      if (watermark) watermarks.push(watermark);
      // A note with a type is the rule above the notes.
      const isRule = (name === 'w:footnote' || name === 'w:endnote') && (element.attribute('w:type') ?? 'normal') !== 'normal';
      return isRule || SKIPPED.has(name);
    },
    close(element, line) {
      const { name, start, end, parent } = element;
      const field = fields.at(-1);
      if (field && name === 'w:instrText') field.code += element.text;
      const text = parent?.name === 'w:r' && !fields.some(({ inCode }) => inCode) ? shownText(element) : undefined;
      if (text !== undefined) {
        const piece = { start, end, text, write: writersFor(element.prefix).inRun };
        line.pieces.push(piece);
        field?.pieces.push(piece);
        if (holders.length > 0) holders = holders.filter((holder) => holder.element.end === 0);
        for (const { stretch } of holders) stretch.pieces.push(piece);
      } else if (name === 'w:p' && line.pieces.length === 0) {
        line.pieces.push(emptyPiece(element, writersFor(element.prefix).asRun));
      }
    },
  });
  return lines.concat(watermarks);
}

const textParts = (parts: Parts): [Part, string][] => [
  [parts.main('word/document.xml'), ''],
  ...OTHER_PARTS.flatMap(([pattern, place]) => parts.matching(pattern).map((part): [Part, string] => [part, place])),
];

export const word: DocumentFormat = {
  signatures: OFFICE_SIGNATURES,
  links: (parts) => officeLinks(parts).concat(textParts(parts).flatMap(([part]) => fieldLinks(part))),
  read(parts) {
    const filled: Filled[] = [];
    const lines = textParts(parts).flatMap(([part, place]) => wordParagraphs(part, place, filled));
    return { lines: lines.concat(chartsAndDiagrams(parts)), dependents: () => propertiesBehind(parts, filled) };
  },
};
