/** Offsets are UTF-16 units from the start of the text. Those of the end are known once the element has closed. */
export interface Element {
  name: string;
  attributes: Map<string, string> | null;
  parent: Element | null;
  inXml: boolean;
  line: number;
  start: number;
  contentStart: number;
  contentEnd: number;
  end: number;
  /** It has no start tag: a browser makes it up. */
  implied: boolean;
  /** It lacks an end tag that it needs. HTML says where it then ends; in XML that is a guess. */
  unclosed: boolean;
}

/** A stretch of text, decoded, and where its source lies. */
export interface TextRun {
  text: string;
  start: number;
  end: number;
  /** An entity is the whole run. One that nothing defines stays as written. */
  form: 'plain' | 'cdata' | 'entity' | 'unknown-entity';
}

export interface MarkupHandler {
  open(element: Element): void;
  text(run: TextRun): void;
  close(element: Element): void;
}

/** Takes a text in pieces, which may be cut anywhere. */
export interface MarkupInput {
  write(text: string): void;
  end(): void;
  /** No element that is yet to be reported begins or ends before this offset. */
  readonly settled: number;
}
