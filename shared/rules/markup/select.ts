import { MAX_HELD_CHARS } from '../../limits';
import { FileProblem } from '../errors';
import type { Element, MarkupInput } from './element';
import { isXml } from './language';
import { Node } from './node';
import { MarkupParser } from './parser';
import { Selector } from './selector';

/** Hears of the matching elements, and of all text, in document order. */
export interface SelectionHandler {
  open(element: Element, xml: boolean): void;
  text(text: string): void;
  close(element: Element): void;
}

export type Selection = (path: string, handler: SelectionHandler) => MarkupInput;

function streaming(selector: Selector, xml: boolean, handler: SelectionHandler): MarkupInput {
  const document = { text: '' };
  let current = new Node(null, null, document, false);
  const matched: boolean[] = [];
  return new MarkupParser(xml, {
    open(element) {
      current = new Node(element, current, document, selector.countsNames);
      const matches = selector.matches(current);
      matched.push(matches);
      if (matches) handler.open(element, xml);
    },
    text: (text) => handler.text(text),
    close(element) {
      current = current.parent ?? current;
      if (matched.pop()) handler.close(element);
    },
  });
}

function afterParsing(selector: Selector, xml: boolean, handler: SelectionHandler): MarkupInput {
  const document = { text: '' };
  let current = new Node(null, null, document, false);
  let length = 0;
  /** Each node twice: at its start and at its end. */
  const events: Node[] = [];
  const parser = new MarkupParser(xml, {
    open(element) {
      const node = new Node(element, current, document, true);
      node.textStart = document.text.length;
      (current.children ??= []).push(node);
      events.push((current = node));
    },
    text: (text) => void (document.text += text),
    close() {
      current.textEnd = document.text.length;
      events.push(current);
      current = current.parent ?? current;
    },
  });

  function replay(): void {
    const open: { node: Node; matches: boolean }[] = [];
    let textAt = 0;
    for (const node of events) {
      const closing = open.at(-1)?.node === node;
      const matches = closing ? open.pop()?.matches : selector.matches(node);
      if (!closing) open.push({ node, matches: matches === true });
      if (!matches || !node.element) continue;
      handler.text(document.text.slice(textAt, (textAt = closing ? node.textEnd : node.textStart)));
      if (closing) handler.close(node.element);
      else handler.open(node.element, xml);
    }
  }

  return {
    settled: 0,
    write(text) {
      length += text.length;
      if (length > MAX_HELD_CHARS)
        throw new FileProblem('too-large', 'It is too large for a selector that looks ahead, such as :has() or :last-child.');
      parser.write(text);
    },
    end() {
      parser.end();
      replay();
    },
  };
}

/** Throws a `RuleError` for the field `selector`. */
export function compileSelection(source: string): Selection {
  const selectors = { xml: new Selector(source, true), html: new Selector(source, false) };
  return (path, handler) => {
    let input: MarkupInput | undefined;
    const begin = (beginning: string): MarkupInput => {
      const xml = isXml(path, beginning);
      const selector = xml ? selectors.xml : selectors.html;
      return (selector.looksAhead ? afterParsing : streaming)(selector, xml, handler);
    };
    return {
      write: (text) => (input ??= begin(text)).write(text),
      end: () => input?.end(),
      get settled() {
        return input?.settled ?? 0;
      },
    };
  };
}
