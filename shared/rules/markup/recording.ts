import type { Element, MarkupHandler, TextRun } from './element';
import { Node } from './node';
import type { Selector } from './selector';

/** Hears of all elements and text in document order, and of which elements match. */
export interface SelectionHandler {
  open(element: Element, matches: boolean): void;
  text(run: TextRun): void;
  close(element: Element, matches: boolean): void;
}

/** Holds a document, or one element of it, so that selectors can look ahead in it. */
export class Recording implements MarkupHandler {
  private readonly document = { text: '' };
  private readonly root = new Node(null, null, this.document, false);
  private current = this.root;
  /** Each node twice: at its start and at its end. */
  private readonly events: (Node | TextRun)[] = [];

  get textLength(): number {
    return this.document.text.length;
  }

  open(element: Element): void {
    const node = new Node(element, this.current, this.document, true);
    node.textStart = this.textLength;
    (this.current.children ??= []).push(node);
    this.events.push((this.current = node));
  }

  text(run: TextRun): void {
    this.document.text += run.text;
    this.events.push(run);
  }

  close(): void {
    this.current.textEnd = this.textLength;
    this.events.push(this.current);
    this.current = this.current.parent ?? this.root;
  }

  replay(selector: Selector, handler: SelectionHandler): void {
    const open: { node: Node; matches: boolean }[] = [];
    this.root.nextChildBits = 0;
    for (const event of this.events) {
      if (!(event instanceof Node)) handler.text(event);
      else if (event.element && open.at(-1)?.node === event) handler.close(event.element, open.pop()?.matches ?? false);
      else if (event.element) {
        event.nextChildBits = 0;
        const matches = selector.matches(event);
        open.push({ node: event, matches });
        handler.open(event.element, matches);
      }
    }
  }
}
