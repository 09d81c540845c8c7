/** What every kind of document is read into. */
import { decodeXML } from 'entities/decode';
import { FileProblem } from '#shared/rules/core/errors';
import type { TextChange } from '../patch/text-changes';
import type { Member } from '../zip/archive';
import { escapeAttribute, escapeXml } from './escape';
import type { Part } from './parts';
import type { XmlElement } from './xml';

/** A break inside a paragraph or a cell, as Word holds it. A line feed would end the line. */
export const SOFT_BREAK = '\v';

export const withSoftBreaks = (text: string): string => text.replace(/\r\n?|\n/g, SOFT_BREAK);

interface Surroundings {
  /** The line's character before the piece, or ''. */
  before: string;
  endsLine: boolean;
}

/** A stretch of a part's source that shows as text of one format. */
export interface Piece {
  start: number;
  end: number;
  text: string;
  /** The source that shows other text in its place. */
  write: (text: string, surroundings: Surroundings) => string;
  /** Why it must not change. */
  fixed?: string;
}

/** A paragraph or a cell. */
export interface Line {
  part: Part;
  /** At least one, so that an empty line has a place for new text. */
  pieces: Piece[];
  /** Where a person finds it, such as `Footer` or `Sheet1!B2`; '' in the body. */
  place: string;
  /** The same text, kept again for older programs. It changes along. */
  copies?: Line[];
  /** The earlier cell whose string this one shows. */
  repeats?: Line;
  /** How many other cells show this one's string. */
  sharers?: number;
  maxLength?: number;
  /** How a space is written depends on its neighbours, so a change rewrites every piece. */
  rewritesAll?: boolean;
  /** It is the text of a cell, by which formulas and filters may know that cell. */
  isCell?: boolean;
  /** Of a chart's label: the embedded workbook that it was read from. */
  workbook?: Member;
}

export const textOf = ({ pieces }: Pick<Line, 'pieces'>): string => pieces.reduce((text, piece) => text + piece.text, '');

const QUOTED_CHARS = 30;

export function quoted(text: string): string {
  const characters = [...text.replace(/\s+/g, ' ')];
  return `“${characters.slice(0, QUOTED_CHARS).join('')}${characters.length > QUOTED_CHARS ? '…' : ''}”`;
}

export const refusal = (line: Line | undefined, why: string): FileProblem =>
  new FileProblem('document', `At ${quoted(line ? textOf(line) : '')}${line?.place ? ` (${line.place})` : ''}: ${why}.`);

/** The change that turns one text into another. None if there is no other. */
export const changeTo = (old: string, text: string | undefined): TextChange[] =>
  text === undefined || text === old ? [] : [{ start: 0, end: old.length, inserted: text }];

export const writeText = (text: string): string => escapeXml(text.replaceAll(SOFT_BREAK, '\n'));
export const writeAttribute = (text: string): string => escapeAttribute(text.replaceAll(SOFT_BREAK, '\n'));

/** A stretch of source that holds no tag. */
export const sourcePiece = (part: Part, start: number, end: number, write = writeText): Piece => ({
  start,
  end,
  text: withSoftBreaks(decodeXML(part.xml.slice(start, end))),
  write,
});

/** Nothing if the attribute is missing or empty. */
export function attributeLine(part: Part, place: string, element: XmlElement, name: string): Line | undefined {
  const [start, end] = element.placeOf(name) ?? [0, 0];
  return end > start ? { part, place, pieces: [sourcePiece(part, start, end, writeAttribute)] } : undefined;
}

/** The place for text at the end of an element that has none. */
export function emptyPiece(element: XmlElement, write: Piece['write']): Piece {
  const { contentEnd, end, writtenName } = element;
  if (!element.closesItself) return { start: contentEnd, end: contentEnd, text: '', write };
  return { start: end - 2, end, text: '', write: (text, surroundings) => `>${write(text, surroundings)}</${writtenName}>` };
}

/** The line of a closed element that holds nothing but text. */
export function plainLine(part: Part, place: string, element: XmlElement): Line {
  const { contentStart: start, contentEnd: end } = element;
  const piece = element.closesItself
    ? emptyPiece(element, writeText)
    : { start, end, text: withSoftBreaks(element.text), write: writeText };
  return { part, place, pieces: [piece] };
}

/** Ties each copy to the line with its text, and gives back those that are no copies after all. */
export function tieCopies(lines: readonly Line[], copies: readonly Line[]): Line[] {
  const free = new Map<string, Line[]>();
  for (const line of [...lines].reverse()) (free.get(textOf(line)) ?? free.set(textOf(line), []).get(textOf(line)))?.push(line);
  return copies.filter((copy) => {
    const line = free.get(textOf(copy))?.pop();
    if (line) (line.copies ??= []).push(copy, ...(copy.copies ?? []));
    return !line && textOf(copy) !== '';
  });
}

/** Lines with the same text and place become one, so that a label or formula that is repeated has one tick. */
export function joinAlike<Kind extends Line>(lines: readonly Kind[], keyOf = (line: Kind): string => line.place): Kind[] {
  const firsts = new Map<string, Kind>();
  for (const line of lines) {
    const key = `${keyOf(line)}\n${textOf(line)}`;
    const first = firsts.get(key);
    if (first) (first.copies ??= []).push(line);
    else firsts.set(key, line);
  }
  return [...firsts.values()];
}
