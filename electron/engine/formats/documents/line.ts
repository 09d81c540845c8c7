/** What every kind of document is read into. */
import { escapeXml } from './escape';
import type { Part, Parts } from './parts';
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
}

export interface DocumentFormat {
  /** Members whose presence shows that it is signed. */
  signatures: RegExp;
  /** Throws an `ArchiveFault`. */
  lines(parts: Parts): Line[];
}

export const textOf = ({ pieces }: Pick<Line, 'pieces'>): string => pieces.reduce((text, piece) => text + piece.text, '');

/** The place for text at the end of an element that has none. */
export function emptyPiece(element: XmlElement, write: Piece['write']): Piece {
  const { contentEnd, end, writtenName } = element;
  if (!element.closesItself) return { start: contentEnd, end: contentEnd, text: '', write };
  return { start: end - 2, end, text: '', write: (text, surroundings) => `>${write(text, surroundings)}</${writtenName}>` };
}

/** The line of a closed element that holds nothing but text. */
export function plainLine(part: Part, place: string, element: XmlElement): Line {
  const write = (text: string): string => escapeXml(text.replaceAll(SOFT_BREAK, '\n'));
  const { contentStart: start, contentEnd: end } = element;
  const piece = element.closesItself ? emptyPiece(element, write) : { start, end, text: withSoftBreaks(element.text), write };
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
