import { Tokenizer, type TokenizerCallbacks } from 'htmlparser2';
import { MAX_HELD_CHARS } from '../../limits';
import { FileProblem } from '../errors';
import { LineCounter } from '../line-counter';
import type { Element, MarkupHandler, MarkupInput } from './element';
import { endedByEndTag, endedByStart, isForeign, VOID_ELEMENTS } from './html';

/**
 * Turns htmlparser2's tokens into elements with offsets. Its own `Parser` implies an end only for the innermost element,
 * so `<li><p>a<li>b` would nest, and removing the first item would take the second along.
 * Only the standard entities are decoded: those that a document declares stay as written, and nothing is ever fetched.
 */
export class MarkupParser implements MarkupInput, TokenizerCallbacks {
  settled = 0;
  private readonly tokenizer: Tokenizer;
  private readonly lines = new LineCounter();
  /** The text from `windowStart` on that the tokenizer has seen, and what follows it. */
  private window = '';
  private windowStart = 0;
  private unread = '';
  private current: Element | null = null;
  private opening: Element | null = null;
  private attributeName = '';
  private attributeValue = '';
  private inDoctype = false;

  constructor(
    private readonly xml: boolean,
    private readonly handler: MarkupHandler,
  ) {
    this.tokenizer = new Tokenizer({ xmlMode: xml }, this);
  }

  /** The tokenizer is fed up to a `>`, so that no name or end tag is ever cut. */
  write(text: string): void {
    const cut = text.lastIndexOf('>') + 1;
    if (cut > 0) this.feed(this.unread + text.slice(0, cut));
    this.unread = cut > 0 ? text.slice(cut) : this.unread + text;
    if (this.window.length + this.unread.length > MAX_HELD_CHARS)
      throw new FileProblem('too-large', 'It has a tag or a text that is too long to hold.');
  }

  end(): void {
    this.feed(this.unread);
    this.tokenizer.end();
  }

  onopentagname(start: number, end: number): void {
    const at = start - 1;
    const name = this.nameAt(start, end);
    this.opening = {
      name,
      attributes: null,
      parent: null,
      line: this.lines.at(at),
      start: at,
      contentStart: at,
      contentEnd: at,
      end: at,
      unclosed: false,
    };
  }

  onattribname(start: number, end: number): void {
    this.attributeName = this.nameAt(start, end);
  }

  onattribdata(start: number, end: number): void {
    this.attributeValue += this.slice(start, end);
  }

  onattribentity(codePoint: number): void {
    this.attributeValue += String.fromCodePoint(codePoint);
  }

  onattribend(): void {
    const attributes = this.opening && (this.opening.attributes ??= new Map());
    if (!attributes?.has(this.attributeName)) attributes?.set(this.attributeName, this.attributeValue);
    this.attributeValue = '';
  }

  onopentagend(last: number): void {
    this.open(last + 1, false);
  }

  onselfclosingtag(last: number): void {
    this.open(last + 1, true);
  }

  onclosetag(start: number, end: number): void {
    const name = this.nameAt(start, end);
    let element = this.xml ? this.current : endedByEndTag(name, this.current);
    while (this.xml && element && element.name !== name) element = element.parent;
    const tagStart = this.windowStart + this.window.lastIndexOf('<', start - this.windowStart);
    const tagEnd = this.windowStart + (this.window.indexOf('>', end - this.windowStart) + 1 || this.window.length);
    if (element) {
      this.closeDownTo(element, tagStart);
      this.close(element, tagStart, tagEnd);
    }
    this.settled = tagEnd;
  }

  ontext(start: number, end: number): void {
    // At the end of a file that stops inside a tag, the tokenizer reports a start of -1.
    if (start < 0) return;
    const text = this.slice(start, end);
    if (this.inDoctype) this.inDoctype = !/\]\s*>/.test(text);
    else this.handler.text(text);
    this.settled = end;
  }

  ontextentity(codePoint: number, end: number): void {
    this.handler.text(String.fromCodePoint(codePoint));
    this.settled = end;
  }

  oncdata(start: number, last: number, closerLength: number): void {
    if (this.xml || this.isInForeignContext()) this.handler.text(this.slice(start, last - closerLength));
    this.settled = last;
  }

  /** The tokenizer ends a DOCTYPE at the first `>`, though the declarations in its brackets may quote tags. */
  ondeclaration(start: number, last: number): void {
    if (this.xml && /^DOCTYPE(?:[^["']|"[^"]*"|'[^']*')*\[(?!\s*\]\s*$)/.test(this.slice(start, last))) this.inDoctype = true;
    this.settled = last;
  }

  oncomment(_start: number, last: number): void {
    this.settled = last;
  }

  onprocessinginstruction(_start: number, last: number): void {
    this.settled = last;
  }

  onend(): void {
    this.closeDownTo(null, this.windowStart + this.window.length);
  }

  isInForeignContext(): boolean {
    return isForeign(this.current);
  }

  private feed(text: string): void {
    if (this.settled > this.windowStart) this.window = this.window.slice(this.settled - this.windowStart);
    this.windowStart = this.settled;
    this.window += text;
    this.lines.add(text);
    this.tokenizer.write(text);
  }

  private slice(start: number, end: number): string {
    return this.window.slice(start - this.windowStart, end - this.windowStart);
  }

  private nameAt(start: number, end: number): string {
    return this.xml ? this.slice(start, end) : this.slice(start, end).toLowerCase();
  }

  private open(contentStart: number, closesItself: boolean): void {
    const element = this.opening;
    if (!element || this.inDoctype) return;
    const likeXml = this.xml || this.isInForeignContext();
    const ended = likeXml ? null : endedByStart(element.name, this.current);
    if (ended) this.closeDownTo(ended.parent, element.start);
    element.parent = this.current;
    element.contentStart = contentStart;
    this.current = element;
    this.handler.open(element);
    if (!likeXml && element.name === 'br') this.handler.text('\n');
    const isEmpty = likeXml ? closesItself : VOID_ELEMENTS.has(element.name) || (closesItself && isForeign(element));
    if (isEmpty) this.close(element, contentStart, contentStart);
    this.settled = contentStart;
  }

  /** Ends the elements inside `outer`, which have no end tag. */
  private closeDownTo(outer: Element | null, at: number): void {
    while (this.current && this.current !== outer) {
      this.current.unclosed = this.xml;
      this.close(this.current, at, at);
    }
  }

  private close(element: Element, contentEnd: number, end: number): void {
    element.contentEnd = contentEnd;
    element.end = end;
    this.current = element.parent;
    this.handler.close(element);
  }
}
