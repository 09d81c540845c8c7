/** One result: a match, a printed line, or an element's text or attribute. */
export interface Found {
  text: string;
  /** From 1. */
  line: number;
  groups: readonly string[];
}

export type OnFound = (found: Found) => void;
