import { MAX_HELD_CHARS } from '../../limits';
import { FileProblem } from '../core/errors';
import type { MarkupInput } from './element';
import { ImpliedElements } from './implied';
import { isXml } from './language';
import { Node } from './node';
import { MarkupParser } from './parser';
import { Recording, type SelectionHandler } from './recording';
import { Selector } from './selector';

export type Selection = (path: string, handler: SelectionHandler) => MarkupInput;

/** `html` is null for XML. */
function streaming(selector: Selector, html: ImpliedElements | null, handler: SelectionHandler): MarkupInput {
  const document = { text: '' };
  let current = new Node(null, null, document, false);
  const matched: boolean[] = [];
  return new MarkupParser(html, {
    open(element) {
      current = new Node(element, current, document, selector.countsNames);
      const matches = selector.matches(current);
      matched.push(matches);
      handler.open(element, matches);
    },
    text: (run) => handler.text(run),
    close(element) {
      current = current.parent ?? current;
      handler.close(element, matched.pop() ?? false);
    },
  });
}

function afterParsing(selector: Selector, html: ImpliedElements | null, handler: SelectionHandler): MarkupInput {
  const recording = new Recording();
  const parser = new MarkupParser(html, recording);
  let length = 0;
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
      recording.replay(selector, handler);
    },
  };
}

/** Throws a `RuleError` for the field `selector`. `inner` are the selectors that will be run inside the matches. */
export function compileSelection(source: string, inner: readonly string[] = []): Selection {
  const selectors = { xml: new Selector(source, true), html: new Selector(source, false) };
  return (path, handler) => {
    let input: MarkupInput | undefined;
    const begin = (beginning: string): MarkupInput => {
      const html = isXml(path, beginning) ? null : new ImpliedElements([source, ...inner].join(), path);
      const selector = html ? selectors.html : selectors.xml;
      return (selector.looksAhead ? afterParsing : streaming)(selector, html, handler);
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
