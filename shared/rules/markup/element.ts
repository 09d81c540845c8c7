/** Offsets are UTF-16 units from the start of the text. Those of the end are known once the element has closed. */
export interface Element {
  name: string;
  attributes: Map<string, string> | null;
  parent: Element | null;
  line: number;
  start: number;
  contentStart: number;
  contentEnd: number;
  end: number;
  /** In XML: its end tag is missing, so where it ends is a guess. HTML says where such an element ends. */
  unclosed: boolean;
}

export interface MarkupHandler {
  open(element: Element): void;
  /** With its entities decoded. */
  text(text: string): void;
  close(element: Element): void;
}

/** Takes a text in pieces, which may be cut anywhere. */
export interface MarkupInput {
  write(text: string): void;
  end(): void;
  /** No element that is yet to be reported begins or ends before this offset. */
  readonly settled: number;
}
