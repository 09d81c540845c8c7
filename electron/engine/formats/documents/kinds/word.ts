import { escapeXml } from '../escape';
import { emptyPiece, SOFT_BREAK, type DocumentFormat, type Line } from '../line';
import { chartsAndDiagrams, OFFICE_SIGNATURES, paragraphsOf } from '../office-paragraphs';
import type { Part } from '../parts';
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
const BOUND = 'Word fills it in from the document’s properties, and would take the change back';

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

function wordParagraphs(part: Part, place: string): Line[] {
  /** For each open field, whether its code is still going on. A field inside a code is part of that code. */
  const fields: boolean[] = [];
  let boundControl: XmlElement | null = null;
  // The pieces share these. A function for each would keep its element in memory, and all elements around it.
  const writers = new Map<string, Writers>();
  const writersFor = (prefix: string): Writers => writers.get(prefix) ?? (writers.set(prefix, newWriters(prefix)).get(prefix) as Writers);
  return paragraphsOf(part, place, {
    paragraph: 'w:p',
    skips(element) {
      const { name } = element;
      if (name === 'w:dataBinding' && (boundControl?.end ?? 1) > 0) boundControl = element.parent?.parent ?? null;
      if (name === 'w:fldChar') {
        const step = element.attribute('w:fldCharType');
        if (step !== 'begin') fields.pop();
        if (step !== 'end') fields.push(step === 'begin');
      }
      // A note with a type is the rule above the notes.
      const isRule = (name === 'w:footnote' || name === 'w:endnote') && (element.attribute('w:type') ?? 'normal') !== 'normal';
      return isRule || SKIPPED.has(name);
    },
    close(element, line) {
      const { start, end, parent } = element;
      const text = parent?.name === 'w:r' && !fields.includes(true) ? shownText(element) : undefined;
      if (text !== undefined) {
        const write = writersFor(element.prefix).inRun;
        line.pieces.push(boundControl?.end === 0 ? { start, end, text, write, fixed: BOUND } : { start, end, text, write });
      } else if (element.name === 'w:p' && line.pieces.length === 0) {
        line.pieces.push(emptyPiece(element, writersFor(element.prefix).asRun));
      }
    },
  });
}

export const word: DocumentFormat = {
  signatures: OFFICE_SIGNATURES,
  lines: (parts) =>
    wordParagraphs(parts.main('word/document.xml'), '').concat(
      OTHER_PARTS.flatMap(([pattern, place]) => parts.matching(pattern).flatMap((part) => wordParagraphs(part, place))),
      chartsAndDiagrams(parts),
    ),
};
