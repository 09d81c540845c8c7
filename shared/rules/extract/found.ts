/** One result: a match, a printed line, or an element's text or attribute. */
export interface Found {
  text: string;
  /** From 1. */
  line: number;
  groups: readonly string[];
  /** For a match: the text that was searched, and where in it the match begins. */
  within?: string;
  at?: number;
}

export type OnFound = (found: Found) => void;
