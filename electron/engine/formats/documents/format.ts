/** What a reader of one kind of document gives. */
import type { TextChange } from '../patch/text-changes';
import type { Edits } from './edits';
import { changeTo, textOf, type Line } from './line';
import type { Parts } from './parts';

/** A text that names or repeats others. Rules do not see it: it changes because they do. */
export interface Dependent extends Line {
  /** Throws a `FileProblem` if it cannot be kept in step. */
  follow(edits: Edits): TextChange[];
  /** Nobody sees it and it must agree with its source, so it is no match of its own. */
  isHidden?: boolean;
  /** The part of its text that must follow for the file to open, whatever is ticked. */
  required?: (text: string) => string;
}

interface Contents {
  lines: Line[];
  /** Asked for only once something changes. */
  dependents?: () => Dependent[];
}

export interface DocumentFormat {
  /** Members whose presence shows that it is signed. */
  signatures: RegExp;
  /** Throws an `ArchiveFault`. */
  read(parts: Parts): Contents;
  /** The addresses of its links. */
  links(parts: Parts): Line[];
}

/** A line whose whole text follows, as `after` says. */
export function following(
  line: Line | undefined,
  after: (text: string, edits: Edits) => string | undefined,
  isHidden = false,
): Dependent[] {
  const text = line ? textOf(line) : '';
  return line ? [{ ...line, isHidden, follow: (edits) => changeTo(text, after(text, edits)) }] : [];
}
