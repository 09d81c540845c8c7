export interface DiffSpan {
  text: string;
  /** The id of the change that removes or adds this text. */
  change?: number;
  /** The text is an ellipsis that stands for part of a very long line or change. */
  cut?: true;
}

/** A line's text includes its ending. */
export interface DiffLine {
  number: number;
  spans: DiffSpan[];
}

export interface DiffChange {
  id: number;
  /** Its place among the file's changes, from 0. */
  index: number;
  /** The old line on which it begins. */
  line: number;
  ticked: boolean;
  /** Where that line is in a document, such as `Footer` or `Sheet1!B2`. */
  place?: string;
}

export type DiffBlock =
  | { kind: 'context'; lines: DiffLine[]; firstNewNumber: number }
  /** `added` shows every change, ticked or not, so that a tick never moves the page. */
  | { kind: 'change'; removed: DiffLine[]; added: DiffLine[]; changes: DiffChange[] }
  | { kind: 'fold'; lineCount: number };

export type FileDiff =
  | {
      kind: 'text';
      encoding: string;
      guessed: boolean;
      blocks: DiffBlock[];
      changeCount: number;
      /** The `start` that gives the next page; null on the last. */
      next: number | null;
      /** Some line or change was too long to show whole. */
      clipped: boolean;
      /** The lines are a document's text or a symbolic link's target, so there is no encoding to choose. */
      isWithin?: true;
      /** Says how the encoding changes. Changes of the text then share one id; without any, the blocks are lines beyond ASCII. */
      conversion?: string;
    }
  | { kind: 'pieces'; count: number; pieces: { path: string; size: number; beginning: string }[] }
  | { kind: 'unchanged' }
  | { kind: 'unavailable'; reason: string };
